import fc from "fast-check";
import { expect, test } from "vitest";
import { ALLOWED, audit } from "../../../benchmarks/contact/audit.ts";
import { draw, FAMILIES } from "../../../benchmarks/contact/families.ts";
import { solve } from "../../../src/index.ts";

function expectSound({ problem, held }) {
  for (const [law, breach] of Object.entries(audit(solve(problem), held)))
    expect(breach, law).toBeLessThanOrEqual(ALLOWED[law]);
}

test.each(Object.keys(FAMILIES))("a coarse random %s obeys statics and Coulomb's law", (family) => {
  const sound = fc.property(fc.nat(), fc.integer({ min: 4, max: 9 }), (seed, cells) =>
    expectSound(FAMILIES[family]({ ...draw(seed), cells })),
  );
  fc.assert(sound, { seed: 3, numRuns: 5, endOnFailure: true });
});

test.each([
  ["belt", 2],
  ["pin in bush", 6],
])("%s %i converges, though full active-set steps swing on it", (family, seed) =>
  expectSound(FAMILIES[family](draw(seed))),
);

test("the audit finds each kind of fault", () => {
  const { problem, held } = FAMILIES["free block"]({ ...draw(1), friction: 0.5, cells: 6 });
  const solution = solve(problem);
  const result = solution.steps[1].contact();
  result.traction[6] = result.pressure[3];
  result.gap[3] = -1;
  solution.steps[1].reactions[6] = result.force[1] / 100;
  for (const [law, breach] of Object.entries(audit(solution, held)))
    expect(breach, law).toBeGreaterThan(100 * ALLOWED[law]);
});
