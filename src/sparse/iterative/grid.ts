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

/** The grid of `matrix`, whose block row i is the caller's block row `rows[i]` (or i itself). */
export function gridFromHints(
  space: Workspace,
  matrix: BlockMatrix,
  hints: SystemHints,
  rows?: Int32Array,
): Grid {
  const { size } = matrix;
  const vectors = hints.nearNullSpace ?? [];
  const modeGroup = Math.max(1, Math.ceil(vectors.length / size));
  const coupled = coupledUnknowns(space, matrix);
  const length = matrix.rows * modeGroup * size * size;
  const modes = space.allocate(8 * length);
  const values = space.f64(modes, length);
  for (let row = 0; row < matrix.rows; row++) {
    const source = rows ? rows[row] : row;
    for (let i = 0; i < size; i++) {
      if (!((coupled[row] >> i) & 1)) continue;
      const first = (row * modeGroup * size + i) * size;
      if (vectors.length === 0) values[first + i] = 1;
      for (let j = 0; j < vectors.length; j++)
        values[first + (j - (j % size)) * size + (j % size)] = vectors[j](source, i);
    }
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
