import { analyzeDirect } from "../direct/analysis.ts";
import { estimateDirect } from "../direct/estimate.ts";
import { Factor } from "../direct/factor.ts";
import type { SparseMatrix } from "../matrix.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { SystemHints } from "../solver.ts";
import { findBlock, patternOf } from "./block-matrix.ts";
import type { Grid } from "./grid.ts";

/** Cholesky's method on the last level. */
export interface Coarsest {
  /** x ← A⁻¹ b. */
  solve(b: number, x: number): void;
  /** The operations in one `solve`. */
  readonly work: number;
  /** A has no factor, and so the finest matrix is not positive definite either. */
  readonly singular: boolean;
}

/** The grid as the direct solver wants it, but for the values. */
function describe(space: Workspace, { matrix, group, points }: Grid): [SparseMatrix, SystemHints] {
  const { start, items } = patternOf(space, matrix);
  const coordinates = new Float64Array(3 * matrix.rows);
  for (let i = 0; i < coordinates.length; i++)
    coordinates[i] = points[3 * Math.floor(i / 3 / group) + (i % 3)];
  const values = space.f64(matrix.values, matrix.blocks * matrix.size ** 2);
  return [
    {
      blockSize: matrix.size,
      blockRows: matrix.rows,
      rowStart: start.slice(),
      columns: items.slice(),
      values,
    },
    points.some((x) => x !== 0) ? { points: { dimension: 3, coordinates } } : {},
  ];
}

/** About how many operations it would take to factorise this level. */
export function factorisationWork(space: Workspace, grid: Grid): number {
  return estimateDirect(...describe(space, grid)).flops;
}

export function factorCoarsest(space: Workspace, grid: Grid): Coarsest {
  const [pattern, hints] = describe(space, grid);
  const matrix = { ...pattern, values: pattern.values.slice() };
  const size = matrix.blockSize;
  // A fixed unknown, or a motion that an aggregate is too small to have, leaves an empty row.
  for (let row = 0; row < matrix.blockRows; row++) {
    const first = findBlock({ start: matrix.rowStart, items: matrix.columns }, row, row) * size * size;
    for (let i = 0; i < size; i++) matrix.values[first + i * (size + 1)] ||= 1;
  }
  const analysis = analyzeDirect(matrix, hints);
  const factor = new Factor(space, matrix, analysis);
  factor.compute("cholesky");
  return {
    solve: (b, x) => factor.substitute(b, x),
    work: 4 * analysis.fill.entries,
    singular: factor.weakestPivot().size === 0,
  };
}
