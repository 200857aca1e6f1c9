import { expect, test } from "vitest";
import { box, cgSolver, directSolver, fixed, isotropic, solve, traction } from "../../../src/index.ts";
import { Workspace } from "../../../src/sparse/runtime/workspace.ts";

// Never touched, so it costs nothing. All that follows has an address that is negative as a signed integer.
new Workspace(1).reserve(2 ** 31);

test.each([cgSolver, directSolver])("%o works beyond 2 GB of kernel memory", (solver) => {
  const bar = solve({
    mesh: box({ size: [2, 2, 2], cells: [9, 9, 9], type: "hex20" }),
    materials: { body: isotropic({ E: 100, nu: 0 }) },
    constraints: [fixed("left")],
    loads: [traction("right", [5, 0, 0])],
    solver: solver({ threads: 2 }),
  });
  expect(bar.displacementAt([2, 0.5, 0.5])[0]).toBeCloseTo(0.1, 7);
});
