import { expect, test } from "vitest";
import { runExperiment } from "../../src/index.ts";
import body from "../../src/models/winding-body/model.ts";
import { PUBLISHED_EDGE } from "../../src/models/winding-pack/claims.ts";
import pack from "../../src/models/winding-pack/model.ts";

test("winding-pack has a row for each constant, and the smeared pack confirms each within 5 %", () => {
  const { ledger } = runExperiment(pack);
  expect(ledger.slice(-7).map(({ published }) => published)).toEqual(PUBLISHED_EDGE.torsion);
  for (const { claim, computed, check } of ledger.slice(2))
    expect(check.value / computed, claim).toBeCloseTo(1, 1);
  expect(ledger[1]).toMatchObject({ verdict: "differs", computed: expect.closeTo(1, 5) });
});

test("winding-body runs the series to 20 turns, near the spiral model, and shows both extremes", () => {
  const { ledger, figures } = runExperiment(body);
  const chis = ledger.filter(({ claim }) => /^χ (for|of)/.test(claim));
  expect(chis.map(({ published }) => published)).toEqual([0.375, 0.55, 0.65, 0.85, 0.65, 1, 0.81, 0.23]);
  for (const { claim, computed, check } of chis)
    expect(Math.abs(computed - check.value), claim).toBeLessThan(0.07);
  const likeForLike = figures.tables.find(({ title }) => title.includes("spiral")).rows.map((row) => row[3]);
  expect(Math.max(...likeForLike.map(Math.abs))).toBeLessThan(11);
  expect(figures.scenes.map(({ group }) => group)).toEqual(["extremes", "extremes"]);
});
