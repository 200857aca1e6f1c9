import type { Solution } from "../fem/solution.ts";
import { CELL_TYPES } from "../mesh/cell-types.ts";
import { cellOf, nodeCount } from "../mesh/mesh.ts";
import { InputError } from "../support/errors.ts";
import { checkNames } from "../support/names.ts";
import type { Scene, SceneField, SceneFrame } from "./scene.ts";
import { contactFields, shapeOf } from "./scene-contact.ts";
import { gather, type Piece, type SplitMesh, splitByRegion } from "./scene-mesh.ts";

const FIELDS = ["stress", "displacement", "strain", "contact"] as const;
const TENSOR = ["xx", "yy", "zz", "xy", "xz", "yz"];
export const MOST_FRAMES = 60;

/** How to draw a solution: any option of a `Scene`, and what to put in it. */
export interface SceneOptions extends Partial<Omit<Scene, "mesh" | "frames">> {
  /** The materials to draw; by default all. */
  readonly regions?: readonly string[];
  /** The fields to offer; by default all but the strain. With bars, "stress" brings their tension too. */
  readonly fields?: readonly (typeof FIELDS)[number][];
  /** More fields for a step, at the nodes of the solved mesh. */
  readonly extra?: (step: Solution, index: number) => readonly SceneField[];
  /** A step's label, place on the chart, markers or shapes, in place of the usual ones. */
  readonly describe?: (
    step: Solution,
    index: number,
  ) => Partial<Pick<SceneFrame, "label" | "at" | "markers" | "shapes">>;
  /** Of more steps than this, an even selection is kept. By default 60. */
  readonly maxFrames?: number;
  /** "MPa" by default where lengths are in mm, and otherwise unknown. */
  readonly stressUnit?: string;
}

/**
 * The scene of a solution, with a frame for each of its load steps, or of a list of solutions on one
 * mesh, with a frame for each. Rigid obstacles are drawn, and contact is shown at its true scale.
 */
export function sceneOf(solution: Solution | readonly Solution[], options: SceneOptions = {}): Scene {
  const { regions, fields, extra, describe, maxFrames = MOST_FRAMES, stressUnit, ...looks } = options;
  const steps = solution && "steps" in solution ? solution.steps : solution;
  if (!steps?.[0]?.kinematics || steps.some(({ mesh }) => nodeCount(mesh) !== nodeCount(steps[0].mesh))) {
    throw new InputError("sceneOf needs what solve returns, or a list of such solutions on one mesh.");
  }
  checkNames(fields ?? [], FIELDS, (name) => `sceneOf: there is no field "${name}".`);
  const materials = new Map(steps.flatMap((step) => Object.entries(step.materials)));
  checkNames(regions ?? [], [...materials.keys()], (name) => `sceneOf: there is no material "${name}".`);
  const split = splitByRegion(
    steps[0].mesh,
    [...materials].filter(([name]) => regions?.includes(name) ?? true),
  );
  return {
    title: "The deformed mesh",
    axisymmetric: steps[0].kinematics.axisymmetric,
    scale: steps.some(({ contacts }) => contacts.length > 0) ? 1 : undefined,
    ...looks,
    mesh: split.mesh,
    frames: evenly(steps.length, maxFrames).map((i) => ({
      ...frameOf(steps[i], i, split, options),
      ...describe?.(steps[i], i),
    })),
  };
}

/** At most `most` of the numbers below `count`, always with the last. */
export function evenly(count: number, most: number): number[] {
  const length = Math.max(1, Math.min(count, Math.floor(most)));
  return Array.from({ length }, (_, i) =>
    length === 1 ? count - 1 : Math.round((i * (count - 1)) / (length - 1)),
  );
}

function frameOf(
  step: Solution,
  index: number,
  { mesh, pieces }: SplitMesh,
  options: SceneOptions,
): SceneFrame {
  const { fields: wanted = FIELDS.filter((name) => name !== "strain"), lengthUnit = "mm" } = options;
  const { stressUnit = lengthUnit === "mm" ? "MPa" : "" } = options;
  const { materials } = step;
  const isActive = ({ name }: Piece): boolean => Object.hasOwn(materials, name);
  const collect = (width: number, valuesOf: (piece: Piece) => ArrayLike<number> | undefined): Float32Array =>
    gather(pieces, new Float32Array(width * nodeCount(mesh)), width, (piece) =>
      isActive(piece) ? valuesOf(piece) : undefined,
    );
  const carried = (field: SceneField): SceneField => {
    const width = field.components?.length || 1;
    if (field.values.length !== width * nodeCount(step.mesh)) {
      throw new InputError(
        `sceneOf: the field "${field.name}" needs ${width * nodeCount(step.mesh)} values, ${width} for each node, but has ${field.values.length}.`,
      );
    }
    return { ...field, values: collect(width, () => field.values) };
  };
  const isBar = ({ cells }: Piece): boolean =>
    cells.length > 0 && CELL_TYPES[cellOf(step.mesh, cells[0]).type].dimension === 1;
  const spatial = spatialDisplacement(step);
  const displacement = collect(3, () => spatial);

  const makers: Record<(typeof FIELDS)[number], () => SceneField[]> = {
    displacement: () => [
      { name: "displacement", unit: lengthUnit, components: ["x", "y", "z"], values: displacement },
    ],
    stress: () => [
      ...(pieces.every(isBar)
        ? []
        : [
            {
              name: "stress",
              unit: stressUnit,
              components: TENSOR,
              values: collect(6, ({ name }) => step.stress(name)),
            },
          ]),
      ...(pieces.some(isBar)
        ? [
            {
              name: "tension",
              unit: stressUnit === "MPa" ? "N" : "",
              values: collect(1, (piece) => (isBar(piece) ? nodalTension(step, piece) : undefined)),
            },
          ]
        : []),
    ],
    strain: () => [
      {
        name: "strain",
        unit: "",
        components: TENSOR,
        engineeringShear: true,
        values: collect(6, ({ name }) => step.strain(name)),
      },
    ],
    contact: () => contactFields(step, { length: lengthUnit, stress: stressUnit }).map(carried),
  };
  return {
    label: step.fraction < 1 ? `${step.name}, ${Number((100 * step.fraction).toPrecision(3))} %` : step.name,
    displacement,
    fields: [
      ...wanted.flatMap((name) => makers[name]()),
      ...(options.extra?.(step, index) ?? []).map(carried),
    ],
    shapes: step.contacts.flatMap(shapeOf),
    hidden: pieces.filter((piece) => !isActive(piece)).map(({ name }) => name),
  };
}

/** Three components a node, whatever the kinematics. */
function spatialDisplacement({ displacement, kinematics: { directions } }: Solution): Float64Array {
  const width = directions.length;
  if (width === 3) return displacement;
  const spatial = new Float64Array((3 * displacement.length) / width);
  for (let i = 0; i < displacement.length; i++)
    spatial[3 * Math.floor(i / width) + directions[i % width]] = displacement[i];
  return spatial;
}

/** At each node, the mean force in the bars that meet there. */
function nodalTension(step: Solution, { name, cells }: Piece): Float64Array {
  const sums = new Float64Array(nodeCount(step.mesh));
  const shares = new Int32Array(sums.length);
  step.barForces(name).forEach((force, i) => {
    for (const node of cellOf(step.mesh, cells[i]).nodes) {
      sums[node] += force;
      shares[node]++;
    }
  });
  return sums.map((sum, node) => sum / shares[node]);
}
