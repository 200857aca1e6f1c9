import {
  type Chart,
  nodeCount,
  nodeSet,
  type Scene,
  type SceneOptions,
  type Series,
  type Solution,
  sceneOf,
} from "../../index.ts";
import type { Outcome } from "./outcome.ts";

const TURNING = "V / V at the end";

/** The displacement round the core at each node, over `end`. */
function turning({ mesh, displacement }: Solution, end: number): Float32Array {
  const { coordinates } = mesh;
  return Float32Array.from({ length: nodeCount(mesh) }, (_, node) => {
    const [x, y] = [coordinates[3 * node], coordinates[3 * node + 1]];
    return (displacement[3 * node] * y - displacement[3 * node + 1] * x) / Math.hypot(x, y) / end;
  });
}

/** The roll cut through its cord. The rubber is coloured by how far it turns, and the cord is left bare. */
export function rollScene(
  solution: Solution,
  { endDisplacement, body }: Outcome,
  options: SceneOptions,
): Scene {
  const core = {
    kind: "cylinder",
    centre: [0, 0, -body.pitch / 4],
    radius: body.coreRadius,
    length: body.pitch / 2,
  } as const;
  const scene = sceneOf(solution, {
    field: TURNING,
    range: [0, 1],
    extra: () => [{ name: TURNING, unit: "", values: turning(solution, endDisplacement) }],
    describe: () => ({ shapes: [core] }),
    mirrors: [{ axis: "z", at: 0 }],
    view: { from: [0.3, 0.12, 1] },
    edges: false,
    ...options,
  });
  const painted = scene.frames[0].fields.find(({ name }) => name === TURNING);
  for (const node of nodeSet(scene.mesh, "cord")) painted?.values.fill(Number.NaN, node, node + 1);
  return scene;
}

/** V(φ) of named bodies, each beside the spiral model's. With `relative`, each is over its value at the end. */
export function profileChart(outcomes: Readonly<Record<string, Outcome>>, relative: boolean): Chart {
  const series = Object.entries(outcomes).flatMap(([group, { profile, spiral }]): Series[] => {
    const scaled = (y: readonly number[]): number[] => y.map((V) => (relative ? V / y[0] : V));
    return [
      { name: group, group, x: profile.x, y: scaled(profile.y) },
      {
        name: `${group}, spiral model`,
        group,
        x: spiral.profile.x,
        y: scaled(spiral.profile.y),
        style: "dashed",
      },
    ];
  });
  return {
    kind: "curves",
    title: "V(φ) round the outer surface",
    caption: "χ is the value at 180° over that at 0°. Dashed lines are the spiral model's cord.",
    x: { label: "Angle back from where the cord leaves", unit: "deg" },
    y: relative ? { label: TURNING, unit: "" } : { label: "V", unit: "mm" },
    series,
  };
}
