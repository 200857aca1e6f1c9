// Adds a batch of small dense matrices into a sparse one.
import { BlockMatrix, blockAt, findBlock, intAt, realAt, setReal } from "./blocks/matrix";

/** Adds the block at `source`, whose rows are `stride` bytes apart. */
function addBlock(size: i32, target: usize, source: usize, stride: usize): void {
  for (let i = 0; i < size; i++, target += 8 * size, source += stride) {
    if (size > 1) v128.store(target, f64x2.add(v128.load(target), v128.load(source)));
    if (size !== 2) setReal(target, size - 1, realAt(target, size - 1) + realAt(source, size - 1));
  }
}

/**
 * `rows` holds, for each of `count` matrices, its number of block rows and then which they are, with −1
 * for one to leave out. `entries` holds the matrices one after another.
 */
export function addBatch(
  _task: i32,
  _thread: i32,
  matrix: usize,
  count: i32,
  rows: usize,
  entries: usize,
): void {
  const a = changetype<BlockMatrix>(matrix);
  const size = a.size;
  for (; count > 0; count--) {
    const length = load<i32>(rows);
    const stride: usize = 8 * size * length;
    for (let i = 1; i <= length; i++, entries += size * <i32>stride) {
      const row = intAt(rows, i);
      for (let j = 1; j <= length && row >= 0; j++) {
        const column = intAt(rows, j);
        if (column < 0) continue;
        const target = blockAt(a.values, findBlock(a, row, column), size);
        inline.always(addBlock(size, target, entries + 8 * size * (j - 1), stride));
      }
    }
    rows += 4 * (length + 1);
  }
}
