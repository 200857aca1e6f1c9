import { InputError } from "../support/errors.ts";
import { directSolver } from "./direct/solver.ts";
import { createMatrix, releaseMatrix, type SparseMatrix } from "./matrix.ts";

/** A matrix as a list of entries. Entries at one place add up. */
export interface Triplets {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

function checkTriplets(size: number, { rows, columns, values }: Triplets): void {
  const inside = (index: number): boolean => Number.isInteger(index) && index >= 0 && index < size;
  for (let k = 0; k < Math.max(rows.length, columns.length, values.length); k++) {
    if (inside(rows[k]) && inside(columns[k]) && Number.isFinite(values[k])) continue;
    throw new InputError(
      `Entry ${k}, (${rows[k]}, ${columns[k]}) = ${values[k]}, must be finite and lie in a matrix of size ${size}.`,
    );
  }
}

/** The matrix with the triplets' lower triangle, and its image above the diagonal. */
function symmetricMatrix(size: number, { rows, columns, values }: Triplets): SparseMatrix {
  const sums = Array.from({ length: size }, (_, row) => new Map([[row, 0]]));
  for (let k = 0; k < rows.length; k++) {
    if (rows[k] >= columns[k])
      sums[rows[k]].set(columns[k], (sums[rows[k]].get(columns[k]) ?? 0) + values[k]);
  }
  for (const [row, sum] of sums.entries()) for (const [column, value] of sum) sums[column].set(row, value);

  const rowStart = new Int32Array(size + 1);
  for (const [row, sum] of sums.entries()) rowStart[row + 1] = rowStart[row] + sum.size;
  const matrix = createMatrix(1, rowStart, new Int32Array(rowStart[size]));
  const next = rowStart.slice();
  // Row r is column r too, so writing it as a column leaves every row in ascending order.
  for (const [column, sum] of sums.entries()) {
    for (const [row, value] of sum) {
      matrix.columns[next[row]] = column;
      matrix.values[next[row]++] = value;
    }
  }
  return matrix;
}

/** Solves A x = b for a reduced model of your own. A is symmetric and positive definite; only its lower triangle is read. */
export function solveSparse(A: Triplets, b: Float64Array): Float64Array {
  checkTriplets(b.length, A);
  const matrix = symmetricMatrix(b.length, A);
  const system = directSolver().prepare(matrix);
  try {
    system.factorize("positive");
    return system.solve(b).x;
  } finally {
    system.dispose();
    releaseMatrix(matrix);
  }
}
