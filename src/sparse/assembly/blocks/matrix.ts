/** A block-CSR matrix, not necessarily square, as src/sparse/block-matrix.ts lays it out. */
@unmanaged
export class BlockMatrix {
  size: i32;
  rows: i32;
  rowStart: usize;
  columns: usize;
  values: usize;
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

export function realAt(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}

export function setReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((<usize>index) << 3), value);
}

export function blockAt(array: usize, index: i32, size: i32): usize {
  return array + <usize>index * <usize>(8 * size * size);
}

/** Where task number `task` starts when `count` items are shared among `tasks`. */
export function share(count: i32, task: i32, tasks: i32): i32 {
  return <i32>((<i64>count * task) / tasks);
}

/** The index of the block at (row, column), which must be in the pattern. */
export function findBlock(a: BlockMatrix, row: i32, column: i32): i32 {
  const columns = a.columns;
  let low = intAt(a.rowStart, row);
  for (let count = intAt(a.rowStart, row + 1) - low; count > 1; ) {
    const half = count >> 1;
    low += half & ((intAt(columns, low + half) - column - 1) >> 31);
    count -= half;
  }
  return low;
}

/** Shell's sort, for the short lists that make a row. */
export function sortInts(array: usize, count: i32): void {
  for (let gap = count; gap > 1; ) {
    gap = gap / 3 + 1 < gap ? gap / 3 + 1 : 1;
    for (let i = gap; i < count; i++) {
      const value = intAt(array, i);
      let j = i;
      for (; j >= gap && intAt(array, j - gap) > value; j -= gap) setInt(array, j, intAt(array, j - gap));
      setInt(array, j, value);
    }
  }
}
