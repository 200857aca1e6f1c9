// The kernels of a multigrid cycle: products with a vector, and Gauss–Seidel sweeps.
import { BlockMatrix, blockAt, intAt, share } from "./blocks/matrix";
import { clear } from "./blocks/products";

// One block row of a vector. Globals belong to the instance, so each thread has its own.
let y0: f64 = 0;
let y1: f64 = 0;
let y2: f64 = 0;

function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Reads the nine entries of a block as four pairs and one more, each against its part of x. */
function gather3(block: usize, column: usize, first: usize, x: usize): void {
  let s01 = f64x2.splat(0);
  let s23 = s01;
  let s45 = s01;
  let s67 = s01;
  let s8 = 0.0;
  for (; column >= first; column -= 4, block -= 72) {
    const at = x + 24 * load<usize>(column);
    const x01 = v128.load(at);
    const x12 = v128.load(at, 8);
    s01 = f64x2.add(s01, f64x2.mul(v128.load(block), x01));
    s23 = f64x2.add(s23, f64x2.mul(v128.load(block, 16), f64x2.shuffle(x12, x01, 1, 2)));
    s45 = f64x2.add(s45, f64x2.mul(v128.load(block, 32), x12));
    s67 = f64x2.add(s67, f64x2.mul(v128.load(block, 48), x01));
    s8 += load<f64>(block, 64) * load<f64>(at, 16);
  }
  y0 = sumLanes(s01) + f64x2.extract_lane(s23, 0);
  y1 = sumLanes(s45) + f64x2.extract_lane(s23, 1);
  y2 = sumLanes(s67) + s8;
}

function gather2(block: usize, column: usize, first: usize, x: usize): void {
  let s01 = f64x2.splat(0);
  let s23 = s01;
  for (; column >= first; column -= 4, block -= 32) {
    const x01 = v128.load(x + 16 * load<usize>(column));
    s01 = f64x2.add(s01, f64x2.mul(v128.load(block), x01));
    s23 = f64x2.add(s23, f64x2.mul(v128.load(block, 16), x01));
  }
  y0 = sumLanes(s01);
  y1 = sumLanes(s23);
}

function gather1(block: usize, column: usize, first: usize, x: usize): void {
  let sum = 0.0;
  for (; column >= first; column -= 4, block -= 8)
    sum += load<f64>(block) * load<f64>(x + 8 * load<usize>(column));
  y0 = sum;
}

/** y ← Σⱼ Aᵢⱼ xⱼ, from the last block down: a backward sweep then reads memory in one unbroken stream. */
function gather(a: BlockMatrix, row: i32, x: usize): void {
  const last = intAt(a.rowStart, row + 1) - 1;
  const block = blockAt(a.values, last, a.size);
  const column = a.columns + 4 * <usize>last;
  const first = a.columns + 4 * <usize>intAt(a.rowStart, row);
  if (a.size === 3) gather3(block, column, first, x);
  else if (a.size === 2) gather2(block, column, first, x);
  else gather1(block, column, first, x);
}

/** target += blockᵀ (u, v, w), each given in both lanes. */
function addTransposed(size: i32, target: usize, block: usize, u: v128, v: v128, w: v128): void {
  if (size === 3) {
    const pair = f64x2.add(
      f64x2.add(f64x2.mul(u, v128.load(block)), f64x2.mul(v, v128.load(block, 24))),
      f64x2.mul(w, v128.load(block, 48)),
    );
    const last =
      f64x2.extract_lane(u, 0) * load<f64>(block, 16) +
      f64x2.extract_lane(v, 0) * load<f64>(block, 40) +
      f64x2.extract_lane(w, 0) * load<f64>(block, 64);
    v128.store(target, f64x2.add(v128.load(target), pair));
    store<f64>(target, load<f64>(target, 16) + last, 16);
  } else if (size === 2) {
    const pair = f64x2.add(f64x2.mul(u, v128.load(block)), f64x2.mul(v, v128.load(block, 16)));
    v128.store(target, f64x2.add(v128.load(target), pair));
  } else {
    store<f64>(target, load<f64>(target) + f64x2.extract_lane(u, 0) * load<f64>(block));
  }
}

function scatterBlocks(size: i32, a: BlockMatrix, row: i32, r: usize): void {
  const u = f64x2.splat(-y0);
  const v = f64x2.splat(-y1);
  const w = f64x2.splat(-y2);
  const first = intAt(a.rowStart, row);
  const end = a.columns + 4 * <usize>intAt(a.rowStart, row + 1);
  let block = blockAt(a.values, first, size);
  for (let column = a.columns + 4 * <usize>first; column < end; column += 4, block += 8 * size * size) {
    inline.always(addTransposed(size, r + 8 * size * load<usize>(column), block, u, v, w));
  }
}

/** rⱼ −= Aᵢⱼᵀ y for every j. The usual size of block is compiled on its own. */
function scatter(a: BlockMatrix, row: i32, r: usize): void {
  if (a.size === 3) inline.always(scatterBlocks(3, a, row, r));
  else scatterBlocks(a.size, a, row, r);
}

function rowOf(vector: usize, row: i32, size: i32): usize {
  return vector + <usize>row * 8 * size;
}

/** y ← D (source − y). */
function applyToDifference(size: i32, d: usize, source: usize): void {
  const u = load<f64>(source) - y0;
  const v = load<f64>(source, 8) - y1;
  const w = load<f64>(source, 16) - y2;
  if (size === 3) {
    y0 = load<f64>(d) * u + load<f64>(d, 8) * v + load<f64>(d, 16) * w;
    y1 = load<f64>(d, 24) * u + load<f64>(d, 32) * v + load<f64>(d, 40) * w;
    y2 = load<f64>(d, 48) * u + load<f64>(d, 56) * v + load<f64>(d, 64) * w;
  } else if (size === 2) {
    y0 = load<f64>(d) * u + load<f64>(d, 8) * v;
    y1 = load<f64>(d, 16) * u + load<f64>(d, 24) * v;
  } else {
    y0 = load<f64>(d) * u;
  }
}

/** target ← y, or target += y. */
function write(size: i32, target: usize, add: bool): void {
  store<f64>(target, add ? load<f64>(target) + y0 : y0);
  if (size > 1) store<f64>(target, add ? load<f64>(target, 8) + y1 : y1, 8);
  if (size > 2) store<f64>(target, add ? load<f64>(target, 16) + y2 : y2, 16);
}

/** result ← A x, or result += A x. */
export function multiplyRows(
  task: i32,
  _thread: i32,
  tasks: i32,
  matrix: usize,
  x: usize,
  result: usize,
  add: bool,
): void {
  const a = changetype<BlockMatrix>(matrix);
  const first = share(a.rows, task, tasks);
  for (let row = share(a.rows, task + 1, tasks) - 1; row >= first; row--) {
    gather(a, row, x);
    write(a.size, rowOf(result, row, a.size), add);
  }
}

/** Each task's part of Pᵀ fine, in its own `length` entries of `parts`, for the caller to add up in order. */
export function restrictRows(
  task: i32,
  _thread: i32,
  tasks: i32,
  prolongator: usize,
  fine: usize,
  parts: usize,
  length: i32,
): void {
  const p = changetype<BlockMatrix>(prolongator);
  const size = p.size;
  const part = parts + 8 * <usize>(task * length);
  clear(part, length);
  const end = share(p.rows, task + 1, tasks);
  for (let row = share(p.rows, task, tasks); row < end; row++) {
    const source = rowOf(fine, row, size);
    y0 = -load<f64>(source);
    y1 = -load<f64>(source, 8);
    y2 = -load<f64>(source, 16);
    scatter(p, row, part);
  }
}

/**
 * Sweeps forwards over one slab, keeping the residual r = b − Ax up to date: δ = Aᵢᵢ⁻¹ rᵢ, xᵢ += δ,
 * rⱼ −= Aⱼᵢ δ. By symmetry row i stands for column i, so one pass over the matrix gives both x and r.
 */
export function sweepForwards(
  task: i32,
  _thread: i32,
  parity: i32,
  slabStart: usize,
  order: usize,
  matrix: usize,
  inverses: usize,
  r: usize,
  x: usize,
): void {
  const a = changetype<BlockMatrix>(matrix);
  const size = a.size;
  const end = intAt(slabStart, 2 * task + parity + 1);
  for (let position = intAt(slabStart, 2 * task + parity); position < end; position++) {
    const row = intAt(order, position);
    y0 = y1 = y2 = 0;
    applyToDifference(size, blockAt(inverses, row, size), rowOf(r, row, size));
    write(size, rowOf(x, row, size), true);
    scatter(a, row, r);
  }
}

/** Sweeps backwards over one slab: xᵢ += Aᵢᵢ⁻¹ (bᵢ − Σⱼ Aᵢⱼ xⱼ). */
export function sweepBackwards(
  task: i32,
  _thread: i32,
  parity: i32,
  slabStart: usize,
  order: usize,
  matrix: usize,
  inverses: usize,
  b: usize,
  x: usize,
): void {
  const a = changetype<BlockMatrix>(matrix);
  const size = a.size;
  const first = intAt(slabStart, 2 * task + parity);
  for (let position = intAt(slabStart, 2 * task + parity + 1) - 1; position >= first; position--) {
    const row = intAt(order, position);
    gather(a, row, x);
    applyToDifference(size, blockAt(inverses, row, size), rowOf(b, row, size));
    write(size, rowOf(x, row, size), true);
  }
}

/** x ← D⁻¹ b, with D the block diagonal. */
export function divideByDiagonal(
  task: i32,
  _thread: i32,
  tasks: i32,
  matrix: usize,
  inverses: usize,
  b: usize,
  x: usize,
): void {
  const a = changetype<BlockMatrix>(matrix);
  const end = share(a.rows, task + 1, tasks);
  for (let row = share(a.rows, task, tasks); row < end; row++) {
    y0 = y1 = y2 = 0;
    applyToDifference(a.size, blockAt(inverses, row, a.size), rowOf(b, row, a.size));
    write(a.size, rowOf(x, row, a.size), false);
  }
}
