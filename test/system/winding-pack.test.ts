import { expect, test } from "vitest";
import { runExperiment } from "../../src/index.ts";
import { PUBLISHED_EDGE } from "../../src/models/winding-pack/claims.ts";
import pack from "../../src/models/winding-pack/model.ts";

test("winding-pack has a row for each constant, and the smeared pack confirms each within 5 %", () => {
  const { ledger } = runExperiment(pack);
  expect(ledger.slice(-7).map(({ published }) => published)).toEqual(PUBLISHED_EDGE.torsion);
  for (const { claim, computed, check } of ledger.slice(2))
    expect(check.value / computed, claim).toBeCloseTo(1, 1);
  expect(ledger[1]).toMatchObject({ verdict: "differs", computed: expect.closeTo(1, 5) });
});
