// The records that src/sparse/direct/factor.ts writes, field for field. Nothing here allocates.

/** A tile is 4 × 4 doubles, column by column. */
export const TILE_BYTES: usize = 128;
export const COLUMN_BYTES: usize = 32;

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

export function realAt(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}

export function setReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((<usize>index) << 3), value);
}

/** `height` rows of `width` tiles, the diagonal block first. */
export class Panel {
  firstColumn: i32 = 0;
  width: i32 = 0;
  height: i32 = 0;
  /** The tile row in the whole factor of each of its rows. */
  rows: usize = 0;
  /** Bytes from the start of a triangle to its values. */
  offset: usize = 0;
  /** Pairs: an earlier panel, and the first of that panel's rows to fall in these columns. */
  updates: usize = 0;
  updateCount: i32 = 0;

  static at(panels: usize, index: i32): Panel {
    return changetype<Panel>(panels + <usize>index * offsetof<Panel>());
  }

  tile(triangle: usize, row: i32, column: i32): usize {
    return triangle + this.offset + <usize>(row * this.width + column) * TILE_BYTES;
  }

  /** The address of a scalar entry. */
  entry(triangle: usize, row: i32, column: i32): usize {
    return this.tile(triangle, row >> 2, 0) + <usize>column * COLUMN_BYTES + <usize>(row & 3) * 8;
  }
}

/** The matrix A and the factors of D A D, where the diagonal D is `scale`. */
export class Factor {
  blockSize: i32 = 0;
  blockRows: i32 = 0;
  rowStart: usize = 0;
  columns: usize = 0;
  values: usize = 0;
  scale: usize = 0;
  /** The factor's first scalar row for each block row of A. */
  position: usize = 0;
  /** The block row of A that starts at each scalar row of the factor; −1 for padding. */
  blockAt: usize = 0;
  /** Tiles along the diagonal. */
  size: i32 = 0;
  panelCount: i32 = 0;
  panels: usize = 0;
  /** For each thread, a table from tile rows to the rows of the panel in hand. */
  rowTables: usize = 0;
  /** The magnitude of each pivot; 0 where there was none. */
  pivots: usize = 0;
  lower: usize = 0;
  /** The transpose of U, laid out like L. For Cholesky's method it is `lower` itself. */
  upper: usize = 0;
  /** For LU: where each block of A has its transposed partner. */
  mirror: usize = 0;
  /** For LU: the row of its panel that each row was exchanged with. */
  swaps: usize = 0;

  static at(address: usize): Factor {
    return changetype<Factor>(address);
  }

  get symmetric(): bool {
    return this.upper === this.lower;
  }
}
