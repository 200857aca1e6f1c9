import { expect, test } from "vitest";
import {
  capstan,
  cattaneoMindlin,
  hertzAxisymmetric,
  hertzCylinder,
  hertzSolid,
  inclinedCrack,
  PATCHES,
  patchTest,
} from "../../../benchmarks/contact/cases.ts";
import { type Comparison, errorOf } from "../../../benchmarks/table.ts";

function expectMet(rows: Comparison[]) {
  expect(rows.length).toBeGreaterThan(0);
  for (const row of rows)
    expect(errorOf(row), `${row.name}: ${row.computed}`).toBeLessThanOrEqual(row.tolerance);
}

test.each(PATCHES)("patch test, %s on %s", (...cells) => expectMet([patchTest(...cells)]));
test.each(["quad4", "quad8", "tri6"] as const)("Hertz's cylinder in %s", (type) =>
  expectMet(hertzCylinder(type)),
);
test("Hertz's sphere, axisymmetric", () => expectMet(hertzAxisymmetric()));
test("Hertz's sphere in 3D", () => expectMet(hertzSolid()));
test("Cattaneo and Mindlin", () => expectMet(cattaneoMindlin()));
test("the inclined crack", () => expectMet(inclinedCrack()));
test("the capstan", () => expectMet(capstan()));
