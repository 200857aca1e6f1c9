import { CONTACT_STATE, nodeCount, nodePoint, type Results, vonMises } from "../../index.ts";
import { sum } from "../numerics.ts";
import type { Cord } from "./geometry.ts";
import type { Shell } from "./parameters.ts";
import { cordLoad, type Pressed, polesOf } from "./pressing.ts";

// biome-ignore format: one result a line
export const results = {
  meanPressure: { unit: "MPa", description: "p = T/(R·t)" },
  peakPressure: { unit: "MPa", description: "Greatest pressure on the drum" },
  pressureFactor: { description: "That pressure over p" },
  stressFactor: { description: "Greatest von Mises stress in the belt's rubber, over p" },
  bondShear: { unit: "MPa", description: "Greatest shear on a cord's surface" },
  shearFactor: { description: "That shear over p" },
  sink: { unit: "mm", description: "Movement w towards the drum of the cord that moves most" },
  sinkFactor: { description: "w·E/q" },
  slipShare: { description: "Share of the drum face that slips" },
  openShare: { description: "Share of the drum face that lifts off" },
} as const;

export type ShellResults = Results<typeof results>;

export function meanPressure(shell: Shell): number {
  return cordLoad(shell) / shell.pitch;
}

export function sinkOf({ mesh, solution }: Pressed, cord: Cord): number {
  return -solution.displacement[2 * polesOf(mesh, cord)[0] + 1];
}

/** σ_rθ round a cord, by the angle in radians from the point nearest the drum, anticlockwise. */
export function bondShears({ mesh, solution }: Pressed, cord: Cord): { angle: number; shear: number }[] {
  const stress = solution.stress("rubber");
  const points = cord.nodes.map((node) => {
    const [x, y] = nodePoint(mesh, node);
    const angle = Math.atan2(x - cord.centre[0], cord.centre[1] - y);
    const [xx, yy, , xy] = stress.subarray(6 * node);
    return { angle, shear: ((xx - yy) / 2) * Math.sin(2 * angle) - xy * Math.cos(2 * angle) };
  });
  return points.sort((a, b) => a.angle - b.angle);
}

function greatest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value));
}

export function shellResults(shell: Shell, pressed: Pressed): ShellResults {
  const { mesh, solution, cords, face } = pressed;
  // The corner of a free edge is singular under friction, so peaks are sought up to the outer cords' flanks.
  const reach =
    shell.cords === undefined ? Infinity : ((shell.cords - 1) * shell.pitch + 1.001 * shell.cordDiameter) / 2;
  const stress = solution.stress("rubber");
  const peakStress = greatest(
    Array.from({ length: nodeCount(mesh) }, (_, node) =>
      Math.abs(mesh.coordinates[2 * node]) <= reach ? vonMises(stress, node) : 0,
    ),
  );
  const peakPressure = greatest(face.map(({ x, pressure }) => (Math.abs(x) <= reach ? pressure : 0)));
  const bondShear = greatest(
    cords.flatMap((cord) => bondShears(pressed, cord)).map(({ shear }) => Math.abs(shear)),
  );
  const sink = greatest(cords.map((cord) => sinkOf(pressed, cord)));
  const shareOf = (wanted: number): number =>
    sum(face.map(({ width, state }) => (state === wanted ? width : 0))) / sum(face.map(({ width }) => width));
  const mean = meanPressure(shell);
  return {
    meanPressure: mean,
    peakPressure,
    pressureFactor: peakPressure / mean,
    stressFactor: peakStress / mean,
    bondShear,
    shearFactor: bondShear / mean,
    sink,
    sinkFactor: (sink * shell.rubberModulus) / cordLoad(shell),
    slipShare: shareOf(CONTACT_STATE.slip),
    openShare: shareOf(CONTACT_STATE.open),
  };
}
