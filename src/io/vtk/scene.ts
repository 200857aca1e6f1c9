import { CONTACT_STATE } from "../../fem/contact/contact.ts";
import { cellCount, type Mesh, nodeCount } from "../../mesh/mesh.ts";
import type { Scene, SceneField, SceneFrame } from "../../study/scene.ts";
import { gather, type SplitMesh, splitByRegion } from "../../study/scene-mesh.ts";
import { InputError } from "../../support/errors.ts";
import { tensorArray } from "./files.ts";
import type { DataArray, Grid } from "./xml.ts";

const OWN_STRESS = "stress in ";
/** The viewer derives the first, and the second is only the nodes' numbers. */
const LEFT_OUT = ["von Mises", "node"];

/** A file names its materials only through their own stress fields; otherwise they are numbered. */
function regionsOf({ mesh, pointData, cellData }: Grid): [string, Int32Array][] {
  const names = pointData
    .filter(({ name }) => name.startsWith(OWN_STRESS))
    .map(({ name }) => name.slice(OWN_STRESS.length));
  const members = cellData.find(({ name }) => name === "material" || name === "region");
  const groups = new Map<number, number[]>();
  for (let cell = 0, count = cellCount(mesh); cell < count; cell++) {
    const index = members?.values[cell] ?? 0;
    if (!groups.get(index)?.push(cell)) groups.set(index, [cell]);
  }
  return [...groups].map(([index, cells]) => [
    index < 0 ? "other cells" : (names[index] ?? `${members?.name ?? "region"} ${index + 1}`),
    Int32Array.from(cells),
  ]);
}

function frameOf({ pointData }: Grid, label: string, { mesh, pieces }: SplitMesh): SceneFrame {
  const fieldOf = ({ name, components, values }: DataArray): SceneField => {
    const width = components?.length ?? 1;
    const own = (region: string): DataArray | undefined =>
      pointData.find((array) => array.name === `${name} in ${region}`);
    const carried = gather(
      pieces,
      new Float32Array(width * nodeCount(mesh)),
      width,
      (piece) => own(piece.name)?.values ?? values,
    );
    const field = {
      name,
      unit: "",
      components,
      values: carried,
      categories: name === "contact state" ? Object.keys(CONTACT_STATE) : undefined,
    };
    if (components?.[4] !== "yz") return field;
    // Swapping the last two components once more undoes ParaView's order.
    const ours = ["xx", "yy", "zz", "xy", "xz", "yz"];
    return {
      ...field,
      components: ours,
      engineeringShear: name === "strain",
      values: tensorArray(name, carried).values as Float32Array,
    };
  };
  const fields = pointData
    .filter(({ name }) => !name.startsWith(OWN_STRESS) && !LEFT_OUT.includes(name))
    .map(fieldOf);
  return {
    label,
    fields,
    displacement: fields.find(({ name, components }) => name === "displacement" && components?.length === 3)
      ?.values,
  };
}

/** The scene of saved steps on one mesh. A .vtu file holds no units. */
export function sceneOfGrids(title: string, steps: readonly { label: string; grid: Grid }[]): Scene {
  const { grid: last } = steps[steps.length - 1];
  const other = steps.find(({ grid }) => nodeCount(grid.mesh) !== nodeCount(last.mesh));
  if (other) throw new InputError(`${title}: the mesh at ${other.label} is not that of the last step.`);
  const split = splitByRegion(last.mesh, regionsOf(last));
  const frames = steps.map(({ label, grid }) => frameOf(grid, label, split));
  const names = frames[0].fields.map(({ name }) => name);
  const scale = names.includes("contact state") ? 1 : undefined;
  return {
    title,
    mesh: split.mesh,
    frames,
    field: names.find((name) => name === "stress"),
    scale,
    lengthUnit: "",
  };
}

/** A mesh alone, coloured by its sets of cells. A cell that is in several takes the smallest. */
export function sceneOfMesh(title: string, mesh: Mesh): Scene {
  const sets = Object.entries(mesh.cellSets).sort(([, a], [, b]) => b.length - a.length);
  const setOf = new Int32Array(cellCount(mesh)).fill(sets.length);
  for (const [index, [, cells]] of sets.entries()) for (const cell of cells) setOf[cell] = index;
  const groups = [...sets.map(([name]) => name), "other cells"].map((name): [string, number[]] => [name, []]);
  for (const [cell, index] of setOf.entries()) groups[index][1].push(cell);
  const split = splitByRegion(
    mesh,
    groups.filter(([, cells]) => cells.length > 0).map(([name, cells]) => [name, Int32Array.from(cells)]),
  );
  const values = new Float32Array(nodeCount(split.mesh));
  for (const [index, { first }] of split.pieces.entries()) values.fill(index, first);
  const fields =
    split.pieces.length > 1
      ? [{ name: "cell set", unit: "", categories: split.pieces.map(({ name }) => name), values }]
      : [];
  return { title, mesh: split.mesh, frames: [{ label: "", fields }], edges: true, lengthUnit: "" };
}
