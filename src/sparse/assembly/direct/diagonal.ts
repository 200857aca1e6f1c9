// Factorises the diagonal block of a panel, once all updates are in.
import { intAt, setInt, setReal } from "../blocks/matrix";
import { COLUMN_BYTES, Factor, Panel } from "./factor";
import { divideRow, less, subtractProduct, transposeTile } from "./tiles";

/** The scaled matrix has a unit diagonal, so a smaller pivot than this is all rounding error. */
const NO_PIVOT: f64 = 1e-15;
/** LU goes on with this in place of a missing pivot, and leaves the rest to iterative refinement. */
const STAND_IN: f64 = 1e-8;
/** LU keeps the diagonal as the pivot while it is at least this share of the largest candidate. */
const THRESHOLD: f64 = 0.1;

/** Scales one column of a tile, and takes it from the later columns in the proportions at `shares`. */
function eliminate(tile: usize, column: i32, multiplier: f64, shares: usize): void {
  const source = tile + <usize>column * COLUMN_BYTES;
  const top = f64x2.mul(v128.load(source), f64x2.splat(multiplier));
  const low = f64x2.mul(v128.load(source, 16), f64x2.splat(multiplier));
  v128.store(source, top);
  v128.store(source, low, 16);
  for (let later = column + 1; later < 4; later++) {
    const target = tile + <usize>later * COLUMN_BYTES;
    const share = v128.load64_splat(shares + <usize>later * 8);
    v128.store(target, less(v128.load(target), top, share));
    v128.store(target, less(v128.load(target, 16), low, share), 16);
  }
}

export function choleskyBlock(factor: Factor, panel: Panel): void {
  for (let k = 0; k < panel.width; k++) {
    const row = panel.tile(factor.lower, k, 0);
    const tile = panel.tile(factor.lower, k, k);
    divideRow(row, panel.tile(factor.lower, 0, 0), k, panel.width);
    subtractProduct(tile, row, row, k);
    for (let j = 0; j < 4; j++) {
      const column = tile + <usize>j * COLUMN_BYTES;
      const pivot = load<f64>(column + <usize>j * 8);
      const reciprocal = pivot > NO_PIVOT ? 1 / sqrt(pivot) : 0;
      setReal(factor.pivots, 4 * (panel.firstColumn + k) + j, pivot > NO_PIVOT ? pivot : 0);
      eliminate(tile, j, reciprocal, column);
      store<f64>(column + <usize>j * 8, reciprocal);
    }
  }
}

/** The whole square starts in `lower`. Rows are exchanged within it; U moves to `upper`, transposed. */
export function luBlock(factor: Factor, panel: Panel): void {
  const lower = factor.lower;
  const upper = factor.upper;
  for (let k = 0; k < panel.width; k++) {
    const upperRow = panel.tile(upper, k, 0);
    for (let i = 0; i < k; i++) transposeTile(panel.tile(upper, k, i), panel.tile(lower, i, k));
    divideRow(upperRow, panel.tile(lower, 0, 0), k, panel.width);
    for (let i = k; i < panel.width; i++) {
      subtractProduct(panel.tile(lower, i, k), panel.tile(lower, i, 0), upperRow, k);
    }
    for (let j = 4 * k; j < 4 * k + 4; j++) {
      const best = choosePivot(lower, panel, j);
      setInt(factor.swaps, 4 * panel.firstColumn + j, best);
      if (best !== j) swapRows(lower, panel, j, best);
      luColumn(factor, panel, j);
    }
  }
}

function choosePivot(lower: usize, panel: Panel, column: i32): i32 {
  let best = column;
  let largest = abs(load<f64>(panel.entry(lower, column, column))) / THRESHOLD;
  for (let row = column + 1; row < 4 * panel.width; row++) {
    const size = abs(load<f64>(panel.entry(lower, row, column)));
    if (size > largest) {
      largest = size;
      best = row;
    }
  }
  return best;
}

function swap(a: usize, b: usize): void {
  const kept = load<f64>(a);
  store<f64>(a, load<f64>(b));
  store<f64>(b, kept);
}

function swapRows(lower: usize, panel: Panel, a: i32, b: i32): void {
  for (let j = 0; j < 4 * panel.width; j++) swap(panel.entry(lower, a, j), panel.entry(lower, b, j));
}

/** Eliminates one column from the rest of its tile column. */
function luColumn(factor: Factor, panel: Panel, column: i32): void {
  const k = column >> 2;
  const j = column & 3;
  const pivotRow = panel.entry(factor.lower, column, 4 * k);
  const shares = panel.entry(factor.upper, 4 * k, column);
  for (let later = j; later < 4; later++) {
    setReal(shares, later, load<f64>(pivotRow + <usize>later * COLUMN_BYTES));
  }
  const diagonal = panel.entry(factor.lower, column, column);
  const pivot = load<f64>(diagonal);
  const usable = abs(pivot) > NO_PIVOT && abs(pivot) <= f64.MAX_VALUE;
  const reciprocal = 1 / (usable ? pivot : STAND_IN);
  setReal(factor.pivots, 4 * panel.firstColumn + column, usable ? abs(pivot) : 0);
  // The rows above the pivot are finished: with zeros here, they come through unchanged.
  for (let row = 4 * k; row <= column; row++) store<f64>(panel.entry(factor.lower, row, column), 0);
  for (let i = k; i < panel.width; i++) eliminate(panel.tile(factor.lower, i, k), j, reciprocal, shares);
  store<f64>(diagonal, 1);
  setReal(shares, j, reciprocal);
}

/** Applies a panel's row exchanges to values that lie `stride` bytes apart. */
export function applySwaps(factor: Factor, panel: Panel, values: usize, stride: usize): void {
  const swaps = factor.swaps + <usize>panel.firstColumn * 16;
  for (let j = 0; j < 4 * panel.width; j++) {
    const other = intAt(swaps, j);
    if (other !== j) swap(values + <usize>j * stride, values + <usize>other * stride);
  }
}

/** Finishes rows `from` … `to` under the diagonal block: L₂₁ = A₂₁ U₁₁⁻¹ and U₁₂ = L₁₁⁻¹ P A₁₂. */
export function divideRows(factor: Factor, panel: Panel, from: i32, to: i32): void {
  const width = panel.width;
  for (let i = from; i < to; i++) {
    divideRow(panel.tile(factor.lower, i, 0), panel.tile(factor.upper, 0, 0), width, width);
  }
  if (factor.symmetric) return;
  let exchanged = false;
  for (let j = 0; j < 4 * width; j++)
    if (intAt(factor.swaps, 4 * panel.firstColumn + j) !== j) exchanged = true;
  for (let i = from; i < to; i++) {
    const row = panel.tile(factor.upper, i, 0);
    for (let k: usize = 0; exchanged && k < 4; k++) applySwaps(factor, panel, row + 8 * k, COLUMN_BYTES);
    divideRow(row, panel.tile(factor.lower, 0, 0), width, width);
  }
}
