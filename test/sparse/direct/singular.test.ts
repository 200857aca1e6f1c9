import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { directSolver } from "../../../src/sparse/direct/solver.ts";
import type { SparseMatrix } from "../../../src/sparse/matrix.ts";
import { SingularMatrixError } from "../../../src/sparse/solver.ts";
import {
  type Body,
  elasticGrid,
  indexOf,
  KINDS,
  type Kind,
  onCliques,
  recoveryError,
  solveOnce,
} from "./matrices.ts";

const ones = (matrix: SparseMatrix) => new Float64Array(matrix.blockRows * matrix.blockSize).fill(1);

/** The row that the factorisation blames, if it finds the matrix singular. */
function singularRow(matrix: SparseMatrix, kind: Kind) {
  const system = directSolver().prepare(matrix);
  try {
    system.factorize(kind);
    return undefined;
  } catch (error) {
    if (error instanceof SingularMatrixError) return error.row;
    throw error;
  } finally {
    system.dispose();
  }
}

const steelInRubber: Body["material"] = ([x, y]) => (x > 0 && y % 4 === 1 ? [2e11, 0.3] : [5e6, 0.4999]);

const anyBody = fc.record({
  cells: fc.oneof(
    fc.tuple(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 12 })),
    fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3 })),
  ),
  material: fc.constantFrom<Body["material"]>(
    () => [2e11, 0.3],
    () => [1e-9, 0.4999],
    steelInRubber,
    ([x]) => (x > 0 ? [1, 0.49] : [1e6, 0.3]),
  ),
});

/** Supports that leave every motion, a turn, or a single shift. */
const tooFewSupports = fc.constantFrom<Body["held"]>(
  () => false,
  (node) => node.every((x) => x === 0),
  ([x], component) => x === 0 && component !== 1,
);

describe.each(KINDS)("factorize(%s)", (kind) => {
  test("finds a body singular if it can move, and only then", () => {
    const tells = fc.property(anyBody, tooFewSupports, (body, held) => {
      expect(singularRow(elasticGrid({ ...body, held }).matrix, kind)).toBeDefined();
      expect(singularRow(elasticGrid(body).matrix, kind)).toBeUndefined();
    });
    fc.assert(tells, { seed: 1, numRuns: 60 });
  });

  test("blames a row of the free motion", () => {
    const { matrix } = elasticGrid({ cells: [20, 9], held: ([x], component) => x === 0 && component === 0 });
    expect(Number(singularRow(matrix, kind)) % 2).toBe(1);
  });

  test("blames an empty row", () => {
    const matrix = onCliques(1, 3, [[0, 1, 2]]);
    matrix.values.set([2, 0, 1, 0, 0, 0, 1, 0, 2]);
    expect(singularRow(matrix, kind)).toBe(1);
  });

  test("solves steel in nearly incompressible rubber", () => {
    expect(
      recoveryError(elasticGrid({ cells: [80, 60], material: steelInRubber }).matrix, kind),
    ).toBeLessThan(1e-7);
  });

  test("solves a body held only by springs 1e10 times softer, which share the load", () => {
    const { matrix } = elasticGrid({ cells: [20, 20], held: () => false });
    const load = ones(matrix).map((_, row) => row % 2);
    for (const row of load.keys()) matrix.values[indexOf(matrix, row, row)] += 1e-10;
    expect(solveOnce(matrix, kind, load).x[1] / 1e10).toBeCloseTo(1, 4);
  });

  test("warns of rounding in a very slender strip, and of no less than there is", () => {
    const { matrix } = elasticGrid({ cells: [2000, 2] });
    const warning = /rounding errors may reach ([\d.]+) %/.exec(
      solveOnce(matrix, kind, ones(matrix)).report.summary,
    );
    expect(Number(warning?.[1]) / 100).toBeGreaterThan(recoveryError(matrix, kind));
    const stout = elasticGrid({ cells: [100, 2] }).matrix;
    expect(solveOnce(stout, kind, ones(stout)).report.summary).not.toContain("rounding");
  });

  test.each([Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY])(
    "names %d wherever it is",
    (value) => {
      for (const [row, column] of [
        [20, 20],
        [20, 21],
        [22, 20],
      ]) {
        const { matrix } = elasticGrid({ cells: [4, 4] });
        matrix.values[indexOf(matrix, row, column)] = matrix.values[indexOf(matrix, column, row)] = value;
        expect(() => solveOnce(matrix, kind, ones(matrix))).toThrow(`The matrix holds ${value} in row 20.`);
      }
      const { matrix } = elasticGrid({ cells: [4, 4] });
      expect(() => solveOnce(matrix, kind, ones(matrix).fill(value, 7))).toThrow(`is ${value} in row 7.`);
    },
  );
});

test("Cholesky refuses an indefinite matrix, and LU then solves it on the same system", () => {
  const matrix = onCliques(1, 2, [[0, 1]]);
  matrix.values.set([1, 2, 2, 1]);
  const system = directSolver().prepare(matrix);
  expect(() => system.factorize("positive")).toThrow(SingularMatrixError);
  expect(() => system.solve(ones(matrix))).toThrow("needs a successful factorize()");
  system.factorize("general");
  expect([...system.solve(Float64Array.of(5, 4)).x]).toEqual([1, 2]);
  system.dispose();
});

test("Cholesky never answers for the wrong matrix when symmetry was promised falsely", () => {
  const matrix = onCliques(1, 2, [[0, 1]]);
  matrix.values.set([1, 0, 0, 1]);
  for (const index of [1, 2]) {
    matrix.values.fill(0, 1, 3)[index] = 0.5;
    expect(recoveryError(matrix, "positive")).toBeLessThan(1e-9);
  }
  matrix.values.set([1, 0.9, -0.9, 1]);
  expect(() => solveOnce(matrix, "positive", ones(matrix))).toThrow("unsymmetric though promised");
});
