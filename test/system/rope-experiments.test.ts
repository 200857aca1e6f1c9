import { expect, test } from "vitest";
import { runExperiment } from "../../src/index.ts";
import drum from "../../src/models/drum-traction/model.ts";
import coupling from "../../src/models/rope-coupling/model.ts";
import shell from "../../src/models/rope-shell/model.ts";

const verdicts = (ledger, pattern) =>
  ledger.filter(({ claim }) => pattern.test(claim)).map(({ verdict }) => verdict);
const gap = ({ computed, check }) => Math.abs(check.value / computed - 1);

test("the drum's wet values are reproduced, and its dry ones and its rest arc are not", () => {
  const { ledger, figures } = runExperiment(drum);
  expect(verdicts(ledger, /at μ = 0.25, E/)).toEqual(Array(6).fill("reproduced"));
  expect(verdicts(ledger, /at μ = 0.35, E/)).toEqual(Array(6).fill("differs"));
  expect(verdicts(ledger, /rest arc is/)).toEqual(["differs", "differs"]);
  expect(verdicts(ledger, /same load|modulus K/)).toEqual(Array(3).fill("reproduced"));
  const losses = figures.charts.find(({ title }) => title.includes("slip curve")).series[0].y;
  expect(losses).toEqual(losses.toSorted((a, b) => a - b));
});

test("the coupling's published peaks are those of a 30° sampling, and the bars agree with the formulas", () => {
  const peaks = runExperiment(coupling).ledger.filter(({ claim }) => claim.startsWith("Greatest tension"));
  expect(peaks.map(({ verdict }) => verdict)).toEqual(["reproduced", "reproduced", "differs", "differs"]);
  expect(peaks[2].note).toContain("310.4");
  expect(peaks[3].note).toContain("427.8");
  expect(Math.max(...peaks.map(gap))).toBeLessThan(0.001);
});

test("the shell has nothing published to check, and its design formulas hold within 5 percent", () => {
  const { ledger, figures } = runExperiment(shell);
  expect(new Set(verdicts(ledger, /./))).toEqual(new Set(["not checkable"]));
  expect(Math.max(...ledger.map(gap))).toBeLessThan(0.01);
  expect(Math.max(...figures.tables[0].rows.map((row) => row.at(-1)))).toBeLessThan(5);
});
