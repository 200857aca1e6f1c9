/**
 * Inverts a small row-major n × n matrix by Gauss–Jordan elimination with row pivoting, and returns
 * its determinant. It works on flat typed arrays because element loops call it.
 */
export function invertInPlace(a: Float64Array, n: number): number {
  const swaps: number[] = [];
  let determinant = 1;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
    swaps.push(best);
    if (best !== k) {
      determinant = -determinant;
      for (let j = 0; j < n; j++) swap(a, k * n + j, best * n + j);
    }
    const pivot = a[k * n + k];
    if (pivot === 0) return 0;
    determinant *= pivot;
    a[k * n + k] = 1;
    for (let j = 0; j < n; j++) a[k * n + j] /= pivot;
    for (let i = 0; i < n; i++) {
      const factor = a[i * n + k];
      if (i === k || factor === 0) continue;
      a[i * n + k] = 0;
      for (let j = 0; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    if (swaps[k] !== k) for (let i = 0; i < n; i++) swap(a, i * n + k, i * n + swaps[k]);
  }
  return determinant;
}

function swap(a: Float64Array, i: number, j: number): void {
  const kept = a[i];
  a[i] = a[j];
  a[j] = kept;
}
