import { type Chart, type Figures, polyline, type Scene, type SceneFrame, type Series } from "../../index.ts";
import { degrees } from "../numerics.ts";
import { elongation, type RopeState } from "./formulas.ts";
import { ropePath } from "./geometry.ts";
import type { Coupling } from "./parameters.ts";

export const ROTATION_AXIS = { label: "Rotation φ", unit: "deg" };
/** A rope of more bars is drawn through fewer of its nodes. */
const MOST_POINTS = 200;

function curve(name: string, states: readonly RopeState[], value: (state: RopeState) => number): Series {
  return { name, x: states.map(({ rotation }) => degrees(rotation)), y: states.map(value) };
}

function tensionChart({ friction, offset }: Coupling, states: readonly RopeState[]): Chart {
  const spans = {
    "at the first clamp": 0,
    "between the rollers": states[0].tensions.length >> 1,
    "at the second clamp": -1,
  };
  return {
    kind: "curves",
    title: `Tension at Δ = ${offset} mm${friction > 0 ? `, μ = ${friction}` : ""}`,
    x: ROTATION_AXIS,
    y: { label: "Tension", unit: "N" },
    series: Object.entries(friction > 0 ? spans : { tension: 0 }).map(([name, node]) =>
      curve(name, states, ({ tensions }) => tensions.at(node) as number),
    ),
  };
}

function forceChart(coupling: Coupling, states: readonly RopeState[]): Chart {
  return {
    kind: "curves",
    title: `Force on the shafts at Δ = ${coupling.offset} mm`,
    caption:
      "The paper's radial load is the tension that the offset adds to the rope, not a force on the shafts.",
    x: ROTATION_AXIS,
    y: { label: "Force", unit: "N" },
    series: [
      curve("against the offset", states, ({ force }) => -force[0]),
      curve("across the offset", states, ({ force }) => force[1]),
      {
        ...curve("added tension", states, ({ tensions }) => Math.max(...tensions) - coupling.workingTension),
        style: "dashed",
      },
    ],
  };
}

function elongationChart(coupling: Coupling, states: readonly RopeState[]): Chart {
  return {
    kind: "curves",
    title: `Elongation of the rope at Δ = ${coupling.offset} mm`,
    x: ROTATION_AXIS,
    y: { label: "Elongation ΔL", unit: "µm" },
    series: [curve("elongation", states, ({ rotation }) => 1000 * elongation(coupling, rotation))],
  };
}

function couplingScene(coupling: Coupling, states: readonly RopeState[], chart: Chart): Scene {
  const { offset, friction, rollerDiameter, ropeDiameter } = coupling;
  const stride = Math.ceil(states[0].points.length / MOST_POINTS);
  const drawn = <T>(values: readonly T[]): T[] =>
    values.filter((_, i) => i % stride === 0 || i === values.length - 1);
  const start = drawn(states[0].points);
  const frames = states.map(({ rotation, points, tensions }): SceneFrame => {
    const halves = ropePath(coupling, rotation);
    const angle = degrees(rotation);
    return {
      label: `φ = ${angle.toFixed(0)}°`,
      at: angle,
      displacement: Float32Array.from(
        drawn(points).flatMap(([x, y], i) => [x - start[i][0], y - start[i][1], 0]),
      ),
      fields: [{ name: "tension", unit: "N", values: Float32Array.from(drawn(tensions)) }],
      shapes: halves.map(({ roller }) => ({
        kind: "cylinder",
        centre: roller,
        radius: (rollerDiameter - ropeDiameter) / 2,
        angle,
      })),
      markers: [...halves.map(({ clamp }) => ({ point: clamp, label: "clamp" })), { point: [0, 0] }],
    };
  });
  return {
    title: `The coupling turning, ${offset} mm out of line${friction > 0 ? `, with μ = ${friction} on its rollers` : ""}`,
    caption:
      "The rope runs from clamp to clamp of the driving half, round the driven half's rollers. The dot is the driving shaft; the rope crosses the driven one.",
    mesh: polyline(start),
    frames,
    frame: 0,
    field: "tension",
    scale: 1,
    barDiameter: ropeDiameter,
    focus: { centre: [0, 0], radius: 0.55 * coupling.outerDiameter },
    chart,
  };
}

export function couplingFigures(coupling: Coupling, states: readonly RopeState[]): Figures {
  return {
    scenes: [couplingScene(coupling, states, tensionChart(coupling, states))],
    charts: [elongationChart(coupling, states), forceChart(coupling, states)],
  };
}
