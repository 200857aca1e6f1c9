import { type BlockMatrix, importMatrix } from "./block-matrix.ts";
import type { SparseMatrix } from "./matrix.ts";
import { Workspace } from "./runtime/workspace.ts";

/** The index of a block, which the pattern must hold. */
export function blockIndex({ rowStart, columns }: SparseMatrix, row: number, column: number): number {
  let low = rowStart[row];
  // A binary search with no branch to mispredict.
  for (let count = rowStart[row + 1] - low; count > 1; ) {
    const half = count >> 1;
    low += half & ((columns[low + half] - column - 1) >> 31);
    count -= half;
  }
  if (columns[low] !== column)
    throw new Error(`Block rows ${row} and ${column} were not declared as coupled.`);
  return low;
}

/** Adds a dense matrix, given row by row, on the first `count` of the block `rows`. Those of −1 are left out. */
export function addDense(matrix: SparseMatrix, rows: Int32Array, count: number, dense: Float64Array): void {
  const { values, rowStart, columns, blockSize: n } = matrix;
  const size = count * n;
  for (let a = 0; a < count; a++) {
    if (rows[a] < 0) continue;
    const last = rowStart[rows[a] + 1] - 1;
    for (let b = 0, block = last; b < count; b++) {
      if (rows[b] < 0) continue;
      // Neighbours often follow each other in the row, which spares the search.
      block =
        block < last && columns[block + 1] === rows[b] ? block + 1 : blockIndex(matrix, rows[a], rows[b]);
      let to = block * n * n;
      for (let i = 0, from = (a * size + b) * n; i < n; i++, from += size, to += n) {
        values[to] += dense[from];
        if (n > 1) values[to + 1] += dense[from + 1];
        if (n > 2) values[to + 2] += dense[from + 2];
      }
    }
  }
}

/** Half a megabyte, which stays in the cache. A 27-node cell has 6,561 entries. */
const BATCH_ENTRIES = 65_536;

interface Batch {
  readonly rows: Int32Array;
  readonly entries: Float64Array;
}

/**
 * `addDense` for a matrix in shared kernel memory. One thread sums a batch while the caller computes the
 * next. The order of the sums, and so the result, is the same on any number of threads.
 */
export class BatchedSum {
  private readonly space: Workspace;
  private readonly matrix: BlockMatrix;
  /** The one being filled, and the one being summed. */
  private readonly batches: Batch[];
  private count = 0;
  private rowsUsed = 0;
  private entriesUsed = 0;
  private pending: (() => void) | undefined;

  constructor(matrix: SparseMatrix, threads: number | undefined) {
    const space = new Workspace(threads);
    this.space = space;
    this.matrix = importMatrix(space, matrix);
    this.batches = [0, 1].map(() => ({
      rows: space.i32(space.reserve(8 * BATCH_ENTRIES), 2 * BATCH_ENTRIES),
      entries: space.f64(space.reserve(8 * BATCH_ENTRIES), BATCH_ENTRIES),
    }));
    space.expect(matrix.values.length * 100);
  }

  add(rows: Int32Array, count: number, dense: Float64Array): void {
    const length = (count * this.matrix.size) ** 2;
    if (this.entriesUsed + length > BATCH_ENTRIES) this.send();
    const batch = this.batches[0];
    batch.rows[this.rowsUsed++] = count;
    for (let a = 0; a < count; a++) batch.rows[this.rowsUsed++] = rows[a];
    batch.entries.set(dense.length === length ? dense : dense.subarray(0, length), this.entriesUsed);
    this.entriesUsed += length;
    this.count++;
  }

  /** Waits for the batch being summed. Until the next `add`, the caller may write to the matrix. */
  pause(): void {
    const { pending } = this;
    this.pending = undefined;
    pending?.();
  }

  /** Sums all that has been added. */
  flush(): void {
    this.send();
    this.pause();
  }

  dispose(): void {
    try {
      this.pause();
    } finally {
      this.space.dispose();
    }
  }

  private send(): void {
    this.pause();
    const { rows, entries } = this.batches[0];
    this.pending = this.space.background(
      "addBatch",
      this.matrix.address,
      this.count,
      rows.byteOffset,
      entries.byteOffset,
    );
    this.batches.reverse();
    this.count = this.rowsUsed = this.entriesUsed = 0;
  }
}
