import { InputError } from "../support/errors.ts";
import { suggestName } from "../support/names.ts";
import { CELL_TYPES, type CellType } from "./cell-types.ts";

/** A point or a vector, with two or three coordinates. */
export type Point = readonly number[];

/** Cells of one type. */
export interface CellBlock {
  readonly type: CellType;
  /** Each cell's nodes, cell after cell. */
  readonly nodes: Int32Array;
}

/** Plain data. Nodes count from 0; cells count from 0, through the blocks in order. */
export interface Mesh {
  readonly dimension: 2 | 3;
  /** `dimension` coordinates for each node. */
  readonly coordinates: Float64Array;
  readonly blocks: readonly CellBlock[];
  readonly nodeSets: Readonly<Record<string, Int32Array>>;
  /** Pairs: a cell, then the number of one of its faces (an edge, in 2D). */
  readonly faceSets: Readonly<Record<string, Int32Array>>;
  readonly cellSets: Readonly<Record<string, Int32Array>>;
  /** The numbers that nodes and cells had in a file, for messages and output. */
  readonly nodeLabels?: Int32Array;
  readonly cellLabels?: Int32Array;
}

/** A cell or a face with its nodes. */
export interface Cell {
  readonly type: CellType;
  readonly nodes: Int32Array;
}

/** How many nodes a mesh has. */
export function nodeCount(mesh: Mesh): number {
  return mesh.coordinates.length / mesh.dimension;
}

export function blockSize(block: CellBlock): number {
  return block.nodes.length / CELL_TYPES[block.type].nodeCount;
}

/** How many cells a mesh has, of all types. */
export function cellCount(mesh: Mesh): number {
  return mesh.blocks.reduce((count, block) => count + blockSize(block), 0);
}

/** A node's coordinates. */
export function nodePoint(mesh: Mesh, node: number): number[] {
  return Array.from(mesh.coordinates.subarray(node * mesh.dimension, (node + 1) * mesh.dimension));
}

/** A cell's type and nodes. */
export function cellOf(mesh: Mesh, cell: number): Cell {
  let index = cell;
  for (const block of mesh.blocks) {
    const size = CELL_TYPES[block.type].nodeCount;
    if (index >= 0 && index * size < block.nodes.length) {
      return { type: block.type, nodes: block.nodes.subarray(index * size, (index + 1) * size) };
    }
    index -= blockSize(block);
  }
  throw new InputError(`The mesh has no cell ${cell}: its cells are 0 to ${cellCount(mesh) - 1}.`);
}

/** The type and nodes of one of a cell's faces. */
export function faceOf(mesh: Mesh, cell: number, face: number): Cell {
  const { type, nodes } = cellOf(mesh, cell);
  const found = CELL_TYPES[type].faces[face];
  if (!found) throw new InputError(`Cell ${cellLabel(mesh, cell)} is a ${type} and has no face ${face}.`);
  return { type: found.type, nodes: Int32Array.from(found.nodes, (local) => nodes[local]) };
}

/** The number by which the user knows a node. */
export function nodeLabel(mesh: Mesh, node: number): number {
  return mesh.nodeLabels?.[node] ?? node;
}

/** The number by which the user knows a cell. */
export function cellLabel(mesh: Mesh, cell: number): number {
  return mesh.cellLabels?.[cell] ?? cell;
}

function namedSet(sets: Readonly<Record<string, Int32Array>>, kind: string, name: string): Int32Array {
  if (Object.hasOwn(sets, name)) return sets[name];
  throw new InputError(`The mesh has no ${kind} set "${name}". ${suggestName(name, Object.keys(sets))}`);
}

/** A named set of cells. Unless the mesh says otherwise, "body" is every cell. */
export function cellSet(mesh: Mesh, name: string): Int32Array {
  if (name === "body" && !Object.hasOwn(mesh.cellSets, name)) {
    return new Int32Array(cellCount(mesh)).map((_, cell) => cell);
  }
  return namedSet(mesh.cellSets, "cell", name);
}

/** A named set of faces, as (cell, face) pairs. */
export function faceSet(mesh: Mesh, name: string): Int32Array {
  return namedSet(mesh.faceSets, "face", name);
}

/** The nodes of a named set of nodes or, failing that, of faces or of cells. */
export function nodeSet(mesh: Mesh, name: string): Int32Array {
  if (Object.hasOwn(mesh.nodeSets, name)) return mesh.nodeSets[name];
  const nodes = new Set<number>();
  if (Object.hasOwn(mesh.faceSets, name)) {
    const pairs = mesh.faceSets[name];
    for (let i = 0; i < pairs.length; i += 2) {
      for (const node of faceOf(mesh, pairs[i], pairs[i + 1]).nodes) nodes.add(node);
    }
  } else if (name === "body" || Object.hasOwn(mesh.cellSets, name)) {
    for (const cell of cellSet(mesh, name)) for (const node of cellOf(mesh, cell).nodes) nodes.add(node);
  } else {
    const known = Object.keys({ ...mesh.nodeSets, ...mesh.faceSets, ...mesh.cellSets });
    throw new InputError(`The mesh has no set "${name}". ${suggestName(name, known)}`);
  }
  return Int32Array.from(nodes).sort();
}
