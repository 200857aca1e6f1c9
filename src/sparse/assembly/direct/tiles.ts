// Arithmetic on 4 × 4 tiles. A row of tiles is contiguous, so products read the factor with no packing.
// The diagonal tile of a triangle holds the reciprocals of its diagonal.
import { COLUMN_BYTES, TILE_BYTES } from "./factor";

/** c − a b. */
export function less(c: v128, a: v128, b: v128): v128 {
  return f64x2.sub(c, f64x2.mul(a, b));
}

/** C −= A Bᵀ for one tile C, where A and B are rows of `depth` tiles. Nearly all the time goes here. */
export function subtractProduct(c: usize, a: usize, b: usize, depth: i32): void {
  let top0 = v128.load(c);
  let low0 = v128.load(c, 16);
  let top1 = v128.load(c, 32);
  let low1 = v128.load(c, 48);
  let top2 = v128.load(c, 64);
  let low2 = v128.load(c, 80);
  let top3 = v128.load(c, 96);
  let low3 = v128.load(c, 112);
  for (const end = a + <usize>depth * TILE_BYTES; a !== end; a += COLUMN_BYTES, b += COLUMN_BYTES) {
    const top = v128.load(a);
    const low = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    top0 = less(top0, top, factor);
    low0 = less(low0, low, factor);
    factor = v128.load64_splat(b, 8);
    top1 = less(top1, top, factor);
    low1 = less(low1, low, factor);
    factor = v128.load64_splat(b, 16);
    top2 = less(top2, top, factor);
    low2 = less(low2, low, factor);
    factor = v128.load64_splat(b, 24);
    top3 = less(top3, top, factor);
    low3 = less(low3, low, factor);
  }
  v128.store(c, top0);
  v128.store(c, low0, 16);
  v128.store(c, top1, 32);
  v128.store(c, low1, 48);
  v128.store(c, top2, 64);
  v128.store(c, low2, 80);
  v128.store(c, top3, 96);
  v128.store(c, low3, 112);
}

/** Two rows of C ← C T⁻ᵀ, for a lower triangular tile T. */
function divideRows(c: usize, t: usize): void {
  const x0 = f64x2.mul(v128.load(c), v128.load64_splat(t));
  let x1 = less(v128.load(c, 32), x0, v128.load64_splat(t, 8));
  let x2 = less(v128.load(c, 64), x0, v128.load64_splat(t, 16));
  let x3 = less(v128.load(c, 96), x0, v128.load64_splat(t, 24));
  x1 = f64x2.mul(x1, v128.load64_splat(t, 40));
  x2 = f64x2.mul(less(x2, x1, v128.load64_splat(t, 48)), v128.load64_splat(t, 80));
  x3 = less(less(x3, x1, v128.load64_splat(t, 56)), x2, v128.load64_splat(t, 88));
  v128.store(c, x0);
  v128.store(c, x1, 32);
  v128.store(c, x2, 64);
  v128.store(c, f64x2.mul(x3, v128.load64_splat(t, 120)), 96);
}

/** R ← R T⁻ᵀ for a row R of `count` tiles and a lower triangle T whose rows are `width` tiles apart. */
export function divideRow(row: usize, triangle: usize, count: i32, width: i32): void {
  for (let k = 0; k < count; k++) {
    const column = <usize>k * TILE_BYTES;
    const triangleRow = triangle + column * <usize>width;
    if (k > 0) subtractProduct(row + column, row, triangleRow, k);
    divideRows(row + column, triangleRow + column);
    divideRows(row + column + 16, triangleRow + column);
  }
}

export function transposeTile(target: usize, source: usize): void {
  for (let i: usize = 0; i < 4; i++) {
    for (let j: usize = 0; j < 4; j++) {
      store<f64>(target + i * COLUMN_BYTES + j * 8, load<f64>(source + j * COLUMN_BYTES + i * 8));
    }
  }
}
