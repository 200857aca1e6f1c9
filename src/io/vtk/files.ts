import { vonMises } from "../../fem/results/invariants.ts";
import type { Solution } from "../../fem/solution.ts";
import { cellCount, cellOf, type Mesh, nodeCount } from "../../mesh/mesh.ts";
import type { Scene, SceneFrame } from "../../study/scene.ts";
import { type DataArray, formatPvd, formatVtu, type Grid, inThreeDimensions } from "./xml.ts";

/** A file's name, with no folder, and its content. */
export type NamedFile = readonly [name: string, content: Uint8Array];

const VECTOR = ["x", "y", "z"];
/** With more materials than this, each does not get a stress field of its own. */
const MOST_MATERIAL_FIELDS = 8;

/** ParaView's symmetric tensors end in yz, xz, where ours end in xz, yz. */
export function tensorArray(name: string, tensors: Float64Array | Float32Array): DataArray {
  const values = tensors.map((_, i) => tensors[i + (i % 6 === 4 ? 1 : i % 6 === 5 ? -1 : 0)]);
  return { name, values, components: ["xx", "yy", "zz", "xy", "yz", "xz"] };
}

/** The stress, which on an interface is the mean of its sides, and each material's own. */
function stressArrays(solution: Solution): DataArray[] {
  const { mesh } = solution;
  const materials = Object.entries(solution.materials);
  const sides = new Float64Array(nodeCount(mesh));
  const mean = new Float64Array(6 * sides.length);
  const apart = materials.flatMap(([name, cells]) => {
    const stress = solution.stress(name);
    const inside = new Uint8Array(sides.length);
    for (const cell of cells) for (const node of cellOf(mesh, cell).nodes) inside[node] = 1;
    for (let node = 0; node < sides.length; node++) sides[node] += inside[node];
    for (let i = 0; i < mean.length; i++) mean[i] += stress[i];
    if (materials.length === 1 || materials.length > MOST_MATERIAL_FIELDS) return [];
    return [tensorArray(`stress in ${name}`, stress)];
  });
  for (let i = 0; i < mean.length; i++) mean[i] /= Math.max(1, sides[Math.floor(i / 6)]);
  return [
    tensorArray("stress", mean),
    { name: "von Mises", values: sides.map((_, node) => vonMises(mean, node)) },
    ...apart,
  ];
}

function contactArrays({ mesh, contacts }: Solution): DataArray[] {
  if (contacts.length === 0) return [];
  return (["pressure", "shear", "slip", "state"] as const).map((key) => {
    const values = new Float64Array(nodeCount(mesh));
    for (const contact of contacts) {
      for (const [k, node] of contact.nodes.entries()) values[node] ||= contact[key][k];
    }
    return { name: `contact ${key}`, values };
  });
}

/** For each cell, the number of the last of these sets that holds it, or −1. */
function memberships(name: string, mesh: Mesh, sets: Readonly<Record<string, Int32Array>>): DataArray {
  const values = new Int32Array(cellCount(mesh)).fill(-1);
  for (const [index, cells] of Object.values(sets).entries()) for (const cell of cells) values[cell] = index;
  return { name, values };
}

function labels(name: string, values: Int32Array | undefined): DataArray[] {
  return values ? [{ name, values }] : [];
}

export function gridOfSolution(solution: Solution): Grid {
  const { mesh, kinematics } = solution;
  const vectors = (name: string, values: Float64Array): DataArray => ({
    name,
    values: inThreeDimensions(values, kinematics.directions),
    components: VECTOR,
  });
  return {
    mesh,
    pointData: [
      vectors("displacement", solution.displacement),
      vectors("reaction", solution.reactions),
      ...stressArrays(solution),
      ...contactArrays(solution),
      ...labels("node", mesh.nodeLabels),
    ],
    cellData: [memberships("material", mesh, solution.materials), ...labels("element", mesh.cellLabels)],
  };
}

function gridOfFrame(mesh: Mesh, { displacement, fields }: SceneFrame): Grid {
  const pointData = fields.map((field) =>
    field.components?.[4] === "xz" ? tensorArray(field.name, field.values) : field,
  );
  if (displacement && !fields.some(({ name }) => name === "displacement")) {
    pointData.unshift({ name: "displacement", values: displacement, components: VECTOR });
  }
  return { mesh, pointData, cellData: [memberships("region", mesh, mesh.cellSets)] };
}

/** NAME.vtu for the last state and, where there are several, NAME-1.vtu… for the others and NAME.pvd. */
export function* seriesFiles(
  name: string,
  times: readonly number[],
  gridOf: (index: number) => Grid,
): Generator<NamedFile> {
  const digits = String(times.length - 1).length;
  const steps = times.map((time, k) => ({
    time,
    file: k === times.length - 1 ? `${name}.vtu` : `${name}-${String(k + 1).padStart(digits, "0")}.vtu`,
  }));
  for (const [k, { file }] of steps.entries()) yield [file, formatVtu(gridOf(k))];
  if (steps.length > 1) yield [`${name}.pvd`, formatPvd(steps)];
}

/** Files for ParaView: NAME.vtu and, for load steps or frames, one more for each earlier one and NAME.pvd. */
export function vtkFiles(name: string, result: Solution | Scene): Iterable<NamedFile> {
  const counted = (states: readonly unknown[]): number[] => states.map((_, k) => k + 1);
  if ("steps" in result)
    return seriesFiles(name, counted(result.steps), (k) => gridOfSolution(result.steps[k]));
  return seriesFiles(name, counted(result.frames), (k) => gridOfFrame(result.mesh, result.frames[k]));
}
