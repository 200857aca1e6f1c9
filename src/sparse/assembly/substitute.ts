// Solves with the factors. `y` holds a vector in the factor's padded order.
import { intAt, realAt, setReal } from "./blocks/matrix";
import { applySwaps } from "./direct/diagonal";
import { COLUMN_BYTES, Factor, Panel, TILE_BYTES } from "./direct/factor";
import { less } from "./direct/tiles";

/** y −= R x for a row R of `count` tiles. */
function subtractRow(y: usize, row: usize, x: usize, count: i32): void {
  let top = v128.load(y);
  let low = v128.load(y, 16);
  let otherTop = f64x2.splat(0);
  let otherLow = f64x2.splat(0);
  for (const end = row + <usize>count * TILE_BYTES; row !== end; row += 2 * COLUMN_BYTES, x += 16) {
    const even = v128.load64_splat(x);
    const odd = v128.load64_splat(x, 8);
    top = less(top, v128.load(row), even);
    low = less(low, v128.load(row, 16), even);
    otherTop = less(otherTop, v128.load(row, 32), odd);
    otherLow = less(otherLow, v128.load(row, 48), odd);
  }
  v128.store(y, f64x2.add(top, otherTop));
  v128.store(y, f64x2.add(low, otherLow), 16);
}

/** x −= Rᵀ y for a row R of `count` tiles. */
function subtractTransposedRow(x: usize, row: usize, y: usize, count: i32): void {
  const top = v128.load(y);
  const low = v128.load(y, 16);
  for (const end = row + <usize>count * TILE_BYTES; row !== end; row += 2 * COLUMN_BYTES, x += 16) {
    const even = f64x2.add(f64x2.mul(v128.load(row), top), f64x2.mul(v128.load(row, 16), low));
    const odd = f64x2.add(f64x2.mul(v128.load(row, 32), top), f64x2.mul(v128.load(row, 48), low));
    const sums = f64x2.add(v128.shuffle<f64>(even, odd, 0, 2), v128.shuffle<f64>(even, odd, 1, 3));
    v128.store(x, f64x2.sub(v128.load(x), sums));
  }
}

/** y ← T⁻¹ y for a diagonal tile. */
function solveTile(t: usize, y: usize): void {
  const y0 = realAt(y, 0) * realAt(t, 0);
  const y1 = (realAt(y, 1) - realAt(t, 1) * y0) * realAt(t, 5);
  const y2 = (realAt(y, 2) - realAt(t, 2) * y0 - realAt(t, 6) * y1) * realAt(t, 10);
  const y3 = (realAt(y, 3) - realAt(t, 3) * y0 - realAt(t, 7) * y1 - realAt(t, 11) * y2) * realAt(t, 15);
  storeFour(y, y0, y1, y2, y3);
}

/** y ← T⁻ᵀ y for a diagonal tile. */
function solveTransposedTile(t: usize, y: usize): void {
  const y3 = realAt(y, 3) * realAt(t, 15);
  const y2 = (realAt(y, 2) - realAt(t, 11) * y3) * realAt(t, 10);
  const y1 = (realAt(y, 1) - realAt(t, 7) * y3 - realAt(t, 6) * y2) * realAt(t, 5);
  const y0 = (realAt(y, 0) - realAt(t, 3) * y3 - realAt(t, 2) * y2 - realAt(t, 1) * y1) * realAt(t, 0);
  storeFour(y, y0, y1, y2, y3);
}

function storeFour(y: usize, y0: f64, y1: f64, y2: f64, y3: f64): void {
  v128.store(y, f64x2(y0, y1));
  v128.store(y, f64x2(y2, y3), 16);
}

function forward(factor: Factor, panel: Panel, y: usize): void {
  const own = y + <usize>panel.firstColumn * COLUMN_BYTES;
  if (!factor.symmetric) applySwaps(factor, panel, own, 8);
  for (let i = 0; i < panel.height; i++) {
    const target = y + <usize>intAt(panel.rows, i) * COLUMN_BYTES;
    subtractRow(target, panel.tile(factor.lower, i, 0), own, min(i, panel.width));
    if (i < panel.width) solveTile(panel.tile(factor.lower, i, i), target);
  }
}

function backward(factor: Factor, panel: Panel, y: usize): void {
  const own = y + <usize>panel.firstColumn * COLUMN_BYTES;
  for (let i = panel.height - 1; i >= 0; i--) {
    const source = y + <usize>intAt(panel.rows, i) * COLUMN_BYTES;
    if (i < panel.width) solveTransposedTile(panel.tile(factor.upper, i, i), source);
    subtractTransposedRow(own, panel.tile(factor.upper, i, 0), source, min(i, panel.width));
  }
}

/** y = L⁻¹ D b. */
export function substituteForwards(address: usize, b: usize, y: usize): void {
  const factor = Factor.at(address);
  const size = factor.matrix.size;
  memory.fill(y, 0, <usize>factor.size * COLUMN_BYTES);
  for (let block = 0, row = 0; block < factor.matrix.rows; block++) {
    const position = intAt(factor.position, block);
    for (let i = 0; i < size; i++, row++)
      setReal(y, position + i, realAt(b, row) * realAt(factor.scale, row));
  }
  for (let index = 0; index < factor.panelCount; index++) forward(factor, Panel.at(factor.panels, index), y);
}

/** One panel's share of y ← U⁻¹ y and x = D y, once the panels above it have done theirs. */
export function substitutePanel(address: usize, index: i32, y: usize, x: usize): void {
  const factor = Factor.at(address);
  const panel = Panel.at(factor.panels, index);
  const size = factor.matrix.size;
  backward(factor, panel, y);
  for (let k = 4 * panel.firstColumn, end = k + 4 * panel.width; k < end; k++) {
    const row = intAt(factor.blockAt, k) * size;
    if (row < 0) continue;
    for (let i = 0; i < size; i++) setReal(x, row + i, realAt(y, k + i) * realAt(factor.scale, row + i));
  }
}

/** `ranges` holds the first panel of each subtree and the one after its last. */
export function substituteSubtree(
  task: i32,
  _thread: i32,
  address: usize,
  ranges: usize,
  y: usize,
  x: usize,
): void {
  for (let index = intAt(ranges, 2 * task + 1) - 1; index >= intAt(ranges, 2 * task); index--) {
    substitutePanel(address, index, y, x);
  }
}
