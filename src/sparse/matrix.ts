/**
 * A square matrix in block compressed-sparse-row form. Both triangles are stored, the pattern is
 * symmetric, every diagonal block is present and each row's columns ascend.
 */
export interface SparseMatrix {
  /** Rows and columns in a block: 1, 2 or 3. */
  readonly blockSize: number;
  /** The matrix has `blockRows * blockSize` rows. */
  readonly blockRows: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  /** One row-major block for each entry of `columns`. */
  readonly values: Float64Array;
}

/** A zero matrix on the given pattern. */
export function createMatrix(blockSize: number, rowStart: Int32Array, columns: Int32Array): SparseMatrix {
  const values = new Float64Array(columns.length * blockSize * blockSize);
  return { blockSize, blockRows: rowStart.length - 1, rowStart, columns, values };
}
