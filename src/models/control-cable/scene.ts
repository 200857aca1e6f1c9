import { merge, nameCells, type Point, polyline, type Scene, type SceneField } from "../../index.ts";
import { linspace } from "../numerics.ts";
import type { Analysis } from "./analysis.ts";
import type { Layer } from "./geometry.ts";
import { type CoreStress, stressAt } from "./stress.ts";

const STRESS_NAMES: Record<keyof CoreStress, string> = {
  intensity: "von Mises stress",
  tensile: "tensile stress",
  bending: "bending stress",
  torsional: "torsional stress",
};
const MOST_MARKERS = 400;

function bearingOf(layer: Layer, core: number, x: number): number {
  return 2 * Math.PI * (core / layer.count + x / layer.layLength);
}

function around(radius: number, bearing: number, x: number): Point {
  return [x, radius * Math.cos(bearing), radius * Math.sin(bearing)];
}

/** The points between `from` and `to` at which the cores of `outer` cross those of `inner`. */
export function crossingPoints(
  inner: Layer,
  outer: Layer,
  radius: number,
  from: number,
  to: number,
): Point[] {
  // The inner cores that one outer core passes in a unit length of cable.
  const rate = inner.count * (1 / outer.layLength - 1 / inner.layLength);
  if (Math.abs(rate * outer.layLength) < 1e-9) return [];
  const points: Point[] = [];
  for (let core = 0; core < outer.count; core++) {
    const lead = (core * inner.count) / outer.count;
    const [first, last] = [lead + rate * from, lead + rate * to].sort((a, b) => a - b);
    for (let passed = Math.ceil(first); passed < last; passed++) {
      const x = (passed - lead) / rate;
      points.push(around(radius, bearingOf(outer, core, x), x));
    }
  }
  return points;
}

/** The cores, stripped in steps as a cable's end is. Each frame peels away one more layer. */
export function cableScene({ cable, layers, state }: Analysis): Scene {
  const { coreDiameter, centreDiameter } = cable.input;
  const step = 2 * layers[layers.length - 1].radius;
  const lengthOf = (index: number): number => step * (layers.length - index + 0.5);
  const nameOf = (index: number): string => `layer ${index + 1}`;

  const cores = layers.flatMap((layer, index) => {
    const turns = lengthOf(index) / Math.abs(layer.layLength);
    const stations = linspace(0, lengthOf(index), Math.min(Math.ceil(12 + 24 * turns), 400));
    return Array.from({ length: layer.count }, (_, core) => {
      const bearings = stations.map((x) => bearingOf(layer, core, x));
      const axis = polyline(stations.map((x, at) => around(layer.radius, bearings[at], x)));
      const stresses = bearings.map((bearing) =>
        stressAt(cable, layer, layer.strain, state.curvature, bearing),
      );
      return { mesh: nameCells({ ...axis, nodeSets: {} }, nameOf(index)), stresses };
    });
  });
  const stresses = cores.flatMap((core) => core.stresses);
  const fields = Object.entries(STRESS_NAMES).map(
    ([key, name]): SceneField => ({
      name,
      unit: "MPa",
      values: Float32Array.from(stresses, (stress) => stress[key as keyof CoreStress]),
    }),
  );
  const marksOn = (index: number, from: number): Point[] =>
    index + 1 < layers.length
      ? crossingPoints(
          layers[index],
          layers[index + 1],
          layers[index].radius + coreDiameter / 2,
          from,
          lengthOf(index),
        )
      : [];
  const length = lengthOf(0) + step / 2;
  const centre = {
    kind: "cylinder",
    centre: [length / 2, 0, 0],
    axis: [1, 0, 0],
    radius: centreDiameter / 2,
    length,
  } as const;

  const frames = layers.map((_, peeled) => {
    const shown = layers.length - peeled;
    const marks = layers
      .slice(0, shown)
      .flatMap((_, index) => marksOn(index, index + 1 < shown ? lengthOf(index + 1) : 0));
    return {
      label: peeled === 0 ? "All layers" : `Peeled to layer ${shown}`,
      fields,
      hidden: layers.map((_, index) => nameOf(index)).slice(shown),
      markers: marks.slice(0, MOST_MARKERS).map((point) => ({ point })),
      shapes: centreDiameter > 0 ? [centre] : [],
    };
  });
  return {
    title: `The cable's ${cores.length} cores`,
    caption:
      "The cable is drawn straight, and each frame peels away a layer. Dots mark where the next layer's cores press.",
    mesh: merge(
      cores.map((core) => core.mesh),
      { weld: false },
    ),
    frames,
    frame: 0,
    field: STRESS_NAMES.intensity,
    barDiameter: coreDiameter,
    view: { from: [0.55, 0.35, 1] },
  };
}
