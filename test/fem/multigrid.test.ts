import { describe, expect, test } from "vitest";
import {
  antiPlane,
  axisymmetric,
  box,
  cgSolver,
  directSolver,
  extrude,
  fixed,
  force,
  isotropic,
  mapMesh,
  merge,
  periodic,
  planeStrain,
  prescribed,
  rectangle,
  renameSets,
  solve,
  staysPlane,
  tied,
  toSimplices,
  traction,
  withOrder,
} from "../../src/index.ts";
import { BELTS } from "../../src/models/belt/presets.ts";
import { beltSection } from "../../src/models/belt/section.ts";
import { usedMemory } from "../../src/sparse/runtime/workspace.ts";
import { expectClose } from "./close.ts";

const steel = isotropic({ E: 2e5, nu: 0.3 });
const rubber = isotropic({ E: 5, nu: 0.49 });
const block = (cells, type = "hex8") => box({ size: [3, 2, 2], cells, type });
const cantilever = {
  materials: { body: steel },
  constraints: [fixed("left")],
  loads: [force("right", [1, 2, 3])],
};

function expectAsDirect(problem, mostIterations) {
  const iterated = solve({ ...problem, solver: cgSolver() });
  expectClose(iterated.displacement, solve({ ...problem, solver: directSolver() }).displacement, 1e-6);
  expect(iterated.solver.summary).toMatch(/multigrid on [2-9] levels/);
  expect(iterated.solver.iterations).toBeLessThanOrEqual(mostIterations);
}

describe("multigrid agrees with Cholesky, in few iterations,", () => {
  test.each([
    ["hex8", () => block([12, 8, 8])],
    ["hex20", () => block([6, 4, 4], "hex20")],
    ["hex27", () => block([5, 3, 3], "hex27")],
    ["tet4", () => toSimplices(block([12, 8, 8]))],
    ["tet10", () => withOrder(toSimplices(block([6, 4, 4])), 2)],
    ["cells 30 times wider than thick", () => box({ size: [60, 60, 1], cells: [12, 12, 6] })],
    ["cells 30 times longer than wide", () => box({ size: [30, 1, 1], cells: [8, 8, 8] })],
  ])("on %s", (_, mesh) => expectAsDirect({ ...cantilever, mesh: mesh() }, 25));

  test.each([
    [planeStrain(), [1, 2]],
    [axisymmetric(), [1, 2]],
    [antiPlane(), [1]],
  ])("in kinematics %#", (kinematics, load) => {
    const mesh = rectangle({ width: 2, height: 3, cells: [20, 30], order: 2 });
    expectAsDirect(
      { ...cantilever, mesh, kinematics, constraints: [fixed("bottom")], loads: [traction("top", load)] },
      20,
    );
  });

  test.each([
    ["rollers", [fixed("left", "x"), fixed("bottom", "y"), fixed("back", "z")]],
    [
      "a skew roller and a prescribed move",
      [prescribed("left", { x: 1e-5, y: 0, z: 0 }), fixed("right", [1, 1, 0])],
    ],
    ["a face that stays plane", [fixed("left"), staysPlane("right", "x")]],
    ["periodic faces", [fixed("left"), periodic("back", "front")]],
  ])("with %s", (_, constraints) =>
    expectAsDirect({ ...cantilever, mesh: block([6, 4, 4], "hex20"), constraints }, 30),
  );

  test.each([1e-16, 1e-9])("on a plane of symmetry whose coordinates are off by %s", (noise) => {
    // Long across the plane, so that aggregates lie in it, where two of the turns move nothing.
    const mesh = mapMesh(box({ size: [1, 1, 8], cells: [24, 24, 4] }), ([x, y, z]) => [
      x,
      y,
      z + noise * Math.sin(50 * x + 90 * y * y),
    ]);
    const constraints = [fixed("back", "z"), fixed("left")];
    expectAsDirect({ ...cantilever, mesh, constraints }, 20);
  });

  test("across a tie between linear and quadratic cells", () => {
    const root = renameSets(block([9, 7, 7]), { right: "seam" });
    const tip = renameSets(box({ size: [3, 2, 2], cells: [4, 3, 3], type: "hex20", origin: [3.001, 0, 0] }), {
      left: "socket",
    });
    const constraints = [fixed("left"), tied("seam", "socket", { tolerance: 0.01 })];
    expectAsDirect({ ...cantilever, mesh: merge([root, tip]), constraints }, 30);
  });

  test.each([
    ["quad4", 3, 70],
    ["quad8", 1, 110],
  ])("on steel cords in rubber, in long cells swept from %s", (type, divisions, mostIterations) => {
    const section = beltSection({ ...BELTS.ST3150, cords: 2, divisions, type });
    const problem = {
      mesh: extrude(section, { length: 240, cells: 8 }),
      materials: { cord: steel, rubber },
      constraints: [fixed("bottom")],
      loads: [traction("top", [0.02, -0.1, 0.05])],
    };
    expectAsDirect(problem, mostIterations);
  });
});

test("the result is the same, bit for bit, on any number of threads", () => {
  const problem = {
    ...cantilever,
    mesh: block([12, 8, 8], "hex20"),
    constraints: [fixed("left"), periodic("back", "front")],
  };
  // The second run on three threads finds them started.
  const [one, ...others] = [1, 3, 3].map(
    (threads) => solve({ ...problem, solver: cgSolver({ threads }) }).displacement,
  );
  for (const other of others) expectClose(other, one, 0);
});

test("a fault found while another thread is summing leaks no memory", () => {
  const before = usedMemory();
  const failing = {
    ...steel,
    uniformlyIsotropic: false,
    respond: (strain, stress, tangent, point) => {
      if (point.position[0] > 2.5) throw new Error("The law does not hold here");
      return steel.respond(strain, stress, tangent, point);
    },
  };
  const problem = {
    ...cantilever,
    mesh: block([12, 8, 8], "hex20"),
    materials: { body: failing },
    solver: cgSolver({ threads: 3 }),
  };
  expect(() => solve(problem)).toThrow("The law does not hold here");
  expect(usedMemory()).toBe(before);
});
