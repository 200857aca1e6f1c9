import { type BlockMatrix, split } from "../block-matrix.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { SystemHints } from "../solver.ts";
import type { Transfer } from "./transfer.ts";

/** What coarsening needs to know about a level. */
export interface Grid {
  readonly matrix: BlockMatrix;
  /** Block rows in a node. An aggregate's six rigid motions are two rows of 3 × 3 blocks. */
  readonly group: number;
  /** See `coupledUnknowns`. */
  readonly coupled: Uint8Array;
  /** Three coordinates for each node; all zero if none are known. */
  readonly points: Float64Array;
  /** The address of the near-null space: `modeGroup` blocks for each block row. */
  readonly modes: number;
  readonly modeGroup: number;
}

/** A coarser level and the way to it. */
export interface Coarsening {
  readonly transfer: Transfer;
  readonly grid: Grid;
}

/** For each block row, a bit for each unknown that is coupled to another, and so is not fixed. */
export function coupledUnknowns(space: Workspace, matrix: BlockMatrix): Uint8Array {
  const address = space.reserve(matrix.rows);
  space.parallel("findCoupled", ...split(50 * matrix.rows), matrix.address, address);
  const masks = space.u8(address, matrix.rows).slice();
  space.free(address);
  return masks;
}

/** Writes a mode's coupled entries into its column of the blocks, scaled so that the largest is 1. */
function writeMode(
  column: Float64Array,
  size: number,
  modeGroup: number,
  coupled: Uint8Array,
  entry: (row: number, i: number) => number,
): void {
  let largest = 0;
  for (let row = 0; row < coupled.length; row++) {
    for (let i = 0, at = row * modeGroup * size * size; i < size; i++, at += size) {
      if ((coupled[row] >> i) & 1) column[at] = entry(row, i);
      largest = Math.max(largest, Math.abs(column[at]));
    }
  }
  for (let row = 0; row < coupled.length && largest > 0; row++) {
    for (let i = 0, at = row * modeGroup * size * size; i < size; i++, at += size) column[at] /= largest;
  }
}

/** The grid of `matrix`, whose block row i is the caller's block row `rows[i]` (or i itself). */
export function gridFromHints(
  space: Workspace,
  matrix: BlockMatrix,
  hints: SystemHints,
  rows?: Int32Array,
): Grid {
  const { size } = matrix;
  const shifts = Array.from({ length: size }, (_, axis) => (_row: number, i: number) => Number(i === axis));
  const vectors = hints.nearNullSpace?.length ? hints.nearNullSpace : shifts;
  const modeGroup = Math.ceil(vectors.length / size);
  const coupled = coupledUnknowns(space, matrix);
  const length = matrix.rows * modeGroup * size * size;
  const modes = space.allocate(8 * length);
  const values = space.f64(modes, length);
  for (const [j, vector] of vectors.entries()) {
    const column = values.subarray((j - (j % size)) * size + (j % size));
    writeMode(column, size, modeGroup, coupled, (row, i) => vector(rows ? rows[row] : row, i));
  }
  return { matrix, group: 1, coupled, points: spatialPoints(hints, matrix.rows, rows), modes, modeGroup };
}

export function spatialPoints(hints: SystemHints, count: number, rows?: Int32Array): Float64Array {
  const points = new Float64Array(3 * count);
  if (!hints.points) return points;
  const { dimension, coordinates } = hints.points;
  for (let row = 0; row < count; row++) {
    const source = dimension * (rows ? rows[row] : row);
    for (let axis = 0; axis < dimension; axis++) points[3 * row + axis] = coordinates[source + axis];
  }
  return points;
}
