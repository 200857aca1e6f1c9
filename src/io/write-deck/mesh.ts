import { type Discretisation, formulationOf } from "../../fem/discretisation.ts";
import type { Region } from "../../fem/part.ts";
import type { Problem } from "../../fem/problem.ts";
import { type Formulation, sectionFor } from "../../fem/section.ts";
import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { cellCount, cellOf, type Mesh, nodeCount, nodePoint, nodeSet } from "../../mesh/mesh.ts";
import { type DeckLines, unwritable } from "./lines.ts";

/** The number that each node and cell has in the deck. */
export interface Numbering {
  readonly nodes: Int32Array;
  readonly cells: Int32Array;
}

const FAMILIES: Readonly<Record<string, string>> = {
  "3D": "C3D",
  "plane stress": "CPS",
  "plane strain": "CPE",
  axisymmetric: "CAX",
};

/** CalculiX has no mixed elements. These are its ones that lock least. */
// biome-ignore format: a table
const LETTERS: Readonly<Record<Formulation, Partial<Record<CellType, string>>>> = {
  displacement: {},
  reduced: { quad4: "R", quad8: "R", hex8: "R", hex20: "R" },
  incompatible: { hex8: "I" },
  mixed: { quad4: "R", quad8: "R", hex8: "I", hex20: "R" },
};

/** A file's own numbers are kept; other meshes count from 1. */
export function numberingOf(mesh: Mesh): Numbering {
  const numbers = (count: number, labels?: Int32Array): Int32Array =>
    labels?.every((label) => label > 0) && new Set(labels).size === count
      ? labels
      : new Int32Array(count).map((_, k) => k + 1);
  return {
    nodes: numbers(nodeCount(mesh), mesh.nodeLabels),
    cells: numbers(cellCount(mesh), mesh.cellLabels),
  };
}

function elementName(
  out: DeckLines,
  problem: Problem,
  space: Discretisation,
  region: Region,
  type: CellType,
): string {
  const { nodeCount: size } = CELL_TYPES[type];
  if (region.isBar) return `T3D${size}`;
  const family = FAMILIES[space.kinematics.name];
  if (!family) throw unwritable(`CalculiX has no elements for ${space.kinematics.name}.`);
  if (type === "quad9" || type === "hex27")
    throw unwritable(`CalculiX has no ${type} cells. Use ${type === "quad9" ? "quad8" : "hex20"}.`);
  const assigned = problem.materials[region.name];
  const formulation = formulationOf(
    space,
    "material" in assigned ? sectionFor(assigned, type) : { material: assigned },
  );
  const name = `${family}${size}${LETTERS[formulation][type] ?? ""}`;
  if (formulation === "mixed" || (formulation === "incompatible" && type === "quad4")) {
    out.note(
      `"${region.name}" has the ${formulation} formulation, which CalculiX lacks. ${name} stands in, and agrees as the mesh is refined.`,
    );
  }
  return name;
}

export function writeMesh(
  out: DeckLines,
  problem: Problem,
  space: Discretisation,
  numbering: Numbering,
): void {
  const { mesh } = space;
  out.keyword("NODE, NSET=NALL");
  for (const [node, label] of numbering.nodes.entries())
    out.data(label, ...[...nodePoint(mesh, node), 0].slice(0, 3));
  for (const region of space.regions) {
    let open: CellType | undefined;
    for (const cell of region.cells) {
      const { type, nodes } = cellOf(mesh, cell);
      if (type !== open)
        out.keyword(`ELEMENT, TYPE=${elementName(out, problem, space, region, type)}, ELSET=EALL`);
      open = type;
      const ordered = type === "bar3" ? [nodes[0], nodes[2], nodes[1]] : Array.from(nodes);
      out.rows([numbering.cells[cell], ...ordered.map((node) => numbering.nodes[node])], 11, true);
    }
  }
  for (const name of Object.keys({ ...mesh.nodeSets, ...mesh.faceSets })) {
    const nodes = nodeSet(mesh, name);
    if (nodes.length > 0)
      out.keyword(`NSET, NSET=${out.name(name)}`).rows(
        nodes.map((node) => numbering.nodes[node]),
        10,
      );
  }
}
