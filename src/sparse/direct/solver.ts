import type { SparseMatrix } from "../matrix.ts";
import { type LinearSolver, type LinearSystem, SingularMatrixError } from "../solver.ts";

/** Sparse Cholesky, or LU where the matrix is not symmetric positive definite. */
export function directSolver(_options: { threads?: number } = {}): LinearSolver {
  return { prepare };
}

/** Nested dissection by breadth-first level sets, with dense rows last. */
function order({ blockRows: n, rowStart, columns }: SparseMatrix): number[] {
  const result: number[] = [];
  const mark = new Int32Array(n);
  let stamp = 0;
  const levelsFrom = (root: number, nodes: number[]): number[][] => {
    stamp++;
    for (const v of nodes) mark[v] = stamp;
    const levels = [[root]];
    mark[root] = 0;
    for (;;) {
      const next: number[] = [];
      for (const v of levels[levels.length - 1])
        for (let p = rowStart[v]; p < rowStart[v + 1]; p++)
          if (mark[columns[p]] === stamp) {
            mark[columns[p]] = 0;
            next.push(columns[p]);
          }
      if (next.length === 0) return levels;
      levels.push(next);
    }
  };
  const all = Array.from({ length: n }, (_, i) => i);
  const dense = (v: number): boolean => rowStart[v + 1] - rowStart[v] > 200;
  for (const v of all) if (dense(v)) result.push(v);
  const pending = [all.filter((v) => !dense(v))];
  for (let nodes = pending.pop(); nodes; nodes = pending.pop()) {
    if (nodes.length < 8) {
      result.push(...nodes);
      continue;
    }
    const first = levelsFrom(nodes[0], nodes);
    const levels = levelsFrom(first[first.length - 1][0], nodes);
    pending.push(nodes.filter((v) => mark[v] === stamp));
    const middle = levels.length >> 1;
    for (const v of levels[middle]) result.push(v);
    pending.push(levels.slice(0, middle).flat(), levels.slice(middle + 1).flat());
  }
  return result.reverse();
}

function prepare(matrix: SparseMatrix): LinearSystem {
  const { blockSize: b, blockRows, rowStart, columns, values } = matrix;
  const n = b * blockRows;
  const old = Int32Array.from(order(matrix).flatMap((v) => Array.from({ length: b }, (_, i) => v * b + i)));
  const rank = new Int32Array(n);
  for (let k = 0; k < n; k++) rank[old[k]] = k;
  const each = (row: number, visit: (column: number, value: number) => void): void => {
    const v = Math.floor(row / b);
    for (let p = rowStart[v]; p < rowStart[v + 1]; p++)
      for (let j = 0; j < b; j++) visit(columns[p] * b + j, values[(p * b + (row % b)) * b + j]);
  };
  const entry = (row: number, column: number): number => {
    const v = Math.floor(row / b);
    return values[(columns.indexOf(Math.floor(column / b), rowStart[v]) * b + (row % b)) * b + (column % b)];
  };
  const parent = new Int32Array(n).fill(-1);
  const flag = new Int32Array(n);
  const start = new Int32Array(n + 1);
  for (let k = 0; k < n; k++) {
    flag[k] = k;
    each(old[k], (column) => {
      for (let i = rank[column]; i < k && flag[i] !== k; i = parent[i]) {
        if (parent[i] < 0) parent[i] = k;
        start[i + 1]++;
        flag[i] = k;
      }
    });
  }
  for (let k = 0; k < n; k++) start[k + 1] += start[k];
  const rows = new Int32Array(start[n]);
  const lower = new Float64Array(start[n]);
  const upper = new Float64Array(start[n]);
  const pivots = new Float64Array(n);
  let method: "cholesky" | "lu" = "cholesky";
  return {
    factorize(kind) {
      method = kind === "positive" ? "cholesky" : "lu";
      const end = start.slice();
      const y = new Float64Array(n);
      const z = new Float64Array(n);
      const reach = new Int32Array(n);
      for (let k = 0; k < n; k++) {
        let top = n;
        flag[k] = k;
        each(old[k], (column, value) => {
          let i = rank[column];
          if (i >= k) return;
          y[i] = value;
          z[i] = entry(column, old[k]);
          let length = 0;
          for (; flag[i] !== k; i = parent[i]) {
            reach[length++] = i;
            flag[i] = k;
          }
          while (length > 0) reach[--top] = reach[--length];
        });
        const diagonal = entry(old[k], old[k]);
        let pivot = diagonal;
        for (; top < n; top++) {
          const i = reach[top];
          const yi = y[i];
          const zi = z[i];
          y[i] = z[i] = 0;
          for (let p = start[i], last = end[i]; p < last; p++) {
            y[rows[p]] -= upper[p] * yi;
            z[rows[p]] -= lower[p] * zi;
          }
          pivot -= (yi * zi) / pivots[i];
          rows[end[i]] = k;
          lower[end[i]] = yi / pivots[i];
          upper[end[i]++] = zi / pivots[i];
        }
        if (!((kind === "positive" ? pivot : Math.abs(pivot)) > 1e-12 * Math.abs(diagonal)))
          throw new SingularMatrixError(old[k]);
        pivots[k] = pivot;
      }
    },
    solve(rhs) {
      const y = Float64Array.from(old, (i) => rhs[i]);
      for (let k = 0; k < n; k++) for (let p = start[k]; p < start[k + 1]; p++) y[rows[p]] -= lower[p] * y[k];
      for (let k = n - 1; k >= 0; k--) {
        y[k] /= pivots[k];
        for (let p = start[k]; p < start[k + 1]; p++) y[k] -= upper[p] * y[rows[p]];
      }
      const x = Float64Array.from(rank, (k) => y[k]);
      let error = 0;
      let size = 0;
      for (let i = 0; i < n; i++) {
        let r = rhs[i];
        each(i, (column, value) => {
          r -= value * x[column];
        });
        error += r * r;
        size += rhs[i] ** 2;
      }
      const residual = size > 0 ? Math.sqrt(error / size) : 0;
      return { x, report: { method, summary: `Sparse ${method}`, unknowns: n, residual } };
    },
    dispose() {},
  };
}
