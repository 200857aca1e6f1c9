import { type BlockMatrix, createBlockMatrix, type Lists, patternOf } from "../block-matrix.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { SystemHints } from "../solver.ts";
import { type Coarsening, coupledUnknowns, gridFromHints, spatialPoints } from "./grid.ts";
import { Transfer } from "./transfer.ts";

/** An edge this many times longer than the shortest at its ends keeps its middle node. */
const LONG_EDGE = 3;
/** A level that keeps more than this share of the rows is not worth having. */
const MOST_KEPT = 0.8;

/** The level of the linear cells under quadratic ones, if the hints describe one. */
export function coarsenToLinear(
  space: Workspace,
  matrix: BlockMatrix,
  hints: SystemHints,
): Coarsening | undefined {
  const coarseSpace = hints.coarseSpace?.();
  if (!coarseSpace) return undefined;
  const parents = { start: coarseSpace.parentStart, items: coarseSpace.parents };
  const coupled = coupledUnknowns(space, matrix);
  const long = findLongEdges(parents, spatialPoints(hints, matrix.rows));
  const coarseRowOf = new Int32Array(matrix.rows).fill(-1);
  const kept: number[] = [];
  for (let row = 0; row < matrix.rows; row++) {
    if (coupled[row] && (long[row] || !followsParents(row, parents, coupled)))
      coarseRowOf[row] = kept.push(row) - 1;
  }
  if (kept.length === 0 || kept.length > MOST_KEPT * matrix.rows) return undefined;
  const transfer = new Transfer(
    space,
    interpolation(space, matrix.size, parents, coupled, coarseRowOf),
    kept.length,
    1,
  );
  return { transfer, grid: gridFromHints(space, transfer.project(matrix), hints, Int32Array.from(kept)) };
}

/** A parent that is fixed or a slave, where its child is free, cannot say how the child moves. */
function followsParents(row: number, { start, items }: Lists, coupled: Uint8Array): boolean {
  for (let k = start[row]; k < start[row + 1]; k++) {
    if (items[k] === row || coupled[row] & ~coupled[items[k]]) return false;
  }
  return start[row + 1] > start[row];
}

/**
 * Along a long thin cell, quadratic motions cost little energy. The smoother cannot remove them, so
 * the coarse level has to hold them.
 */
function findLongEdges({ start, items }: Lists, points: Float64Array): Uint8Array {
  const rows = start.length - 1;
  const distance = (i: number, j: number): number =>
    Math.sqrt(
      (points[3 * i] - points[3 * j]) ** 2 +
        (points[3 * i + 1] - points[3 * j + 1]) ** 2 +
        (points[3 * i + 2] - points[3 * j + 2]) ** 2,
    );
  const shortest = new Float64Array(rows).fill(Number.POSITIVE_INFINITY);
  for (let row = 0; row < rows; row++) {
    for (let k = start[row]; k < start[row + 1]; k++) {
      if (items[k] !== row) shortest[items[k]] = Math.min(shortest[items[k]], distance(row, items[k]));
    }
  }
  const long = new Uint8Array(rows);
  for (let row = 0; row < rows; row++) {
    let excess = 0;
    for (let k = start[row]; k < start[row + 1]; k++)
      excess += distance(row, items[k]) - LONG_EDGE * shortest[items[k]];
    long[row] = Number(excess > 0);
  }
  return long;
}

/** P: a kept row copies its coarse row, and any other takes the mean of its parents'. */
function interpolation(
  space: Workspace,
  size: number,
  parents: Lists,
  coupled: Uint8Array,
  coarseRowOf: Int32Array,
): BlockMatrix {
  const rows = coupled.length;
  const start = new Int32Array(rows + 1);
  for (let row = 0; row < rows; row++) {
    const count = coarseRowOf[row] >= 0 ? 1 : parents.start[row + 1] - parents.start[row];
    start[row + 1] = start[row] + (coupled[row] ? count : 0);
  }
  const prolongator = createBlockMatrix(space, size, start);
  const columns = patternOf(space, prolongator).items;
  const values = space.f64(prolongator.values, prolongator.blocks * size * size).fill(0);
  for (let row = 0; row < rows; row++) {
    for (let k = start[row]; k < start[row + 1]; k++) {
      const source = coarseRowOf[row] >= 0 ? row : parents.items[parents.start[row] + k - start[row]];
      let at = k;
      for (; at > start[row] && columns[at - 1] > coarseRowOf[source]; at--) columns[at] = columns[at - 1];
      columns[at] = coarseRowOf[source];
      for (let i = 0; i < size; i++)
        values[(k * size + i) * size + i] = ((coupled[row] >> i) & 1) / (start[row + 1] - start[row]);
    }
  }
  return prolongator;
}
