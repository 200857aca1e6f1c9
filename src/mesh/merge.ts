import { concatenate } from "../support/arrays.ts";
import { positive } from "../support/checks.ts";
import { InputError } from "../support/errors.ts";
import { boundaryFaces } from "./boundary.ts";
import type { CellType } from "./cell-types.ts";
import { derive, renumberNodes } from "./derive.ts";
import { type CellBlock, cellCount, cellOf, cellSet, type Mesh, nodeCount } from "./mesh.ts";
import { facesWhere, indicesWhere, mapSets, type Sets, uniteSets } from "./sets.ts";
import { boundingBox, distance } from "./vectors.ts";

/** What `merge` takes. */
export interface MergeOptions {
  /** Whether coincident nodes become one (the default). Bodies in contact are merged without. */
  readonly weld?: boolean;
  /** How near is coincident; by default 10⁻⁹ of the diagonal of the whole. */
  readonly tolerance?: number;
}

/** Neighbouring blocks of one type become one, which leaves the cells' numbers as they were. */
function joinBlocks(blocks: readonly CellBlock[]): CellBlock[] {
  const runs: { type: CellType; parts: Int32Array[] }[] = [];
  for (const { type, nodes } of blocks) {
    if (runs.at(-1)?.type !== type) runs.push({ type, parts: [] });
    runs[runs.length - 1].parts.push(nodes);
  }
  return runs.map(({ type, parts }) => ({ type, nodes: concatenate(Int32Array, parts) }));
}

function sideBySide(meshes: readonly Mesh[]): Mesh {
  let [firstNode, firstCell] = [0, 0];
  const shifted = meshes.map((mesh) => {
    const shiftNodes = (nodes: Int32Array): Int32Array => nodes.map((node) => node + firstNode);
    const part = {
      blocks: mesh.blocks.map(({ type, nodes }) => ({ type, nodes: shiftNodes(nodes) })),
      nodeSets: mapSets(mesh.nodeSets, shiftNodes),
      faceSets: mapSets(mesh.faceSets, (pairs) =>
        pairs.map((value, i) => (i % 2 === 0 ? value + firstCell : value)),
      ),
      cellSets: mapSets(mesh.cellSets, (cells) => cells.map((cell) => cell + firstCell)),
    };
    firstNode += nodeCount(mesh);
    firstCell += cellCount(mesh);
    return part;
  });
  const unite = (kind: "nodeSets" | "faceSets" | "cellSets", width: 1 | 2): Sets =>
    uniteSets(
      shifted.flatMap((part) => Object.entries(part[kind])),
      width,
    );
  return {
    dimension: meshes[0].dimension,
    coordinates: concatenate(
      Float64Array,
      meshes.map((mesh) => mesh.coordinates),
    ),
    blocks: joinBlocks(shifted.flatMap((part) => part.blocks)),
    nodeSets: unite("nodeSets", 1),
    faceSets: unite("faceSets", 2),
    cellSets: unite("cellSets", 1),
  };
}

/** A unit vector along which the nodes of no regular mesh line up. */
const SKEW = [0.5773, 0.6911, 0.4347];

/** For each node, the lowest node that coincides with it. Sorted along a skew line, those are neighbours. */
function findTwins(mesh: Mesh, tolerance: number): Int32Array {
  const { coordinates, dimension } = mesh;
  const keys = new Float64Array(nodeCount(mesh));
  for (let i = 0; i < coordinates.length; i++)
    keys[Math.floor(i / dimension)] += SKEW[i % dimension] * coordinates[i];
  const twins = new Int32Array(keys.length).map((_, node) => node);
  const sorted = twins.slice().sort((a, b) => keys[a] - keys[b]);
  const lowest = (node: number): number => (twins[node] === node ? node : lowest(twins[node]));
  for (let i = 1; i < sorted.length; i++) {
    for (let j = i - 1; j >= 0 && keys[sorted[i]] - keys[sorted[j]] <= tolerance; j--) {
      let square = 0;
      for (let axis = 0; axis < dimension; axis++) {
        square +=
          (coordinates[sorted[i] * dimension + axis] - coordinates[sorted[j] * dimension + axis]) ** 2;
      }
      if (square > tolerance ** 2) continue;
      const [a, b] = [lowest(sorted[i]), lowest(sorted[j])];
      twins[Math.max(a, b)] = Math.min(a, b);
    }
  }
  return twins.map((_, node) => lowest(node));
}

function outerFaces(mesh: Mesh): Set<number> {
  const pairs = boundaryFaces(mesh);
  return new Set(Array.from({ length: pairs.length / 2 }, (_, i) => 8 * pairs[2 * i] + pairs[2 * i + 1]));
}

/** A set that welding has buried only in part keeps its outer faces; one buried whole is kept whole. */
function trimBuried(mesh: Mesh, wasOuter: Set<number>): Sets {
  const isOuter = outerFaces(mesh);
  return mapSets(mesh.faceSets, (pairs) => {
    const kept = facesWhere(
      pairs,
      (cell, face) => isOuter.has(8 * cell + face) || !wasOuter.has(8 * cell + face),
    );
    return kept.length > 0 ? kept : pairs;
  });
}

/**
 * Joins meshes, keeping their cells in order and uniting sets of one name. Faces that welding buries
 * leave their set, so two rectangles side by side have one "left"; a set buried whole stays, as an interface.
 */
export function merge(meshes: readonly Mesh[], { weld = true, tolerance }: MergeOptions = {}): Mesh {
  if (meshes.length === 0 || meshes.some((mesh) => mesh.dimension !== meshes[0].dimension)) {
    throw new InputError("merge needs one mesh or more, all 2D or all 3D.");
  }
  const loose = sideBySide(meshes);
  if (!weld) return loose;
  if (tolerance !== undefined) positive("The tolerance", tolerance);
  const { min, max } = boundingBox(loose);
  const twins = findTwins(loose, tolerance ?? 1e-9 * distance(min, max));
  const kept = indicesWhere(twins.length, (node) => twins[node] === node);
  const renumbered = new Int32Array(twins.length);
  for (const [index, node] of kept.entries()) renumbered[node] = index;
  const welded = renumberNodes(
    loose,
    kept,
    twins.map((twin) => renumbered[twin]),
  );
  return { ...welded, faceSets: trimBuried(welded, outerFaces(loose)) };
}

/** The cells of one set as a mesh of their own, with their share of every set. */
export function extractCells(mesh: Mesh, name: string): Mesh {
  const parents = Int32Array.from(new Set(cellSet(mesh, name))).sort();
  const blocks = joinBlocks(Array.from(parents, (cell) => cellOf(mesh, cell)));
  return derive(mesh, { ...mesh, blocks, parents, origins: (node) => [node] });
}
