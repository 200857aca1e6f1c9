// Left-looking supernodal Cholesky and LU. A task is a whole subtree of panels, or some rows of one panel.
import { BlockMatrix, blockAt, findBlock, intAt, realAt, setReal } from "./blocks/matrix";
import { choleskyBlock, divideRows, luBlock } from "./direct/diagonal";
import { Factor, Panel, TILE_BYTES } from "./direct/factor";
import { subtractProduct } from "./direct/tiles";
import { applyUpdates, loadEntries, tabulateRows } from "./direct/updates";

/** A diagonal entry below this share of its row's largest says nothing of the row's scale. */
const NEGLIGIBLE: f64 = 1e-8;

/**
 * Chooses D so that D A D has a unit diagonal. For LU, a row with no diagonal to speak of (a Lagrange
 * multiplier's) is scaled by its largest entry instead.
 */
export function chooseScale(address: usize): void {
  const factor = Factor.at(address);
  const a = factor.matrix;
  const size = a.size;
  for (let block = 0; block < a.rows; block++) {
    const own = blockAt(a.values, findBlock(a, block, block), size);
    for (let i = 0; i < size; i++) {
      const diagonal = abs(realAt(own, i * size + i));
      setReal(factor.scale, block * size + i, diagonal > 0 ? 1 / sqrt(diagonal) : 0);
    }
  }
  if (factor.symmetric) return;
  for (let row = 0; row < a.rows * size; row++) {
    const scale = realAt(factor.scale, row);
    const largest = largestInRow(a, row, 0);
    if (scale > 0 && scale * scale * largest * NEGLIGIBLE < 1) continue;
    const coupling = largestInRow(a, row, factor.scale);
    setReal(factor.scale, row, coupling > 0 ? 1 / coupling : largest > 0 ? 1 / sqrt(largest) : 1);
  }
}

/** The largest magnitude in a scalar row, with the columns weighted unless `weights` is 0. */
function largestInRow(a: BlockMatrix, row: i32, weights: usize): f64 {
  const size = a.size;
  const block = row / size;
  const first = (row - block * size) * size;
  // The scalar `max` has to mind NaN and −0, and takes several times as long.
  let largest = f64x2.splat(0);
  for (let p = intAt(a.rowStart, block), end = intAt(a.rowStart, block + 1); p < end; p++) {
    for (let j = 0; j < size; j++) {
      const weight = weights === 0 ? 1 : realAt(weights, intAt(a.columns, p) * size + j);
      const entry = realAt(blockAt(a.values, p, size), first + j) * weight;
      largest = f64x2.pmax(largest, f64x2.splat(abs(entry)));
    }
  }
  return f64x2.extract_lane(largest, 0);
}

function factorDiagonal(factor: Factor, panel: Panel): void {
  if (factor.symmetric) choleskyBlock(factor, panel);
  else luBlock(factor, panel);
}

/** `ranges` holds the first panel of each subtree and the one after its last. */
export function factorSubtree(task: i32, thread: i32, address: usize, ranges: usize): void {
  const factor = Factor.at(address);
  for (let index = intAt(ranges, 2 * task); index < intAt(ranges, 2 * task + 1); index++) {
    const panel = Panel.at(factor.panels, index);
    const table = tabulateRows(factor, panel, thread, 0, panel.height);
    loadEntries(factor, panel, table);
    applyUpdates(factor, panel, table, 0, panel.height);
    factorDiagonal(factor, panel);
    divideRows(factor, panel, panel.width, panel.height);
  }
}

export function loadPanel(task: i32, thread: i32, address: usize, indices: usize): void {
  const factor = Factor.at(address);
  const panel = Panel.at(factor.panels, intAt(indices, task));
  loadEntries(factor, panel, tabulateRows(factor, panel, thread, 0, panel.height));
}

/** Task 0 updates and factorises the diagonal block; each of the others updates `step` rows under it. */
export function updatePanel(task: i32, thread: i32, address: usize, index: i32, step: i32): void {
  const factor = Factor.at(address);
  const panel = Panel.at(factor.panels, index);
  const from = task === 0 ? 0 : panel.width + (task - 1) * step;
  const to = min(panel.width + task * step, panel.height);
  applyUpdates(factor, panel, tabulateRows(factor, panel, thread, from, to), from, to);
  if (task === 0) factorDiagonal(factor, panel);
}

export function finishPanel(task: i32, _thread: i32, address: usize, index: i32, step: i32): void {
  const factor = Factor.at(address);
  const panel = Panel.at(factor.panels, index);
  const from = panel.width + task * step;
  divideRows(factor, panel, from, min(from + step, panel.height));
}

/** Repeats the innermost product on 2 `depth` + 1 tiles that stay in cache: the peak that benchmarks quote. */
export function repeatTileProduct(task: i32, _thread: i32, tiles: usize, depth: i32, repeats: i32): void {
  const row = <usize>depth * TILE_BYTES;
  const a = tiles + <usize>task * (2 * row + TILE_BYTES);
  for (let k = 0; k < repeats; k++) subtractProduct(a + 2 * row, a, a + row, depth);
}
