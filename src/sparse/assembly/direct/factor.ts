// The records that src/sparse/direct/records.ts writes, field for field. Nothing here allocates.
import { BlockMatrix } from "../blocks/matrix";

/** A tile is 4 × 4 doubles, column by column. */
export const TILE_BYTES: usize = 128;
export const COLUMN_BYTES: usize = 32;

/** `height` rows of `width` tiles, the diagonal block first. */
@unmanaged
export class Panel {
  firstColumn: i32;
  width: i32;
  height: i32;
  /** The tile row in the whole factor of each of its rows. */
  rows: usize;
  /** Bytes from the start of a triangle to its values. */
  offset: usize;
  /** Pairs: an earlier panel, and the first of that panel's rows to fall in these columns. */
  updates: usize;
  updateCount: i32;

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
@unmanaged
export class Factor {
  matrix: BlockMatrix;
  scale: usize;
  /** The factor's first scalar row for each block row of A. */
  position: usize;
  /** The block row of A that starts at each scalar row of the factor; −1 for padding. */
  blockAt: usize;
  /** Tiles along the diagonal. */
  size: i32;
  panelCount: i32;
  panels: usize;
  /** For each thread, a table from tile rows to the rows of the panel in hand. */
  rowTables: usize;
  /** The magnitude of each pivot; 0 where there was none. */
  pivots: usize;
  lower: usize;
  /** The transpose of U, laid out like L. For Cholesky's method it is `lower` itself. */
  upper: usize;
  /** For LU: where each block of A has its transposed partner. */
  mirror: usize;
  /** For LU: the row of its panel that each row was exchanged with. */
  swaps: usize;

  static at(address: usize): Factor {
    return changetype<Factor>(address);
  }

  get symmetric(): bool {
    return this.upper === this.lower;
  }
}
