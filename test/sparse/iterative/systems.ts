import fc from "fast-check";
import { anyPattern, type Body, elasticGrid, forEachEntry, indexOf } from "../direct/matrices.ts";

/** An elastic grid, with its rigid motions among the hints. */
export function elasticBody(body: Body) {
  const { matrix, points } = elasticGrid(body);
  const { dimension, coordinates } = points;
  const shifts = body.cells.map((_, axis) => (_row, i) => Number(i === axis));
  const turns = (dimension === 2 ? [0] : [0, 1, 2]).map((a) => {
    const b = (a + 1) % dimension;
    return (row, i) =>
      i === a ? -coordinates[row * dimension + b] : i === b ? coordinates[row * dimension + a] : 0;
  });
  return { matrix, hints: { points, nearNullSpace: [...shifts, ...turns] } };
}

/** Clamped at x = 0, with stiff stripes along x, and perhaps on rollers along y = 0. */
export const anyElasticBody = fc
  .record({
    cells: fc.oneof(
      fc.tuple(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 20 })),
      fc.tuple(
        fc.integer({ min: 1, max: 9 }),
        fc.integer({ min: 1, max: 6 }),
        fc.integer({ min: 1, max: 6 }),
      ),
    ),
    contrast: fc.constantFrom(1, 100, 4e4),
    nu: fc.constantFrom(0, 0.3, 0.49),
    pitch: fc.integer({ min: 2, max: 5 }),
    rollers: fc.boolean(),
  })
  .map(({ cells, contrast, nu, pitch, rollers }) =>
    elasticBody({
      cells,
      material: ([, y, z = 1]) => (y % pitch === 1 && z % pitch === 1 ? [contrast, 0.3] : [1, nu]),
      held: ([x, y], component) => x === 0 || (rollers && y === 0 && component === 1),
    }),
  );

/** Symmetric and diagonally dominant, on any pattern. */
export function anyPositiveMatrix(maxRows: number) {
  return anyPattern(maxRows).map((matrix) => {
    const sums = new Float64Array(matrix.blockRows * matrix.blockSize).fill(0.1);
    forEachEntry(matrix, (row, column, index) => {
      matrix.values[index] = Math.sin(row * column + row + column);
      sums[row] += Math.abs(matrix.values[index]);
    });
    for (const [row, sum] of sums.entries()) matrix.values[indexOf(matrix, row, row)] = sum;
    return matrix;
  });
}

export function solveWith(solver, matrix, rhs, hints = {}) {
  const system = solver.prepare(matrix, hints);
  try {
    system.factorize("positive");
    return system.solve(rhs);
  } finally {
    system.dispose();
  }
}
