// Left-looking supernodal Cholesky and LU. A task is a whole subtree of panels, or some rows of one panel.
import { choleskyBlock, divideRows, luBlock } from "./direct/diagonal";
import { Factor, intAt, Panel, realAt, setReal, TILE_BYTES } from "./direct/factor";
import { subtractProduct } from "./direct/tiles";
import { applyUpdates, loadEntries, tabulateRows } from "./direct/updates";

/** A diagonal entry below this share of its row's largest says nothing of the row's scale. */
const NEGLIGIBLE: f64 = 1e-8;

/** Chooses D so that D A D has a unit diagonal, wherever A has a diagonal to speak of. */
export function chooseScale(address: usize): void {
  const factor = Factor.at(address);
  const size = factor.blockSize;
  for (let block = 0; block < factor.blockRows; block++) {
    const start = intAt(factor.rowStart, block);
    const end = intAt(factor.rowStart, block + 1);
    let own = start;
    while (own < end - 1 && intAt(factor.columns, own) < block) own++;
    for (let i = 0; i < size; i++) {
      let reference = abs(realAt(factor.values, (own * size + i) * size + i));
      if (!factor.symmetric) {
        const largest = largestInRow(factor.values + <usize>(i * size) * 8, size, start, end);
        if (reference < NEGLIGIBLE * largest) reference = largest;
      }
      setReal(factor.scale, block * size + i, reference > 0 ? 1 / sqrt(reference) : 1);
    }
  }
}

function largestInRow(values: usize, size: i32, start: i32, end: i32): f64 {
  let largest = f64x2.splat(0);
  for (let p = start; p < end; p++) {
    for (let j = 0; j < size; j++) {
      largest = f64x2.pmax(largest, f64x2.abs(f64x2.splat(realAt(values, p * size * size + j))));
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
