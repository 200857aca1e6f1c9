import fc from "fast-check";
import { directSolver } from "../../../src/sparse/direct/solver.ts";
import { createMatrix, type SparseMatrix } from "../../../src/sparse/matrix.ts";
import type { SystemHints } from "../../../src/sparse/solver.ts";

export const KINDS = ["positive", "general"] as const;
export type Kind = (typeof KINDS)[number];

/** A zero matrix in which the block rows of each group are all joined. */
export function onCliques(blockSize: number, blockRows: number, cliques: number[][]): SparseMatrix {
  const rows = Array.from({ length: blockRows }, (_, row) => new Set([row]));
  for (const clique of cliques) for (const a of clique) for (const b of clique) rows[a].add(b);
  const rowStart = new Int32Array(blockRows + 1);
  for (let row = 0; row < blockRows; row++) rowStart[row + 1] = rowStart[row] + rows[row].size;
  const columns = Int32Array.from(rows.flatMap((row) => [...row].sort((a, b) => a - b)));
  return createMatrix(blockSize, rowStart, columns);
}

/** A zero matrix of any block size on any pattern, connected or not. */
export function anyPattern(maxRows: number) {
  return fc
    .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: maxRows }))
    .chain(([size, rows]) =>
      fc
        .array(fc.array(fc.nat(rows - 1), { maxLength: 6 }), { maxLength: rows, size: "max" })
        .map((cliques) => onCliques(size, rows, cliques)),
    );
}

/** The index in `values` of a scalar entry. */
export function indexOf({ blockSize: size, rowStart, columns }: SparseMatrix, row: number, column: number) {
  const block = columns.indexOf(Math.floor(column / size), rowStart[Math.floor(row / size)]);
  return (block * size + (row % size)) * size + (column % size);
}

export function forEachEntry(
  { blockSize: size, blockRows, rowStart, columns }: SparseMatrix,
  visit: (row: number, column: number, index: number) => void,
) {
  for (let block = 0, index = 0; block < blockRows; block++) {
    for (let p = rowStart[block]; p < rowStart[block + 1]; p++) {
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++) visit(block * size + i, columns[p] * size + j, index++);
      }
    }
  }
}

export function multiply(matrix: SparseMatrix, x: Float64Array) {
  const y = new Float64Array(x.length);
  forEachEntry(matrix, (row, column, index) => {
    y[row] += matrix.values[index] * x[column];
  });
  return y;
}

/** The largest difference, as a share of the largest expected value. */
export function relativeError(x: ArrayLike<number>, expected: ArrayLike<number>) {
  let error = 0;
  let size = Number.MIN_VALUE;
  for (let i = 0; i < expected.length; i++) {
    error = Math.max(error, Math.abs(x[i] - expected[i]));
    size = Math.max(size, Math.abs(expected[i]));
  }
  return error / size;
}

/** Values between −1 and 1 with no pattern. */
export function scattered(length: number, seed = 0) {
  return Float64Array.from({ length }, (_, i) => (Math.sin(i + seed + 1) * 43_758.545) % 1);
}

export function solveOnce(
  matrix: SparseMatrix,
  kind: Kind,
  rhs: Float64Array,
  hints?: SystemHints,
  threads = 1,
) {
  const system = directSolver({ threads }).prepare(matrix, hints);
  try {
    system.factorize(kind);
    return system.solve(rhs);
  } finally {
    system.dispose();
  }
}

/** The error in recovering a known vector from its product with the matrix. */
export function recoveryError(matrix: SparseMatrix, kind: Kind, hints?: SystemHints) {
  const expected = scattered(matrix.blockRows * matrix.blockSize);
  return relativeError(solveOnce(matrix, kind, multiply(matrix, expected), hints).x, expected);
}

export interface Body {
  /** Unit cells along two axes (plane strain) or three. */
  cells: number[];
  /** Young's modulus and Poisson's ratio of the cell whose first corner is given. */
  material?: (corner: number[]) => [number, number];
  /** Whether a component is held at a node. The default clamps x = 0. */
  held?: (node: number[], component: number) => boolean;
}

/** The stiffness of a grid of multilinear elastic cells, with identity rows where it is held. */
export function elasticGrid({ cells, material = () => [1, 0.3], held = ([x]) => x === 0 }: Body) {
  const dimension = cells.length;
  const strides = cells.map((_, axis) => cells.slice(axis + 1).reduce((n, count) => n * (count + 1), 1));
  const nodes = Array.from({ length: strides[0] * (cells[0] + 1) }, (_, node) =>
    cells.map((count, axis) => Math.floor(node / strides[axis]) % (count + 1)),
  );
  const offsets = corners(dimension).map((corner) => corner.reduce((n, c, axis) => n + c * strides[axis], 0));
  const elements = nodes.flatMap((node, first) =>
    node.every((x, axis) => x < cells[axis]) ? [offsets.map((offset) => first + offset)] : [],
  );
  const matrix = onCliques(dimension, nodes.length, elements);
  const gradients = gradientProducts(dimension);
  for (const element of elements) {
    const [E, nu] = material(nodes[element[0]]);
    const mu = E / (2 + 2 * nu);
    const lambda = (2 * mu * nu) / (1 - 2 * nu);
    gradients.forEach(({ a, b, g }) => {
      const first = indexOf(matrix, element[a] * dimension, element[b] * dimension);
      const trace = g.reduce((sum, row, i) => sum + row[i], 0);
      for (let i = 0; i < dimension; i++) {
        for (let j = 0; j < dimension; j++) {
          matrix.values[first + i * dimension + j] +=
            lambda * g[i][j] + mu * (g[j][i] + (i === j ? trace : 0));
        }
      }
    });
  }
  const fixed = nodes.flatMap((node) => cells.map((_, component) => held(node, component)));
  forEachEntry(matrix, (row, column, index) => {
    if (fixed[row] || fixed[column]) matrix.values[index] = row === column ? 1 : 0;
  });
  return { matrix, points: { dimension, coordinates: Float64Array.from(nodes.flat()) } };
}

function corners(dimension: number) {
  return Array.from({ length: 2 ** dimension }, (_, bits) =>
    Array.from({ length: dimension }, (_, axis) => (bits >> axis) & 1),
  );
}

/** g[i][j] = ∫ ∂ᵢNa ∂ⱼNb over a unit cell, a product of one integral for each axis. */
function gradientProducts(dimension: number) {
  const integral = (p: number, q: number, first: boolean, second: boolean) => {
    if (first && second) return p === q ? 1 : -1;
    if (first || second) return (first ? p : q) - 0.5;
    return p === q ? 1 / 3 : 1 / 6;
  };
  return corners(dimension).flatMap((p, a, all) =>
    all.map((q, b) => ({
      a,
      b,
      g: p.map((_, i) =>
        q.map((_, j) => p.reduce((g, _, k) => g * integral(p[k], q[k], k === i, k === j), 1)),
      ),
    })),
  );
}
