import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { differences, EXPLAINED, TOLERANCES } from "../../../benchmarks/decks/agreement.ts";

const listed = readFileSync(join(process.env.CAPSTAN_SHARED ?? "../shared", "calculix-decks.tsv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));

test("the benchmark has every listed deck", () => {
  expect([...TOLERANCES.keys()].sort()).toEqual(listed.map(([name]) => name).sort());
});

test.each(listed.filter(([name]) => !EXPLAINED[name]))(
  "%s agrees with its reference output",
  (name, kind, elements) => {
    const tolerance = kind === "contact" ? 0.02 : elements.startsWith("C3D") ? 1e-5 : 0.01;
    for (const [quantity, error] of Object.entries(differences(name))) {
      if (error !== undefined) expect(error, quantity).toBeLessThan(tolerance);
    }
  },
);

test.each(Object.keys(EXPLAINED))("%s differs for the reason given", (name) => {
  expect(differences(name).displacements).toBeLessThan(0.025);
  expect(EXPLAINED[name].remainder()).toBeLessThan(1e-5);
});
