import { residentAddress, type SparseMatrix } from "./matrix.ts";
import type { Workspace } from "./runtime/workspace.ts";

/** A block-CSR matrix in kernel memory. */
export interface BlockMatrix {
  readonly size: number;
  readonly rows: number;
  readonly blocks: number;
  readonly rowStart: number;
  readonly columns: number;
  readonly values: number;
  /** The address of the record by which the kernels know it. */
  readonly address: number;
}

/** Rows of differing lengths: row i is `items[start[i] … start[i + 1])`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

const TASK_WORK = 5e4;
const MAX_TASKS = 256;

/** How many tasks to cut a job into. It ignores the threads, so that results do not depend on them. */
export function taskCount(work: number): number {
  return Math.max(1, Math.min(MAX_TASKS, Math.floor(work / TASK_WORK)));
}

/** The operations in one product with a vector. */
export function productWork(matrix: BlockMatrix): number {
  return 2 * matrix.blocks * matrix.size ** 2;
}

/** The leading arguments of `Workspace.parallel` for a kernel that shares out its own rows. */
export function split(work: number): [tasks: number, work: number, tasks: number] {
  return [taskCount(work), work, taskCount(work)];
}

/** Copies a pattern into kernel memory. Columns that are not given, and values, are left to be written. */
export function createBlockMatrix(
  space: Workspace,
  size: number,
  start: Int32Array,
  items?: Int32Array,
  values?: number,
): BlockMatrix {
  const rows = start.length - 1;
  const blocks = start[rows];
  const rowStart = space.copy(start);
  const columns = items ? space.copy(items.subarray(0, blocks)) : space.reserve(4 * blocks);
  values ??= space.reserve(8 * size * size * blocks);
  const address = space.copy(Int32Array.of(size, rows, rowStart, columns, values));
  return { size, rows, blocks, rowStart, columns, values, address };
}

export function freeBlockMatrix(space: Workspace, { rowStart, columns, values, address }: BlockMatrix): void {
  space.free(rowStart, columns, values, address);
}

/** The caller's matrix, its values read in place if they are in kernel memory already. */
export function importMatrix(space: Workspace, matrix: SparseMatrix): BlockMatrix {
  const values = residentAddress(matrix) ?? space.copy(matrix.values);
  return createBlockMatrix(space, matrix.blockSize, matrix.rowStart, matrix.columns, values);
}

/** Views of the pattern, good until the next allocation. */
export function patternOf(space: Workspace, matrix: BlockMatrix): Lists {
  return {
    start: space.i32(matrix.rowStart, matrix.rows + 1),
    items: space.i32(matrix.columns, matrix.blocks),
  };
}

/** Sorts 0 … keys.length − 1 into `count` lists by key, leaving out negative keys. */
export function groupByKey(keys: Int32Array, count: number): Lists {
  const start = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i] + 1]++;
  for (let key = 0; key < count; key++) start[key + 1] += start[key];
  const items = new Int32Array(start[count]);
  const next = start.slice(0, count);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) items[next[keys[i]]++] = i;
  return { start, items };
}

export function longestList(start: Int32Array): number {
  let longest = 0;
  for (let i = 1; i < start.length; i++) longest = Math.max(longest, start[i] - start[i - 1]);
  return longest;
}

/** result ← A x, or result += A x. */
export function multiply(
  space: Workspace,
  matrix: BlockMatrix,
  x: number,
  result: number,
  add = false,
): void {
  space.parallel("multiplyRows", ...split(productWork(matrix)), matrix.address, x, result, Number(add));
}
