/** The rope's path, in the frame of the bearings: the driving shaft is at the origin, the driven one at (Δ, 0). */
import { findRoot, ParameterError, type Point } from "../../index.ts";
import { linspace, radians, sum } from "../numerics.ts";
import type { Coupling } from "./parameters.ts";

/** Half of the rope: a span from its clamp, a clockwise arc on its roller, and a span to the driven centre. */
export interface HalfRope {
  readonly clamp: Point;
  readonly roller: Point;
  /** The direction of the outer span, from the clamp, in radians. */
  readonly heading: number;
  readonly outerSpan: number;
  readonly wrap: number;
  readonly innerSpan: number;
  readonly length: number;
}

export function along(from: Point, distance: number, heading: number): Point {
  return [from[0] + distance * Math.cos(heading), from[1] + distance * Math.sin(heading)];
}

/** Both halves when the coupling has turned by `rotation` radians. */
export function ropePath(coupling: Coupling, rotation: number): HalfRope[] {
  const radius = coupling.rollerDiameter / 2;
  const arm = coupling.innerDiameter / 2;
  return [rotation, rotation + Math.PI].map((angle) => {
    const lagging = angle - radians(coupling.mountingAngle);
    const clamp = along([0, 0], coupling.outerDiameter / 2, angle);
    const roller = along([coupling.offset, 0], arm, lagging);
    const reach = Math.hypot(roller[0] - clamp[0], roller[1] - clamp[1]);
    const bearing = Math.atan2(roller[1] - clamp[1], roller[0] - clamp[0]);
    // The turn of the line clamp → roller → centre, taken from −90° to 270°.
    const turn = Math.PI / 2 + Math.atan2(Math.cos(bearing - lagging), -Math.sin(bearing - lagging));
    const wrap = turn + Math.asin(radius / reach) + Math.asin(radius / arm);
    const [outerSpan, innerSpan] = [reach, arm].map((distance) => Math.sqrt(distance ** 2 - radius ** 2));
    const heading = bearing + Math.asin(radius / reach);
    return {
      clamp,
      roller,
      heading,
      outerSpan,
      wrap,
      innerSpan,
      length: outerSpan + radius * wrap + innerSpan,
    };
  });
}

export function ropeLength(coupling: Coupling, rotation: number): number {
  return sum(ropePath(coupling, rotation).map(({ length }) => length));
}

export function restLength(coupling: Coupling): number {
  return ropeLength({ ...coupling, offset: 0 }, 0);
}

/** The point at a distance along the whole rope from its first clamp. */
export function pointOnRope(
  coupling: Coupling,
  [first, second]: readonly HalfRope[],
  distance: number,
): Point {
  const [half, run] =
    distance <= first.length ? [first, distance] : [second, first.length + second.length - distance];
  if (run <= half.outerSpan) return along(half.clamp, run, half.heading);
  const radius = coupling.rollerDiameter / 2;
  const turned = Math.min((run - half.outerSpan) / radius, half.wrap);
  const onRoller = along(half.roller, radius, half.heading + Math.PI / 2 - turned);
  return along(onRoller, run - half.outerSpan - radius * turned, half.heading - turned);
}

function distanceToSpan(point: Point, { clamp, heading, outerSpan }: HalfRope): number {
  const run = (point[0] - clamp[0]) * Math.cos(heading) + (point[1] - clamp[1]) * Math.sin(heading);
  const nearest = along(clamp, Math.min(Math.max(run, 0), outerSpan), heading);
  return Math.hypot(point[0] - nearest[0], point[1] - nearest[1]);
}

/** What comes nearest to going wrong in a revolution, and by how many mm it does not. */
function tightest(coupling: Coupling): { margin: number; fault: string } {
  const radius = coupling.rollerDiameter / 2;
  const clearance = radius + coupling.ropeDiameter / 2;
  const [aligned] = ropePath({ ...coupling, offset: 0 }, 0);
  const reach = Math.hypot(aligned.roller[0] - aligned.clamp[0], aligned.roller[1] - aligned.clamp[1]);
  const overlap = { margin: reach - coupling.offset - clearance, fault: "a roller would overlap a clamp" };
  if (overlap.margin <= 0) return overlap;
  return linspace(0, 2 * Math.PI, 181)
    .map((rotation) => ropePath(coupling, rotation))
    .flatMap(([own, other]) => [
      { margin: radius * own.wrap, fault: "the rope would lift off a roller" },
      {
        margin: distanceToSpan(other.roller, own) - clearance,
        fault: "the rope would run through the far roller",
      },
    ])
    .reduce((worst, next) => (next.margin < worst.margin ? next : worst), overlap);
}

/** The largest offset at which the parts still clear each other and the rope stays on its rollers. */
export function geometricOffset(coupling: Coupling): number {
  const margin = (offset: number): number => tightest({ ...coupling, offset }).margin;
  return findRoot(margin, 0, coupling.outerDiameter + coupling.innerDiameter, 1e-9);
}

export function checkGeometry(coupling: Coupling): void {
  const aligned = tightest({ ...coupling, offset: 0 });
  if (aligned.margin <= 0) {
    const { mountingAngle, rollerDiameter, innerDiameter, outerDiameter } = coupling;
    throw new ParameterError(
      "mountingAngle",
      `With mountingAngle ${mountingAngle}°, rollerDiameter ${rollerDiameter} mm, innerDiameter ${innerDiameter} mm and outerDiameter ${outerDiameter} mm, ${aligned.fault}, even between aligned shafts. Change one of them.`,
    );
  }
  const { margin, fault } = tightest(coupling);
  if (margin > 0) return;
  throw new ParameterError(
    "offset",
    `At offset ${coupling.offset} mm ${fault}. The parts allow less than ${geometricOffset(coupling).toPrecision(4)} mm.`,
  );
}
