import type { SparseMatrix } from "../matrix.ts";

/** y ← y − A x. */
export function subtractProduct(
  { blockSize: n, blockRows, rowStart, columns, values }: SparseMatrix,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let row = 0; row < blockRows; row++) {
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let block = rowStart[row]; block < rowStart[row + 1]; block++) {
        const at = (block * n + i) * n;
        const column = columns[block] * n;
        sum += values[at] * x[column];
        if (n > 1) sum += values[at + 1] * x[column + 1];
        if (n > 2) sum += values[at + 2] * x[column + 2];
      }
      y[row * n + i] -= sum;
    }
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
