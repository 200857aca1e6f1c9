/** What happens along the wrap, read from a solution. */
import { CONTACT_STATE, type Solution } from "../../index.ts";
import { degrees, radians, sum } from "../numerics.ts";
import { forwards, rowCount } from "./geometry.ts";
import type { Drum } from "./parameters.ts";

/** A node of the belt's inner face. */
export interface Station {
  /** Degrees from the tight side. */
  readonly angle: number;
  /** The degrees of wrap that it stands for. */
  readonly arc: number;
  readonly pressure: number;
  /** The drum's friction on the belt, positive towards the slack side. */
  readonly shear: number;
  /** How far it has slid over the drum, positive towards the tight side. */
  readonly slip: number;
  /** The displacement of the belt's middle, positive towards the tight side. */
  readonly shift: number;
  readonly tension: number;
  /** See `CONTACT_STATE`. */
  readonly state: number;
}

/** The angle of each node in radians, counted on past half a turn. */
function anglesOf(position: Float64Array): number[] {
  const angles: number[] = [];
  for (let i = 0; i < position.length; i += 2) {
    const angle = Math.atan2(position[i + 1], -position[i]);
    angles.push(angle + 2 * Math.PI * Math.round(((angles.at(-1) ?? 0) - angle) / (2 * Math.PI)));
  }
  return angles;
}

/** The stations from the tight end to the slack. A section's tension balances all that acts beyond it. */
export function profileOf(drum: Drum, solution: Solution, slackForce: number): Station[] {
  const { nodes, position, area, traction, pressure, slip, state } = solution.contact();
  const { displacement } = solution;
  const angles = anglesOf(position);
  const wrap = radians(drum.wrapAngle);
  const onWrap = (angle: number): number => Math.min(Math.max(angle, 0), wrap);
  const midway = (i: number, j: number): number => onWrap((angles[i] + (angles[j] ?? angles[i])) / 2);
  const toOuterFace = rowCount(drum) * nodes.length;
  const beyond = [...forwards(wrap, slackForce)];
  const stations: Station[] = [];
  for (let i = nodes.length - 1; i >= 0; i--) {
    const [tx, ty] = forwards(onWrap(angles[i]));
    const along = (values: ArrayLike<number>, at: number): number =>
      values[2 * at] * tx + values[2 * at + 1] * ty;
    const shear = along(traction, i);
    stations[i] = {
      angle: degrees(angles[i]),
      arc: degrees(midway(i, i + 1) - midway(i, i - 1)),
      pressure: pressure[i],
      shear,
      slip: slip[i],
      shift: -(along(displacement, nodes[i]) + along(displacement, nodes[i] + toOuterFace)) / 2,
      tension: along(beyond, 0) + (shear * area[i]) / 2,
      state: state[i],
    };
    for (const axis of [0, 1]) beyond[axis] += traction[2 * i + axis] * area[i];
  }
  return stations;
}

export function arcOf(stations: readonly Station[], state: keyof typeof CONTACT_STATE): number {
  return sum(stations.map((station) => (station.state === CONTACT_STATE[state] ? station.arc : 0)));
}

/** A running belt slips in two places: the drum drives it on the creep arc, and brakes it where it bends on. */
export function runningSlipArcs(stations: readonly Station[]): { creep: number; entry: number } {
  const [creep, entry] = [1, -1].map((sign) =>
    arcOf(
      stations.filter(({ shear }) => sign * shear > 0),
      "slip",
    ),
  );
  return { creep, entry };
}

/** The paper's reading: from the point of zero displacement to where the slack side leaves. */
export function restArcOf(drum: Drum, stations: readonly Station[]): number {
  const past = stations.findIndex(({ angle, shift }) => angle > 0 && shift <= 0);
  if (past < 0) return 0;
  const [before, after] = [stations[past - 1], stations[past]];
  const zero = before.angle + ((after.angle - before.angle) * before.shift) / (before.shift - after.shift);
  return Math.max(0, drum.wrapAngle - zero);
}

/** A value between stations, linear in the angle. */
export function sampled(
  stations: readonly Station[],
  key: keyof Station,
  angles: readonly number[],
): number[] {
  let next = 1;
  return angles.map((angle) => {
    while (next < stations.length - 1 && stations[next].angle < angle) next++;
    const [before, after] = [stations[next - 1], stations[next]];
    const share = Math.min(Math.max((angle - before.angle) / (after.angle - before.angle), 0), 1);
    const weight = key === "state" ? Math.round(share) : share;
    return before[key] + weight * (after[key] - before[key]);
  });
}
