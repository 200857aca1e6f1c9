// The coarse matrix C = Pᵀ A P, one coarse node (`group` block rows) at a time: first W = A P for that
// node's columns, then Wᵀ P. The product A P, as large as A itself, is never stored.
import {
  BlockMatrix,
  blockAt,
  findBlock,
  intAt,
  realAt,
  setInt,
  setReal,
  share,
  sortInts,
} from "./blocks/matrix";
import { addProduct, clear } from "./blocks/products";

/** A thread's scratch space. Slots count from 1, and are all 0 between nodes. */
@unmanaged
class Scratch {
  fineSlots: usize;
  fineRows: usize;
  coarseSlots: usize;
  coarseNodes: usize;
  /** W: `group` blocks for each of `fineRows`. */
  products: usize;
}

function scratchOf(table: usize, thread: i32): Scratch {
  return changetype<Scratch>(table + thread * offsetof<Scratch>());
}

/** Lists the rows of W, and returns their number. */
function listFineRows(a: BlockMatrix, t: BlockMatrix, node: i32, scratch: Scratch): i32 {
  const columns = a.columns;
  const slots = scratch.fineSlots;
  let count = 0;
  for (let entry = intAt(t.rowStart, node); entry < intAt(t.rowStart, node + 1); entry++) {
    const row = intAt(t.columns, entry);
    const end = intAt(a.rowStart, row + 1);
    for (let k = intAt(a.rowStart, row); k < end; k++) {
      const column = intAt(columns, k);
      if (intAt(slots, column) !== 0) continue;
      setInt(scratch.fineRows, count++, column);
      setInt(slots, column, count);
    }
  }
  return count;
}

/** Lists the coarse nodes that the rows of W reach, and returns their number. */
function listCoarseNodes(p: BlockMatrix, group: i32, fineCount: i32, scratch: Scratch): i32 {
  const columns = p.columns;
  const slots = scratch.coarseSlots;
  let count = 0;
  for (let i = 0; i < fineCount; i++) {
    const row = intAt(scratch.fineRows, i);
    const end = intAt(p.rowStart, row + 1);
    for (let k = intAt(p.rowStart, row); k < end; k += group) {
      const column = intAt(columns, k);
      if (intAt(slots, column) !== 0) continue;
      setInt(scratch.coarseNodes, count++, column);
      setInt(slots, column, count);
    }
  }
  return count;
}

function resetSlots(slots: usize, list: usize, count: i32): void {
  for (let i = 0; i < count; i++) setInt(slots, intAt(list, i), 0);
}

/** For each coarse node, the number of rows of W and the number of coarse nodes in its row of C. */
export function countCoarseRows(
  task: i32,
  thread: i32,
  tasks: i32,
  matrix: usize,
  prolongator: usize,
  transposed: usize,
  group: i32,
  table: usize,
  fineCounts: usize,
  coarseCounts: usize,
): void {
  const t = changetype<BlockMatrix>(transposed);
  const scratch = scratchOf(table, thread);
  for (let node = share(t.rows, task, tasks); node < share(t.rows, task + 1, tasks); node++) {
    const fineCount = listFineRows(changetype<BlockMatrix>(matrix), t, node, scratch);
    const coarseCount = listCoarseNodes(changetype<BlockMatrix>(prolongator), group, fineCount, scratch);
    setInt(fineCounts, node, fineCount);
    setInt(coarseCounts, node, coarseCount);
    resetSlots(scratch.fineSlots, scratch.fineRows, fineCount);
    resetSlots(scratch.coarseSlots, scratch.coarseNodes, coarseCount);
  }
}

/** Wⱼ = Σᵢ Aᵢⱼᵀ Pᵢ. */
function multiplyByMatrix(
  size: i32,
  a: BlockMatrix,
  p: BlockMatrix,
  t: BlockMatrix,
  group: i32,
  node: i32,
  scratch: Scratch,
): void {
  const columns = a.columns;
  const values = a.values;
  const slots = scratch.fineSlots;
  const products = scratch.products;
  for (let entry = intAt(t.rowStart, node); entry < intAt(t.rowStart, node + 1); entry++) {
    const row = intAt(t.columns, entry);
    const end = intAt(a.rowStart, row + 1);
    for (let g = 0; g < group; g++) {
      const weight = blockAt(p.values, intAt(t.values, entry) + g, size);
      for (let k = intAt(a.rowStart, row); k < end; k++) {
        const target = blockAt(products, (intAt(slots, intAt(columns, k)) - 1) * group + g, size);
        inline.always(addProduct(size, target, blockAt(values, k, size), weight, true));
      }
    }
  }
}

/** The node's rows of C, up to its own columns: Σⱼ Wⱼᵀ Pⱼ. */
function multiplyByProlongator(
  size: i32,
  p: BlockMatrix,
  c: BlockMatrix,
  group: i32,
  node: i32,
  fineCount: i32,
  scratch: Scratch,
): void {
  const columns = p.columns;
  const values = p.values;
  const slots = scratch.coarseSlots;
  const limit = (node + 1) * group;
  for (let g = 0; g < group; g++) {
    const coarseRow = blockAt(c.values, intAt(c.rowStart, node * group + g), size);
    for (let i = 0; i < fineCount; i++) {
      const row = intAt(scratch.fineRows, i);
      const product = blockAt(scratch.products, i * group + g, size);
      const end = intAt(p.rowStart, row + 1);
      for (let k = intAt(p.rowStart, row); k < end && intAt(columns, k) < limit; k++) {
        const target = blockAt(coarseRow, intAt(slots, intAt(columns, k)) - 1, size);
        inline.always(addProduct(size, target, product, blockAt(values, k, size), true));
      }
    }
  }
}

/** Writes the node's columns, clears its values, and points each column's slot at its place in the row. */
function layOutRows(c: BlockMatrix, group: i32, node: i32, coarseCount: i32, scratch: Scratch): void {
  sortInts(scratch.coarseNodes, coarseCount);
  for (let g = 0; g < group; g++) {
    const first = intAt(c.rowStart, node * group + g);
    clear(blockAt(c.values, first, c.size), coarseCount * group * c.size * c.size);
    for (let i = 0; i < coarseCount; i++) {
      for (let h = 0; h < group; h++) {
        const column = intAt(scratch.coarseNodes, i) + h;
        setInt(c.columns, first + i * group + h, column);
        setInt(scratch.coarseSlots, column, i * group + h + 1);
      }
    }
  }
}

/** The columns of C and its lower triangle. */
export function fillCoarseRows(
  task: i32,
  thread: i32,
  tasks: i32,
  matrix: usize,
  prolongator: usize,
  transposed: usize,
  group: i32,
  table: usize,
  coarse: usize,
): void {
  const a = changetype<BlockMatrix>(matrix);
  const p = changetype<BlockMatrix>(prolongator);
  const t = changetype<BlockMatrix>(transposed);
  const c = changetype<BlockMatrix>(coarse);
  const scratch = scratchOf(table, thread);
  for (let node = share(t.rows, task, tasks); node < share(t.rows, task + 1, tasks); node++) {
    const fineCount = listFineRows(a, t, node, scratch);
    const coarseCount = listCoarseNodes(p, group, fineCount, scratch);
    layOutRows(c, group, node, coarseCount, scratch);
    clear(scratch.products, fineCount * group * a.size * a.size);
    if (a.size === 3) {
      inline.always(multiplyByMatrix(3, a, p, t, group, node, scratch));
      inline.always(multiplyByProlongator(3, p, c, group, node, fineCount, scratch));
    } else {
      multiplyByMatrix(a.size, a, p, t, group, node, scratch);
      multiplyByProlongator(a.size, p, c, group, node, fineCount, scratch);
    }
    resetSlots(scratch.fineSlots, scratch.fineRows, fineCount);
    resetSlots(
      scratch.coarseSlots,
      c.columns + 4 * <usize>intAt(c.rowStart, node * group),
      coarseCount * group,
    );
  }
}

/** Copies the lower triangle to the upper. */
export function mirrorRows(task: i32, _thread: i32, tasks: i32, matrix: usize): void {
  const c = changetype<BlockMatrix>(matrix);
  const size = c.size;
  for (let row = share(c.rows, task, tasks); row < share(c.rows, task + 1, tasks); row++) {
    for (let k = findBlock(c, row, row) + 1; k < intAt(c.rowStart, row + 1); k++) {
      const source = blockAt(c.values, findBlock(c, intAt(c.columns, k), row), size);
      const target = blockAt(c.values, k, size);
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++) setReal(target, i * size + j, realAt(source, j * size + i));
    }
  }
}
