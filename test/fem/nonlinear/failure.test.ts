import { expect, test } from "vitest";
import {
  bar,
  ConvergenceError,
  contact,
  fixed,
  force,
  isotropic,
  planeStress,
  polyline,
  prescribed,
  rectangle,
  rigidPlane,
  SolveError,
  solve,
} from "../../../src/index.ts";

const floor = rigidPlane({ point: [0, 0], normal: [0, 1] });
const block = {
  mesh: rectangle({ width: 4, height: 1, cells: [8, 2] }),
  kinematics: planeStress(),
  materials: { body: isotropic({ E: 1000, nu: 0.3 }) },
};

function failureOf(problem): ConvergenceError {
  try {
    solve(problem);
  } catch (error) {
    if (error instanceof ConvergenceError) return error;
    throw error;
  }
  throw new Error("It converged.");
}

test("gross slip under a force is named, at the load that friction bears, and the steps before are kept", () => {
  const error = failureOf({
    ...block,
    contacts: [contact("bottom", floor, { name: "floor", friction: 0.33 })],
    steps: [
      { name: "press", loads: [force("top", [0, -1])] },
      { name: "push", loads: [force("top", [0.5, -1])] },
    ],
  });
  expect(error).toBeInstanceOf(SolveError);
  expect(error.message).toMatch(
    /^Step 2 \("push"\) found no equilibrium beyond 66 % .*residual \d.*"floor": friction cannot hold/,
  );
  expect(error.step).toBe("push");
  expect(error.fraction).toBeCloseTo(0.66, 3);
  expect(error.residual).toBeGreaterThan(0);
  expect(error.converged.steps.map(({ name }) => name)).toEqual(["press", "push"]);
  expect(error.converged.contact().force[0]).toBeCloseTo(-0.33, 3);
});

test.each([
  [[0, 1], /moves off with nothing to stop it: contact "bottom" stays open/],
  [[0.1, -1], /"bottom", which has no friction/],
])("a force %j that contact cannot hold", (pull, cause) => {
  const error = failureOf({ ...block, loads: [force("top", pull)], contacts: [contact("bottom", floor)] });
  expect(error.message).toMatch(cause);
  expect(error.converged).toBeUndefined();
});

test("constraints that push a node through the obstacle", () => {
  const error = failureOf({
    ...block,
    constraints: [prescribed("left", { x: 0, y: -0.1 })],
    contacts: [contact("bottom", floor)],
  });
  expect(error.message).toMatch(/push node 0, at \(0, 0\), through the obstacle of contact "bottom"/);
});

test("a cell that is pressed inside out", () => {
  const mesh = rectangle({ width: 1, height: 1, cells: [1, 1] });
  const error = failureOf({
    ...block,
    mesh,
    largeDisplacement: true,
    constraints: [fixed("bottom"), prescribed("top", { x: 0, y: -2 })],
  });
  expect(error.message).toMatch(/beyond 49.\d % .*Cell 0 is turned inside out/);
});

test("a rope cannot push", () => {
  const error = failureOf({
    mesh: polyline([
      [0, 0],
      [1, 0],
      [2, 0],
    ]),
    kinematics: planeStress(),
    materials: { body: bar({ E: 1, area: 1, tensionOnly: true }) },
    constraints: [fixed("start"), fixed("body", "y")],
    steps: [1, -1].map((x) => ({ loads: [force("end", [x, 0])] })),
  });
  expect(error.fraction).toBeCloseTo(0.5, 2);
  expect(error.message).toMatch(/go slack/);
});
