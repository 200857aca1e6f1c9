// Fills a panel: the matrix's own entries, less the updates from earlier panels.
import { blockAt, intAt, realAt, setInt } from "../blocks/matrix";
import { COLUMN_BYTES, Factor, Panel, TILE_BYTES } from "./factor";
import { subtractProduct } from "./tiles";

/** This thread's table from tile rows to the panel's rows, valid for rows `from` … `to`. */
export function tabulateRows(factor: Factor, panel: Panel, thread: i32, from: i32, to: i32): usize {
  const table = factor.rowTables + <usize>(thread * factor.size) * 4;
  for (let i = from; i < to; i++) setInt(table, intAt(panel.rows, i), i);
  return table;
}

export function loadEntries(factor: Factor, panel: Panel, table: usize): void {
  const bytes = <usize>(panel.width * panel.height) * TILE_BYTES;
  memory.fill(panel.tile(factor.lower, 0, 0), 0, bytes);
  if (!factor.symmetric) memory.fill(panel.tile(factor.upper, 0, 0), 0, bytes);
  const size = factor.matrix.size;
  for (let column = 0; column < 4 * panel.width; ) {
    const block = intAt(factor.blockAt, 4 * panel.firstColumn + column);
    if (block < 0) store<f64>(panel.entry(factor.lower, column, column), 1);
    else loadBlockColumn(factor, panel, table, block, column);
    column += block < 0 ? 1 : size;
  }
}

/** Reads block row `block` of the matrix, which is a column of Uᵀ and, by its mirror image, of L. */
function loadBlockColumn(factor: Factor, panel: Panel, table: usize, block: i32, column: i32): void {
  const a = factor.matrix;
  const size = a.size;
  const symmetric = factor.symmetric;
  const first = 4 * panel.firstColumn + (symmetric ? column : 0);
  for (let p = intAt(a.rowStart, block), end = intAt(a.rowStart, block + 1); p < end; p++) {
    const other = intAt(a.columns, p);
    const position = intAt(factor.position, other);
    if (position < first) continue;
    const values = blockAt(a.values, p, size);
    const mirrored = symmetric ? values : blockAt(a.values, intAt(factor.mirror, p), size);
    for (let i = 0; i < size; i++) {
      const row = 4 * intAt(table, (position + i) >> 2) + ((position + i) & 3);
      const rowScale = realAt(factor.scale, other * size + i);
      for (let j = 0, at = panel.entry(0, row, column); j < size; j++, at += COLUMN_BYTES) {
        const scale = realAt(factor.scale, block * size + j);
        store<f64>(factor.upper + at, realAt(values, j * size + i) * scale * rowScale);
        if (!symmetric) store<f64>(factor.lower + at, realAt(mirrored, i * size + j) * scale * rowScale);
      }
    }
  }
}

/** The first of the panel's rows, from `start` on, that is `tileRow` or later. */
function findRow(panel: Panel, start: i32, tileRow: i32): i32 {
  let low = start;
  for (let high = panel.height; low < high; ) {
    const middle = (low + high) >> 1;
    if (intAt(panel.rows, middle) < tileRow) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Updates rows `from` … `to` of a panel. Every tile takes its updates in the same order on any thread. */
export function applyUpdates(factor: Factor, panel: Panel, table: usize, from: i32, to: i32): void {
  const lower = factor.lower;
  const upper = factor.upper;
  const pastColumns = panel.firstColumn + panel.width;
  for (let u = 0; u < panel.updateCount; u++) {
    const source = Panel.at(factor.panels, intAt(panel.updates, 2 * u));
    const first = intAt(panel.updates, 2 * u + 1);
    let past = first + 1;
    while (past < source.height && intAt(source.rows, past) < pastColumns) past++;
    const start = from === 0 ? first : findRow(source, first, intAt(panel.rows, from));
    const end = to === panel.height ? source.height : findRow(source, start, intAt(panel.rows, to));
    for (let i = start; i < end; i++) {
      const origin = panel.tile(0, intAt(table, intAt(source.rows, i)), -panel.firstColumn);
      const last = lower === upper ? min(i + 1, past) : past;
      updateRow(lower + origin, source, source.tile(lower, i, 0), upper, first, last);
      if (lower !== upper && i >= past)
        updateRow(upper + origin, source, source.tile(upper, i, 0), lower, first, past);
    }
  }
}

/** Subtracts `row` times rows `first` … `past` of the source's `triangle`. Column 0 would be at `origin`. */
function updateRow(origin: usize, source: Panel, row: usize, triangle: usize, first: i32, past: i32): void {
  const depth = source.width;
  const rows = source.rows;
  let other = source.tile(triangle, first, 0);
  for (let j = first; j < past; j++, other += <usize>depth * TILE_BYTES) {
    inline.always(subtractProduct(origin + <usize>intAt(rows, j) * TILE_BYTES, row, other, depth));
  }
}
