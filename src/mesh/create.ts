import { InputError } from "../support/errors.ts";
import { suggestName } from "../support/names.ts";
import { CELL_TYPES, type CellType } from "./cell-types.ts";
import { requirePoint } from "./limits.ts";
import type { CellBlock, Mesh, Point } from "./mesh.ts";
import { checkMesh } from "./quality.ts";
import { mapSets } from "./sets.ts";

type Rows = readonly (readonly number[])[];

/** A mesh as plain arrays, for `createMesh`. */
export interface MeshData {
  readonly nodes: readonly Point[];
  /** Each type's cells, as lists of node numbers from 0. Cells are numbered in the order given. */
  readonly cells: Partial<Record<CellType, Rows>>;
  readonly nodeSets?: Readonly<Record<string, readonly number[]>>;
  /** Lists of [cell, face]. */
  readonly faceSets?: Readonly<Record<string, Rows>>;
  readonly cellSets?: Readonly<Record<string, readonly number[]>>;
}

function indices(owner: string, values: readonly number[]): Int32Array {
  const bad = values.findIndex((value) => value !== (value | 0));
  if (bad >= 0) throw new InputError(`${owner} must hold whole numbers, not ${values[bad]}.`);
  return Int32Array.from(values);
}

function createBlock(type: string, rows: Rows): CellBlock {
  if (!Object.hasOwn(CELL_TYPES, type)) {
    throw new InputError(`There is no cell type "${type}". ${suggestName(type, Object.keys(CELL_TYPES))}`);
  }
  const { nodeCount } = CELL_TYPES[type as CellType];
  const bad = rows.find((row) => row.length !== nodeCount);
  if (bad) throw new InputError(`A ${type} cell has ${nodeCount} nodes, but [${bad}] has ${bad.length}.`);
  return { type: type as CellType, nodes: indices(`The ${type} cells`, rows.flat()) };
}

/** A checked mesh from plain arrays. */
export function createMesh({ nodes, cells, nodeSets = {}, faceSets = {}, cellSets = {} }: MeshData): Mesh {
  const dimension = nodes[0]?.length === 3 ? 3 : 2;
  for (const [index, point] of nodes.entries()) requirePoint(`Node ${index}`, point, dimension);
  const mesh: Mesh = {
    dimension,
    coordinates: Float64Array.from(nodes.flat()),
    blocks: Object.entries(cells).map(([type, rows]) => createBlock(type, rows)),
    nodeSets: mapSets(nodeSets, (members, name) => indices(`The set "${name}"`, members)),
    faceSets: mapSets(faceSets, (pairs, name) => indices(`The set "${name}"`, pairs.flat())),
    cellSets: mapSets(cellSets, (members, name) => indices(`The set "${name}"`, members)),
  };
  checkMesh(mesh);
  return mesh;
}

/** Two-node bars through points in 2D or 3D. Unless it is closed, it has node sets "start" and "end". */
export function polyline(points: readonly Point[], { closed = false }: { closed?: boolean } = {}): Mesh {
  if (points.length < 2) throw new InputError("A polyline needs two points or more.");
  const bar2 = points.slice(closed ? 0 : 1).map((_, node) => [node, (node + 1) % points.length]);
  const nodeSets = closed ? undefined : { start: [0], end: [points.length - 1] };
  return createMesh({ nodes: points, cells: { bar2 }, nodeSets });
}
