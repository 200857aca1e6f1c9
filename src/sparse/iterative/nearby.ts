import type { SparseMatrix } from "../matrix.ts";

/** y ← y − A x. */
export function subtractProduct(
  { blockSize: n, blockRows, rowStart, columns, values }: SparseMatrix,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let row = 0; row < blockRows; row++) {
    // biome-ignore format: a vector
    let first = 0, second = 0, third = 0;
    for (let block = rowStart[row], end = rowStart[row + 1]; block < end; block++) {
      const at = block * n * n;
      const column = columns[block] * n;
      const u = x[column];
      if (n === 3) {
        const v = x[column + 1];
        const w = x[column + 2];
        first += values[at] * u + values[at + 1] * v + values[at + 2] * w;
        second += values[at + 3] * u + values[at + 4] * v + values[at + 5] * w;
        third += values[at + 6] * u + values[at + 7] * v + values[at + 8] * w;
      } else if (n === 2) {
        first += values[at] * u + values[at + 1] * x[column + 1];
        second += values[at + 2] * u + values[at + 3] * x[column + 1];
      } else first += values[at] * u;
    }
    y[row * n] -= first;
    if (n > 1) y[row * n + 1] -= second;
    if (n > 2) y[row * n + 2] -= third;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** y ← y + s·x. */
function addScaled(y: Float64Array, s: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += s * x[i];
}

/**
 * Solves A x = b with the help of a matrix near A, by generalised conjugate residuals: each step adds the
 * direction `precondition(r)`, and makes ‖r‖ least over all directions so far. Gives undefined as soon as
 * it is plain that ‖r‖ will not reach `goal` within `budget` steps.
 */
export function solveNearby(
  matrix: SparseMatrix,
  rhs: Float64Array,
  precondition: (residual: Float64Array) => Float64Array,
  { goal, budget }: { goal: number; budget: number },
): Float64Array | undefined {
  const x = new Float64Array(rhs.length);
  const residual = rhs.slice();
  const earlier: { direction: Float64Array; image: Float64Array; square: number }[] = [];
  const initial = Math.sqrt(dot(rhs, rhs));
  for (let step = 1; step <= budget && initial > 0; step++) {
    const direction = precondition(residual);
    // The image is −A·direction, kept at right angles to the earlier images.
    const image = new Float64Array(rhs.length);
    subtractProduct(matrix, direction, image);
    for (const other of earlier) {
      const part = -dot(image, other.image) / other.square;
      addScaled(image, part, other.image);
      addScaled(direction, part, other.direction);
    }
    const square = dot(image, image);
    const length = -dot(residual, image) / square;
    addScaled(x, length, direction);
    addScaled(residual, length, image);
    earlier.push({ direction, image, square });
    const size = Math.sqrt(dot(residual, residual));
    if (size <= goal) return x;
    if (step >= 3 && !(initial * (size / initial) ** (budget / step) <= goal)) break;
  }
  return undefined;
}
