import { expect, test } from "vitest";
import { type Comparison, errorOf } from "../../benchmarks/table.ts";
import { cookCases } from "../../benchmarks/verification/cook.ts";
import { LAME_MODELS, lameCases } from "../../benchmarks/verification/lame.ts";
import { nafemsCases } from "../../benchmarks/verification/nafems.ts";
import { patchCases } from "../../benchmarks/verification/patch.ts";
import { RATE_CASES, rateCases } from "../../benchmarks/verification/rates.ts";

function expectMet(rows: Comparison[]) {
  expect(rows.length).toBeGreaterThan(0);
  for (const row of rows)
    expect(errorOf(row), `${row.name}: ${row.computed}`).toBeLessThanOrEqual(row.tolerance);
}

test("patch tests", () => expectMet(patchCases()));
test.each(RATE_CASES)("rates of %s at ν = %f", (type, nu) => expectMet(rateCases(type, nu)));
test.each(Object.keys(LAME_MODELS))("Lamé, %s", (name) =>
  expectMet([0.3, 0.4999].flatMap((nu) => lameCases(name, nu))),
);
test("NAFEMS", () => expectMet(nafemsCases()));
test("Cook", () => expectMet(cookCases()));
