import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cgSolver } from "../../../src/sparse/iterative/solver.ts";
import { usedMemory } from "../../../src/sparse/runtime/workspace.ts";
import { InputError, SolveError } from "../../../src/support/errors.ts";
import { multiply, onCliques, relativeError, scattered } from "../direct/matrices.ts";
import { anyElasticBody, anyPositiveMatrix, elasticBody, solveWith } from "./systems.ts";

function expectRecovery(matrix, hints, allowed) {
  const expected = scattered(matrix.blockRows * matrix.blockSize);
  const { x, report } = solveWith(cgSolver({ tolerance: 1e-12 }), matrix, multiply(matrix, expected), hints);
  expect(report.method).toBe("cg");
  expect(relativeError(x, expected)).toBeLessThan(allowed);
}

describe("conjugate gradients recover a known solution", () => {
  test("of any positive-definite matrix, with no hints", () => {
    fc.assert(
      fc.property(anyPositiveMatrix(120), (matrix) => expectRecovery(matrix, {}, 1e-9)),
      { seed: 1, numRuns: 120 },
    );
  });

  test("of any elastic body with inclusions and rollers", () => {
    fc.assert(
      fc.property(anyElasticBody, ({ matrix, hints }) => expectRecovery(matrix, hints, 1e-6)),
      { seed: 1, numRuns: 25 },
    );
  });

  test.each([1e-120, 1e120])("in units that scale the matrix by %s", (unit) => {
    const { matrix, hints } = elasticBody({
      cells: [30, 30],
      material: () => [unit, 0.3],
      held: ([x]) => x === 0,
    });
    const rhs = multiply(matrix, scattered(2 * matrix.blockRows).fill(0, 0, 62));
    const { x, report } = solveWith(cgSolver(), matrix, rhs, hints);
    expect(relativeError(multiply(matrix, x), rhs)).toBeLessThan(1e-6);
    expect(report.iterations).toBeLessThan(20);
  });
});

describe("multigrid", () => {
  const iterationsOn = (cells, withModes = true) => {
    const { matrix, hints } = elasticBody({ cells });
    const rhs = new Float64Array(matrix.blockRows * matrix.blockSize).fill(1);
    return solveWith(cgSolver(), matrix, rhs, withModes ? hints : { points: hints.points }).report.iterations;
  };

  test("needs hardly more iterations on a mesh with 64 times the cells", () => {
    expect(iterationsOn([128, 128])).toBeLessThanOrEqual(iterationsOn([16, 16]) + 6);
  });

  test("bends a beam quickly only when it knows the rotations", () => {
    expect(2 * iterationsOn([200, 8])).toBeLessThan(iterationsOn([200, 8], false));
  });
});

describe("a system", () => {
  const body = () => elasticBody({ cells: [20, 20] });
  const rhs = scattered(2 * 21 * 21);

  test("reports the true residual", () => {
    const { matrix, hints } = body();
    const { x, report } = solveWith(cgSolver({ tolerance: 1e-4 }), matrix, rhs, hints);
    const residual = multiply(matrix, x).map((value, i) => value - rhs[i]);
    expect(report.residual / (Math.hypot(...residual) / Math.hypot(...rhs))).toBeCloseTo(1, 6);
    expect(report.summary).toMatch(/^Conjugate gradients with multigrid on \d levels, \d+ iterations$/);
  });

  test("takes new values and many right-hand sides, and gives its memory back", () => {
    const { matrix, hints } = body();
    const before = usedMemory();
    const system = cgSolver().prepare(matrix, hints);
    system.factorize("positive");
    const { x } = system.solve(rhs);
    expect(system.solve(new Float64Array(rhs.length)).x.every((value) => value === 0)).toBe(true);
    expect(system.solve(rhs).x).toEqual(x);
    matrix.values.set(matrix.values.map((value) => value / 4));
    system.factorize("positive");
    expect(
      relativeError(
        system.solve(rhs).x,
        x.map((value) => 4 * value),
      ),
    ).toBeLessThan(1e-7);
    system.dispose();
    expect(usedMemory()).toBe(before);
  });

  test("that may be unsymmetric is factorised, and says so", () => {
    const matrix = onCliques(1, 2, [[0, 1]]);
    matrix.values.set([1, 2, 0, 1]);
    const system = cgSolver().prepare(matrix);
    system.factorize("general");
    const { x, report } = system.solve(Float64Array.of(5, 2));
    system.dispose();
    expect([...x]).toEqual([1, 2]);
    expect(report.summary).toMatch(/LU.*may be unsymmetric/);
  });

  test("fails when its iterations run out", () => {
    const { matrix, hints } = body();
    expect(() => solveWith(cgSolver({ maxIterations: 3 }), matrix, rhs, hints)).toThrow(
      /stalled at an error of \de-\d after 3 iterations/,
    );
  });

  test.each([
    ["free body", () => elasticBody({ cells: [20, 20], held: () => false })],
    [
      "body on rollers",
      () => elasticBody({ cells: [20, 20], held: ([x], component) => x === 0 && component === 0 }),
    ],
    [
      "negative modulus",
      () => elasticBody({ cells: [20, 20], material: ([x, y]) => [x > 15 && y > 15 ? -1 : 1, 0.3] }),
    ],
    [
      "modulus that is no number",
      () => elasticBody({ cells: [20, 20], material: ([x]) => [x === 7 ? Number.NaN : 1, 0.3] }),
    ],
  ])("fails on a %s, and leaks nothing", (_, make) => {
    const { matrix, hints } = make();
    const before = usedMemory();
    expect(() => solveWith(cgSolver(), matrix, rhs, hints)).toThrow(SolveError);
    expect(usedMemory()).toBe(before);
  });

  test("fails on a load that nothing resists, or that is no number", () => {
    const matrix = onCliques(1, 3, [[0, 1]]);
    matrix.values.set([2, 1, 1, 2, 0]);
    expect(() => solveWith(cgSolver(), matrix, Float64Array.of(1, 1, 1))).toThrow(SolveError);
    matrix.values[4] = 1;
    expect(() => solveWith(cgSolver(), matrix, Float64Array.of(1, Number.NaN, 1))).toThrow(/NaN in row 1/);
  });
});

test.each([{ tolerance: 0 }, { tolerance: Number.NaN }, { maxIterations: 0.5 }])(
  "%o is refused",
  (options) => {
    expect(() => cgSolver(options)).toThrow(InputError);
  },
);
