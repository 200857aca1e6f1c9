import fc from "fast-check";
import { expect, test } from "vitest";
import { checkMesh, measure, nodeSet } from "../../src/index.ts";
import { solveBody } from "../../src/models/winding-body/body.ts";
import { Casebook } from "../../src/models/winding-body/cases.ts";
import { likeForLike } from "../../src/models/winding-body/checks.ts";
import { rollMesh, tailDirection } from "../../src/models/winding-body/geometry.ts";
import model from "../../src/models/winding-body/model.ts";
import { between, holds, pointsOf } from "../mesh/helpers.ts";

test("any roll has the volumes of its spiral, and stands on the core", () => {
  const rolls = fc.record({
    pitch: between(1.1, 5),
    thickness: between(1.1, 5),
    coreRadius: between(5, 2000),
    turns: fc.integer({ min: 1, max: 2 }),
    elements: fc.constantFrom("quadratic", "tetrahedra"),
  });
  holds(
    rolls,
    (roll) => {
      const { pitch, thickness: h, coreRadius, turns } = roll;
      const { mesh, cordArea } = rollMesh({ ...roll, cordDiameter: 1, crescent: "rubber", refinement: 2 });
      checkMesh(mesh);
      const [outer, tail] = [coreRadius + turns * h, (4 * h * cordArea) / 2];
      // Within the last turn's back, r = outer + hφ/2π.
      const face = Math.PI * (outer ** 2 + outer * h + h ** 2 / 3 - coreRadius ** 2);
      const cordLength = Math.PI * turns * (coreRadius + outer + h);
      expect((measure(mesh) - tail) / ((face * pitch) / 2)).toBeCloseTo(1, 2);
      expect((measure(mesh, "cord") - tail) / ((cordLength * cordArea) / 2)).toBeCloseTo(1, 2);
      const heights = pointsOf(mesh, nodeSet(mesh, "core")).map(([x, y]) => Math.hypot(x, y) - coreRadius);
      expect(Math.max(...heights)).toBeLessThan(0.07 * h);
    },
    6,
  );
});

test("the core balances the pull, and the strain energy is the work done at the end and in the tail", () => {
  const body = model.resolve({ coreRadius: 150, turns: 2, refinement: 1, pull: 1000 });
  const { solution, alongCord } = solveBody(body);
  expect(solution.reaction("core").slice(0, 2)).toEqual(
    tailDirection(body)
      .slice(0, 2)
      .map((part) => expect.closeTo(-500 * part, 1)),
  );
  const stretch = (1000 * 4 * 25.5) / 6e6;
  expect(solution.strainEnergy() / (250 * (alongCord(2) + stretch))).toBeCloseTo(1, 1);
});

test("made like the spiral model, the body agrees with it within 5 %", () => {
  expect(Math.abs(likeForLike(new Casebook(), model.resolve({ turns: 3, coreRadius: 300 })))).toBeLessThan(5);
});

test("the default mesh is within 1 % of a finer one, and tetrahedra are far too stiff", () => {
  const [usual, finer, linear] = [{}, { refinement: 3 }, { elements: "tetrahedra" }].map(
    (mesh) => model.run({ coreRadius: 150, turns: 1, ...mesh }).results,
  );
  expect(Math.abs(usual.endDisplacement / finer.endDisplacement - 1)).toBeLessThan(0.01);
  expect(Math.abs(usual.chi / finer.chi - 1)).toBeLessThan(0.01);
  expect(linear.endDisplacement / finer.endDisplacement).toBeLessThan(0.85);
});

test.each(["quadratic", "tetrahedra"])(
  "a thin belt on a large core can be probed all round in %s cells",
  (elements) => {
    const thin = { cordDiameter: 2, pitch: 6, thickness: 4, coreRadius: 3000, turns: 1 };
    const { chi, meanChi } = model.run({ ...thin, elements, refinement: 1 }).results;
    expect(Math.abs(chi)).toBeLessThan(meanChi);
    expect(meanChi).toBeLessThan(0.2);
  },
);

test("the scene paints the rubber and leaves the cord bare", () => {
  const [{ mesh, frames, field }] = model.run({ turns: 1, refinement: 1 }).figures().scenes;
  const { values } = frames[0].fields.find(({ name }) => name === field);
  expect(nodeSet(mesh, "cord").every((node) => Number.isNaN(values[node]))).toBe(true);
  expect(Math.max(...Array.from(nodeSet(mesh, "rubber"), (node) => values[node]))).toBeCloseTo(1, 0);
});

test.each([
  [{ thickness: 10 }, /cordDiameter.*thinner than its belt/],
  [{ coreRadius: 5 }, /coreRadius.*at least 25.5/],
  [{ turns: 50, refinement: 6 }, /turns.*too many unknowns/],
])("refuses %o", (given, message) => {
  expect(() => model.run(given)).toThrow(message);
});
