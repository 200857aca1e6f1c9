import { expect, test, vi } from "vitest";
import { box, cgSolver, fixed, isotropic, solve, traction } from "../../../src/index.ts";

vi.mock(
  "../../../src/sparse/runtime/threads.node.ts",
  () => import("../../../src/sparse/runtime/threads.browser.ts"),
);

test("multigrid works as in a browser, where any allocation may empty every view of the memory", async () => {
  const { Heap } = await import("../../../src/sparse/runtime/heap.ts");
  const { allocate } = Heap.prototype;
  vi.spyOn(Heap.prototype, "allocate").mockImplementation(function (bytes, zeroed) {
    expect(this.memory.buffer).toBeInstanceOf(ArrayBuffer);
    this.memory.grow(0);
    return allocate.call(this, bytes, zeroed);
  });
  const bar = solve({
    mesh: box({ size: [2, 2, 2], cells: [10, 10, 10], type: "hex20" }),
    materials: { body: isotropic({ E: 100, nu: 0 }) },
    constraints: [fixed("left")],
    loads: [traction("right", [5, 0, 0])],
    solver: cgSolver(),
  });
  expect(bar.solver.summary).toContain("3 levels");
  expect(bar.displacementAt([2, 0.5, 0.5])[0]).toBeCloseTo(0.1, 7);
});
