import { platform } from "./runtime/threads.node.ts";
import { Workspace } from "./runtime/workspace.ts";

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

/** From this size on, a matrix's values live in kernel memory, where the solvers read them in place. */
const RESIDENT_BYTES = 4e6;

const residents = new WeakMap<Float64Array, Workspace>();

/** A zero matrix on the given pattern. Pass it to `releaseMatrix` when done. */
export function createMatrix(blockSize: number, rowStart: Int32Array, columns: Int32Array): SparseMatrix {
  const length = columns.length * blockSize * blockSize;
  const pattern = { blockSize, blockRows: rowStart.length - 1, rowStart, columns };
  if (!platform.shared || 8 * length < RESIDENT_BYTES)
    return { ...pattern, values: new Float64Array(length) };
  const workspace = new Workspace(1);
  const values = workspace.f64(workspace.allocate(8 * length), length);
  residents.set(values, workspace);
  return { ...pattern, values };
}

/** Gives back a matrix's memory. Its values must not be used again. */
export function releaseMatrix(matrix: SparseMatrix): void {
  residents.get(matrix.values)?.dispose();
  residents.delete(matrix.values);
}

/** The address of the values if they live in kernel memory; if not, a solver must copy them there. */
export function residentAddress(matrix: SparseMatrix): number | undefined {
  return residents.has(matrix.values) ? matrix.values.byteOffset : undefined;
}
