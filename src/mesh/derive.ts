import { CELL_TYPES } from "./cell-types.ts";
import { type CellBlock, cellCount, cellOf, faceOf, type Mesh, nodeCount } from "./mesh.ts";
import { indicesWhere, mapSets, type Sets } from "./sets.ts";

/** New nodes and cells, and where in an older mesh each came from. */
export interface Derivation {
  readonly dimension: 2 | 3;
  readonly coordinates: Float64Array;
  readonly blocks: readonly CellBlock[];
  /** For each new cell, its older cell. The cells made from one older cell are consecutive. */
  readonly parents: ArrayLike<number>;
  /** The older nodes that a new node copies or lies between. */
  readonly origins: (node: number) => readonly number[];
}

function flags(count: number, members: Int32Array): Uint8Array {
  const marked = new Uint8Array(count);
  for (const member of members) marked[member] = 1;
  return marked;
}

/** Whether a face of a cell with these nodes has kept its length (2D) or its area (3D). */
function isProper(corners: readonly number[], dimension: number): boolean {
  return new Set(corners).size >= dimension;
}

/** A new face lies in an older one when each of its corners came from that face. */
function carryFaces(source: Mesh, mesh: Mesh, { parents, origins }: Derivation): Sets {
  const firstChild = new Int32Array(cellCount(source)).fill(-1);
  for (let cell = parents.length - 1; cell >= 0; cell--) firstChild[parents[cell]] = cell;
  return mapSets(source.faceSets, (pairs) => {
    const carried: number[] = [];
    for (let i = 0; i < pairs.length; i += 2) {
      const older = faceOf(source, pairs[i], pairs[i + 1]).nodes;
      const isInside = (node: number): boolean => origins(node).every((origin) => older.includes(origin));
      for (let cell = firstChild[pairs[i]]; parents[cell] === pairs[i]; cell++) {
        const { type, nodes } = cellOf(mesh, cell);
        CELL_TYPES[type].faces.forEach((face, index) => {
          const corners = face.nodes.slice(0, CELL_TYPES[face.type].cornerCount).map((local) => nodes[local]);
          if (corners.every(isInside) && isProper(corners, CELL_TYPES[type].dimension))
            carried.push(cell, index);
        });
      }
    }
    return Int32Array.from(carried);
  });
}

/** The new mesh, with the older one's sets carried over and without nodes that no cell uses. */
export function derive(source: Mesh, derivation: Derivation): Mesh {
  const { dimension, coordinates, blocks, parents, origins } = derivation;
  const bare: Mesh = { dimension, coordinates, blocks, nodeSets: {}, faceSets: {}, cellSets: {} };
  return dropUnusedNodes({
    ...bare,
    nodeSets: mapSets(source.nodeSets, (members) => {
      const marked = flags(nodeCount(source), members);
      return indicesWhere(nodeCount(bare), (node) => origins(node).every((origin) => marked[origin]));
    }),
    faceSets: carryFaces(source, bare, derivation),
    cellSets: mapSets(source.cellSets, (members) => {
      const marked = flags(cellCount(source), members);
      return indicesWhere(parents.length, (cell) => marked[parents[cell]] === 1);
    }),
  });
}

/** Keeps the nodes `kept`, in that order; `renumbered` gives each older node's new number, or −1. */
export function renumberNodes(mesh: Mesh, kept: Int32Array, renumbered: Int32Array): Mesh {
  const { dimension } = mesh;
  const coordinates = new Float64Array(kept.length * dimension);
  for (let i = 0; i < coordinates.length; i++) {
    coordinates[i] = mesh.coordinates[kept[Math.floor(i / dimension)] * dimension + (i % dimension)];
  }
  const translate = (nodes: Int32Array): Int32Array => nodes.map((node) => renumbered[node]);
  return {
    dimension,
    coordinates,
    blocks: mesh.blocks.map(({ type, nodes }) => ({ type, nodes: translate(nodes) })),
    nodeSets: mapSets(mesh.nodeSets, (nodes) =>
      Int32Array.from(new Set(translate(nodes))).filter((node) => node >= 0),
    ),
    faceSets: mesh.faceSets,
    cellSets: mesh.cellSets,
  };
}

export function dropUnusedNodes(mesh: Mesh): Mesh {
  const renumbered = new Int32Array(nodeCount(mesh)).fill(-1);
  for (const { nodes } of mesh.blocks) for (let i = 0; i < nodes.length; i++) renumbered[nodes[i]] = 0;
  const kept = indicesWhere(renumbered.length, (node) => renumbered[node] === 0);
  if (kept.length === renumbered.length) return mesh;
  for (let index = 0; index < kept.length; index++) renumbered[kept[index]] = index;
  return renumberNodes(mesh, kept, renumbered);
}

/** The node of a cell type at a natural point, or −1. */
export function nodeAt(type: CellBlock["type"], xi: readonly number[]): number {
  return CELL_TYPES[type].natural.findIndex((own) => own.every((value, axis) => value === xi[axis]));
}
