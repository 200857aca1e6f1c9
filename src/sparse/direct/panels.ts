import { PANEL_WIDTH, type Supernodes, TILE } from "./supernodes.ts";

/**
 * Some adjacent columns of one supernode, stored as `height` rows of `width` tiles. The first `width`
 * rows are the diagonal block. Everything is counted in tiles.
 */
export interface Panel {
  readonly firstColumn: number;
  readonly width: number;
  readonly height: number;
  /** Where its row numbers start in `Layout.rows`. */
  readonly firstRow: number;
  /** Where its values start in the factor. */
  readonly offset: number;
  /** For each earlier panel that updates it: that panel, and the first of its rows to fall in this one. */
  readonly updates: number[];
  /** The next panel of its supernode, or else the first of the supernode above; −1 if there is none. */
  parent: number;
  /** The operations that Cholesky's method spends on updating and factorising it. */
  flops: number;
}

/** Where everything goes in the factor. Supernodes are padded to whole tiles with identity rows. */
export interface Layout {
  readonly panels: readonly Panel[];
  /** The panels' tile rows, ascending within each. */
  readonly rows: Int32Array;
  /** The first scalar row in the factor of each block row of the matrix. */
  readonly position: Int32Array;
  /** Tiles along the diagonal. */
  readonly size: number;
  /** Tiles stored in one triangle. */
  readonly tiles: number;
}

export const TILE_BYTES = 8 * TILE * TILE;
const FLOPS_PER_PRODUCT = 2 * TILE ** 3;

export function layOutPanels(supernodes: Supernodes, blockSize: number): Layout {
  const { count, memberStart, members } = supernodes;
  const position = new Int32Array(members.length);
  const firstTile = new Int32Array(count + 1);
  for (let s = 0; s < count; s++) {
    let next = firstTile[s] * TILE;
    for (let k = memberStart[s]; k < memberStart[s + 1]; k++, next += blockSize) position[members[k]] = next;
    firstTile[s + 1] = Math.ceil(next / TILE);
  }
  const { rows, rowStart } = listTileRows(supernodes, firstTile, position, blockSize);
  const panels: Panel[] = [];
  const firstPanel = new Int32Array(firstTile[count]);
  let tiles = 0;
  for (let s = 0; s < count; s++) {
    const total = firstTile[s + 1] - firstTile[s];
    firstPanel.fill(panels.length, firstTile[s], firstTile[s + 1]);
    const step = 3 * Math.ceil(total / Math.ceil(total / PANEL_WIDTH) / 3);
    for (let done = 0; done < total; done += step) {
      const width = Math.min(step, total - done);
      const firstRow = rowStart[s] + done;
      const height = rowStart[s + 1] - firstRow;
      const firstColumn = firstTile[s] + done;
      panels.push({ firstColumn, width, height, firstRow, offset: tiles, updates: [], parent: -1, flops: 0 });
      tiles += width * height;
    }
  }
  linkPanels(panels, rows, firstPanel);
  return { panels, rows, position, size: firstTile[count], tiles };
}

/** Each supernode's own tiles, then every tile that holds one of its rows. */
function listTileRows(
  supernodes: Supernodes,
  firstTile: Int32Array,
  position: Int32Array,
  blockSize: number,
): { rows: Int32Array; rowStart: Int32Array } {
  const { count } = supernodes;
  const rows = new Int32Array(firstTile[count] + 2 * supernodes.rows.length);
  const rowStart = new Int32Array(count + 1);
  const listedFor = new Int32Array(firstTile[count]).fill(-1);
  let end = 0;
  for (let s = 0; s < count; s++) {
    for (let tile = firstTile[s]; tile < firstTile[s + 1]; tile++) rows[end++] = tile;
    const below = end;
    for (let p = supernodes.rowStart[s]; p < supernodes.rowStart[s + 1]; p++) {
      const first = position[supernodes.rows[p]];
      for (let tile = Math.floor(first / TILE); tile * TILE < first + blockSize; tile++) {
        if (listedFor[tile] !== s) rows[end++] = tile;
        listedFor[tile] = s;
      }
    }
    rows.subarray(below, end).sort();
    rowStart[s + 1] = end;
  }
  return { rows: rows.slice(0, end), rowStart };
}

/**
 * Fills in each panel's updates, parent and operation count. `firstPanel` gives, for each tile column, the
 * first panel of its supernode. Children hang from that one alone, which keeps the panels in postorder.
 */
function linkPanels(panels: Panel[], rows: Int32Array, firstPanel: Int32Array): void {
  const owner = new Int32Array(firstPanel.length);
  panels.forEach(({ firstColumn, width }, index) => {
    owner.fill(index, firstColumn, firstColumn + width);
  });
  panels.forEach((source, index) => {
    const { width, height, firstRow } = source;
    source.flops += FLOPS_PER_PRODUCT * width * width * (height / 2 - width / 3);
    if (height > width) source.parent = Math.max(index + 1, firstPanel[rows[firstRow + width]]);
    for (let row = width, previous = -1; row < height; row++) {
      const target = owner[rows[firstRow + row]];
      if (target !== previous) panels[target].updates.push(index, row);
      panels[target].flops += FLOPS_PER_PRODUCT * width * (height - row);
      previous = target;
    }
  });
}
