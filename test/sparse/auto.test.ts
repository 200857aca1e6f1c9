import { afterEach, expect, test, vi } from "vitest";
import {
  box,
  directSolver,
  fixed,
  force,
  isotropic,
  planeStress,
  rectangle,
  solve,
} from "../../src/index.ts";
import { autoSolver } from "../../src/sparse/auto.ts";
import { platform } from "../../src/sparse/runtime/threads.node.ts";
import { usedMemory } from "../../src/sparse/runtime/workspace.ts";
import { withProgress } from "../../src/support/progress.ts";
import { expectClose } from "../fem/close.ts";

afterEach(() => vi.restoreAllMocks());

function cube(cells, nu = 0.3) {
  return {
    mesh: box({ size: [1, 1, 1], cells: [cells, cells, cells] }),
    materials: { body: isotropic({ E: 1, nu }) },
    constraints: [fixed("left")],
    loads: [force("right", [0, 0, -1])],
  };
}

/** `autoSolver`, told other things about the matrix. */
const misled = (lies) => ({
  prepare: (matrix, hints) => autoSolver().prepare(matrix, { ...hints, ...lies }),
});

const limitMemory = (bytes) => vi.spyOn(platform, "memoryLimit").mockReturnValue(usedMemory() + bytes);

test("small and plane problems are factorised", () => {
  expect(solve(cube(5)).solver.summary).toMatch(/^Sparse Cholesky.*small system/);
  const sheet = solve({
    ...cube(1),
    mesh: rectangle({ width: 1, height: 1, cells: [90, 90] }),
    kinematics: planeStress(),
    loads: [force("right", [0, 1])],
  });
  expect(sheet.solver.summary).toMatch(/^Sparse Cholesky.*multigrid was predicted to save little/);
});

test("a bulky solid is iterated on, unless it is all but incompressible", () => {
  expect(solve(cube(16)).solver.summary).toMatch(
    /^Conjugate gradients.*Cholesky was predicted to take [\d.]+ times/,
  );
  expect(solve(cube(15, 0.4999)).solver.summary).toMatch(/^Sparse Cholesky.*multigrid was predicted/);
});

test("an iteration that stalls gives way to Cholesky, and says so", () => {
  const before = usedMemory();
  const { solver, displacement } = solve({ ...cube(15, 0.49999), solver: misled({ slowness: 1 }) });
  expect(solver.summary).toMatch(
    /^Sparse Cholesky.*conjugate gradients stalled at an error of .* after \d\d iterations/,
  );
  expectClose(displacement, solve({ ...cube(15, 0.49999), solver: directSolver() }).displacement, 1e-9);
  expect(usedMemory()).toBe(before);
});

test("a slow iteration goes on when the factor would not fit", () => {
  limitMemory(30e6);
  expect(solve(cube(15, 0.499)).solver.summary).toMatch(
    /^Conjugate gradients.* \d{3} iterations.*Cholesky would need about/,
  );
});

test("a factor that turns out too large gives way to multigrid", () => {
  limitMemory(30e6);
  const { solver } = solve({ ...cube(15), solver: misled({ repeated: true }) });
  expect(solver.summary).toMatch(/^Conjugate gradients.*factor does not fit in memory/);
});

test("a problem too large for any solver is refused before assembly, with the estimate", () => {
  limitMemory(20e6);
  const stages = [];
  expect(() =>
    withProgress(
      (stage) => stages.push(stage),
      () => solve(cube(24)),
    ),
  ).toThrow(/Solving for 46,875 unknowns needs about \d\d MB of memory, and the solver can have 20 MB/);
  expect(stages).toEqual([]);
});
