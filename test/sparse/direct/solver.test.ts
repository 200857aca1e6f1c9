import fc from "fast-check";
import { Matrix, solve as solveDense } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { directSolver } from "../../../src/sparse/direct/solver.ts";
import type { SparseMatrix } from "../../../src/sparse/matrix.ts";
import { usedMemory } from "../../../src/sparse/runtime/workspace.ts";
import {
  anyPattern,
  elasticGrid,
  forEachEntry,
  indexOf,
  KINDS,
  multiply,
  onCliques,
  recoveryError,
  relativeError,
  scattered,
  solveOnce,
} from "./matrices.ts";

const SEEDED = { seed: 1, numRuns: 150 };

const rowsOf = (matrix: SparseMatrix) => matrix.blockRows * matrix.blockSize;

const anyMatrix = fc.tuple(anyPattern(70), fc.nat(1e6)).map(([matrix, seed]) => ({
  ...matrix,
  values: scattered(matrix.values.length, seed),
}));

function symmetrise(matrix: SparseMatrix) {
  forEachEntry(matrix, (row, column, index) => {
    if (row < column) matrix.values[index] = matrix.values[indexOf(matrix, column, row)];
  });
}

/** Makes each diagonal entry outweigh the rest of its row, with the sign given. */
function dominate(matrix: SparseMatrix, sign: (row: number) => number) {
  const sums = multiply(
    { ...matrix, values: matrix.values.map(Math.abs) },
    new Float64Array(rowsOf(matrix)).fill(1),
  );
  sums.forEach((sum, row) => {
    matrix.values[indexOf(matrix, row, row)] = sign(row) * (sum + 0.1);
  });
}

function dense(matrix: SparseMatrix) {
  const result = Matrix.zeros(rowsOf(matrix), rowsOf(matrix));
  forEachEntry(matrix, (row, column, index) => result.set(row, column, matrix.values[index]));
  return result;
}

describe("on any pattern", () => {
  test("Cholesky agrees with a dense solver", () => {
    const agrees = fc.property(anyMatrix, (matrix) => {
      symmetrise(matrix);
      dominate(matrix, () => 1);
      const rhs = scattered(rowsOf(matrix));
      const { x, report } = solveOnce(matrix, "positive", rhs);
      expect(relativeError(x, solveDense(dense(matrix), Matrix.columnVector(rhs)).to1DArray())).toBeLessThan(
        1e-12,
      );
      expect(report.summary).not.toContain("refined");
    });
    fc.assert(agrees, SEEDED);
  });

  test("LU solves unsymmetric, indefinite matrices without refinement", () => {
    const solves = fc.property(anyMatrix, (matrix) => {
      dominate(matrix, (row) => (row % 3 === 0 ? -1 : 1));
      const expected = scattered(rowsOf(matrix));
      const { x, report } = solveOnce(matrix, "general", multiply(matrix, expected));
      expect(relativeError(x, expected)).toBeLessThan(1e-12);
      expect(report.summary).not.toContain("refined");
    });
    fc.assert(solves, SEEDED);
  });

  test("LU solves matrices with no dominant diagonal", () => {
    fc.assert(
      fc.property(anyMatrix, (matrix) => recoveryError(matrix, "general") < 1e-7),
      SEEDED,
    );
  });

  test("the units of the unknowns make no difference", () => {
    const unaffected = fc.property(anyMatrix, fc.constantFrom(...KINDS), (matrix, kind) => {
      symmetrise(matrix);
      dominate(matrix, () => 1);
      const expected = scattered(rowsOf(matrix));
      const units = scattered(rowsOf(matrix), 7).map((power) => 10 ** (12 * power));
      const rhs = multiply(matrix, expected).map((load, row) => load * units[row]);
      forEachEntry(matrix, (row, column, index) => {
        matrix.values[index] *= units[row] * units[column];
      });
      const x = solveOnce(matrix, kind, rhs).x.map((motion, row) => motion * units[row]);
      expect(relativeError(x, expected)).toBeLessThan(1e-10);
    });
    fc.assert(unaffected, SEEDED);
  });
});

describe.each(KINDS)("factorize(%s)", (kind) => {
  test.each([[[60, 45]], [[11, 10, 9]]])(
    "solves a grid of %j cells, with and without its points",
    (cells) => {
      const { matrix, points } = elasticGrid({ cells });
      for (const hints of [{}, { repeated: true }, { repeated: true, points }]) {
        expect(recoveryError(matrix, kind, hints)).toBeLessThan(1e-10);
      }
    },
  );

  test("gives the same bits on any number of threads", () => {
    const { matrix, points } = elasticGrid({ cells: [14, 13, 12] });
    const rhs = scattered(rowsOf(matrix));
    const [one, ...others] = [1, 2, 3, 2].map(
      (threads) => solveOnce(matrix, kind, rhs, { points }, threads).x,
    );
    for (const x of others) expect(relativeError(x, one)).toBe(0);
  });

  test("follows changing values, and gives back its memory", () => {
    const { matrix } = elasticGrid({ cells: [12, 5] });
    const before = usedMemory();
    const system = directSolver().prepare(matrix);
    const expected = scattered(rowsOf(matrix));
    const held = new Set();
    for (let step = 0; step < 200; step++) {
      matrix.values[indexOf(matrix, step % 150, step % 150)] += 1;
      system.factorize(step % 2 === 0 ? kind : "positive");
      expect(relativeError(system.solve(multiply(matrix, expected)).x, expected)).toBeLessThan(1e-10);
      held.add(usedMemory());
    }
    system.dispose();
    expect(held.size).toBe(1);
    expect(usedMemory()).toBe(before);
  });

  test("solves a system with no unknowns", () => {
    expect(solveOnce(onCliques(3, 0, []), kind, new Float64Array(0)).x).toHaveLength(0);
  });

  test("solves with the values that were factorised, whatever they are by then", () => {
    const { matrix } = elasticGrid({ cells: [6, 5] });
    const expected = scattered(rowsOf(matrix));
    const rhs = multiply(matrix, expected);
    const system = directSolver().prepare(matrix);
    system.factorize(kind);
    matrix.values.fill(0);
    expect(relativeError(system.solve(rhs).x, expected)).toBeLessThan(1e-11);
    expect(system.solve(rhs.fill(0)).x.every((x) => x === 0)).toBe(true);
    system.dispose();
  });
});

describe("LU", () => {
  test.each([[[40, 30]], [[12, 11, 10]]])(
    "solves an unsymmetric, indefinite grid of %j cells on threads",
    (cells) => {
      const { matrix } = elasticGrid({ cells });
      forEachEntry(matrix, (row, column, index) => {
        matrix.values[index] = matrix.values[index] * (row < column ? 1.3 : 1) - (row === column ? 1.1 : 0);
      });
      const expected = scattered(rowsOf(matrix));
      const [one, two] = [1, 2].map(
        (threads) => solveOnce(matrix, "general", multiply(matrix, expected), {}, threads).x,
      );
      expect(relativeError(one, expected)).toBeLessThan(1e-8);
      expect(relativeError(two, one)).toBe(0);
    },
  );

  // Springs in a row, each pair of neighbours tied by a multiplier; the first is held, the last pulled.
  test.each([1, 2e11, 1e-9])("solves for Lagrange multipliers beside a stiffness of %d", (stiffness) => {
    const springs = 300;
    const rows = 3 * springs;
    const matrix = onCliques(
      1,
      rows,
      Array.from({ length: rows - 1 }, (_, row) => [row, row + 1]),
    );
    forEachEntry(matrix, (row, column, index) => {
      const multiplier = [row, column].find((k) => k % 3 === 0);
      if (multiplier === undefined) matrix.values[index] = row === column ? stiffness : -stiffness;
      else matrix.values[index] = row + column - 2 * multiplier;
    });
    const { x } = solveOnce(matrix, "general", new Float64Array(rows).fill(1, rows - 1));
    expect(x[0]).toBeCloseTo(1, 9);
    expect(x[rows - 1] * stiffness).toBeCloseTo(springs, 6);
  });
});
