// Products of row-major blocks of size 1, 2 or 3.
import { realAt, setReal } from "./matrix";

/** One row of c += (x0, x1, x2) · y. */
function addRow3(c: usize, x: usize, step: usize, y: usize): void {
  const x0 = v128.load64_splat(x);
  const x1 = v128.load64_splat(x + step);
  const x2 = v128.load64_splat(x + 2 * step);
  const pair = f64x2.add(
    f64x2.add(f64x2.mul(x0, v128.load(y)), f64x2.mul(x1, v128.load(y, 24))),
    f64x2.add(f64x2.mul(x2, v128.load(y, 48)), v128.load(c)),
  );
  const last =
    f64x2.extract_lane(x0, 0) * load<f64>(y, 16) +
    f64x2.extract_lane(x1, 0) * load<f64>(y, 40) +
    (f64x2.extract_lane(x2, 0) * load<f64>(y, 64) + load<f64>(c, 16));
  v128.store(c, pair);
  store<f64>(c, last, 16);
}

function addRow2(c: usize, x: usize, step: usize, y: usize): void {
  const first = f64x2.mul(v128.load64_splat(x), v128.load(y));
  const second = f64x2.mul(v128.load64_splat(x + step), v128.load(y, 16));
  v128.store(c, f64x2.add(v128.load(c), f64x2.add(first, second)));
}

/** c += x y, or c += xᵀ y. Inline it, so that `transposed` is a constant. */
export function addProduct(size: i32, c: usize, x: usize, y: usize, transposed: bool): void {
  if (size === 3) {
    inline.always(addRow3(c, x, transposed ? 24 : 8, y));
    inline.always(addRow3(c + 24, x + (transposed ? 8 : 24), transposed ? 24 : 8, y));
    inline.always(addRow3(c + 48, x + (transposed ? 16 : 48), transposed ? 24 : 8, y));
  } else if (size === 2) {
    inline.always(addRow2(c, x, transposed ? 16 : 8, y));
    inline.always(addRow2(c + 16, x + (transposed ? 8 : 16), transposed ? 16 : 8, y));
  } else {
    store<f64>(c, load<f64>(c) + load<f64>(x) * load<f64>(y));
  }
}

export function clear(array: usize, count: i32): void {
  for (let i = 0; i < count; i++) setReal(array, i, 0);
}

export function sumOfSquares(array: usize, count: i32): f64 {
  let sum = 0.0;
  for (let i = 0; i < count; i++) sum += realAt(array, i) * realAt(array, i);
  return sum;
}
