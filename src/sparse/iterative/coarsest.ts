import { type BlockMatrix, patternOf } from "../block-matrix.ts";
import { analyzeDirect } from "../direct/analysis.ts";
import { Factor } from "../direct/factor.ts";
import type { SparseMatrix } from "../matrix.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { SystemHints } from "../solver.ts";
import type { Grid } from "./grid.ts";

/** A pivot this small beside its diagonal entry is what rounding leaves of a zero. */
const SINGULAR_PIVOT = 1e-12;

/** Cholesky's method on the last level. */
export interface Coarsest {
  /** x ← A⁻¹ b. */
  solve(b: number, x: number): void;
  /** The operations in one `solve`. */
  readonly work: number;
  /** A pivot was missing, and its unknown is held at zero. Either the finest matrix is singular, or P is. */
  readonly doubtful: boolean;
}

/** The level as the direct solver takes it. */
function exportMatrix(space: Workspace, matrix: BlockMatrix): SparseMatrix {
  const { size } = matrix;
  const { start, items } = patternOf(space, matrix);
  const values = space.f64(matrix.values, matrix.blocks * size * size).slice();
  // A fixed unknown, or a motion that an aggregate is too small to have, leaves an empty row.
  for (let row = 0; row < matrix.rows; row++) {
    const diagonal = items.indexOf(row, start[row]) * size * size;
    for (let i = 0; i < size; i++) values[diagonal + i * (size + 1)] ||= 1;
  }
  return { blockSize: size, blockRows: matrix.rows, rowStart: start.slice(), columns: items.slice(), values };
}

function hintsOf({ matrix, group, points }: Grid): SystemHints {
  if (points.every((x) => x === 0)) return {};
  const coordinates = new Float64Array(3 * matrix.rows).map(
    (_, i) => points[3 * Math.floor(i / 3 / group) + (i % 3)],
  );
  return { points: { dimension: 3, coordinates } };
}

export function factorCoarsest(space: Workspace, grid: Grid): Coarsest {
  const matrix = exportMatrix(space, grid.matrix);
  const analysis = analyzeDirect(matrix, hintsOf(grid));
  const factor = new Factor(space, matrix, analysis);
  factor.compute("cholesky");
  return {
    solve: (b, x) => factor.substitute(b, x),
    work: 4 * analysis.fill.entries,
    doubtful: factor.weakestPivot().size < SINGULAR_PIVOT,
  };
}
