// Writes the records that the kernels read. src/sparse/assembly/direct/factor.ts describes each field.
import type { SparseMatrix } from "../matrix.ts";
import type { Workspace } from "../runtime/workspace.ts";
import { type Layout, TILE_BYTES } from "./panels.ts";

const FIELDS = [
  ...["matrix", "scale", "position", "blockAt", "size", "panelCount", "panels"],
  ...["rowTables", "pivots", "lower", "upper", "mirror", "swaps"],
] as const;
const PANEL_FIELDS = 7;

export type FactorRecord = Record<(typeof FIELDS)[number], number>;
export const RECORD_BYTES = 4 * FIELDS.length;

export function writeRecord(workspace: Workspace, address: number, record: FactorRecord): void {
  workspace.i32(address, FIELDS.length).set(FIELDS.map((name) => record[name]));
}

/** The address of the panels' records, which their lists of updates follow. */
export function storePanels(workspace: Workspace, layout: Layout): number {
  const { panels } = layout;
  const rows = workspace.copy(layout.rows);
  const updateCount = panels.reduce((sum, panel) => sum + panel.updates.length, 0);
  const address = workspace.reserve(4 * (PANEL_FIELDS * panels.length + updateCount));
  const words = workspace.i32(address, PANEL_FIELDS * panels.length + updateCount);
  let next = PANEL_FIELDS * panels.length;
  panels.forEach(({ firstColumn, width, height, firstRow, offset, updates }, index) => {
    const record = [firstColumn, width, height, rows + 4 * firstRow, TILE_BYTES * offset, address + 4 * next];
    words.set([...record, updates.length / 2], PANEL_FIELDS * index);
    words.set(updates, next);
    next += updates.length;
  });
  return address;
}

/** For the block at (i, j), the index of the block at (j, i). */
export function mirrorBlocks({ rowStart, columns }: SparseMatrix): Int32Array {
  const next = rowStart.slice();
  return columns.map((column) => next[column]++);
}
