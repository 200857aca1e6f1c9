import fc from "fast-check";
import { expect, test } from "vitest";
import spiral from "../../src/models/winding-spiral/model.ts";
import { iterateSpiral, solveSpiral } from "../../src/models/winding-spiral/spiral.ts";
import { expectClose } from "../fem/close.ts";

const NAMES = ["cordStiffness", "radialModulus", "shearModulus", "pitch", "thickness", "coreRadius", "turns"];

test.each([
  [
    [1e6, 8, 1.5, 20, 10, 400, 4],
    [1.334e-3, 0.244, 0.418, 2.29, 0.989e-3],
  ],
  [
    [1e6, 8, 1.5, 20, 10, 400, 15],
    [3.69e-3, 0.483, 0.64, 2.86, 2.739e-3],
  ],
  [
    [6e6, 14, 2.4, 17, 25.5, 420, 5],
    [2.051e-3, 0.47, 0.665, 27.7, 1.034e-3],
  ],
  [
    [6e6, 14, 2.4, 17, 25.5, 420, 20],
    [8.695e-3, 0.734, 0.876, 47.1, 5.794e-3],
  ],
  [
    [6e6, 14, 2.4, 17, 25.5, 150, 20],
    [33.92e-3, 0.896, 1.056, 733, 12.6e-3],
  ],
])("the reference values for %j", (values, reference) => {
  const { results } = spiral.run(Object.fromEntries(NAMES.map((name, k) => [name, values[k]])));
  const computed = [
    results.endDisplacement,
    results.chi,
    results.stiffnessRatio,
    results.kSquared,
    results.iteratedDisplacement,
  ];
  for (const [k, value] of reference.entries()) expectClose([computed[k]], [value], 5e-3);
});

const roll = (turns, turn, coreRadius = 400) => ({
  coreRadius,
  thickness: 10,
  pitch: 20,
  pull: 1,
  degree: 32,
  turns: new Array(turns).fill(turn),
});

test("one radially rigid turn is a cord on a shear layer", () => {
  const [B, G, r] = [1e6, 1.5, 405];
  const decay = Math.sqrt((20 * G * 400 ** 3) / (5 * B * r));
  const { endDisplacement } = solveSpiral(
    roll(1, { cordStiffness: B, radialModulus: 1e12, shearModulus: G }),
  );
  expectClose([endDisplacement], [(r * Math.tanh(2 * Math.PI * decay)) / (B * decay)], 1e-6);
});

test("the iteration rises towards the coupled answer, and the outer turn is in equilibrium", () => {
  const turn = fc.record({
    cordStiffness: fc.integer({ min: 1e5, max: 1e7 }),
    radialModulus: fc.integer({ min: 2, max: 50 }),
    shearModulus: fc.integer({ min: 1, max: 5 }),
  });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 5 }),
      turn,
      fc.integer({ min: 100, max: 600 }),
      (turns, layer, radius) => {
        const problem = roll(turns, layer, radius);
        const coupled = solveSpiral(problem);
        const ends = [...iterateSpiral(problem, 3), coupled].map(({ endDisplacement }) => endDisplacement);
        expect(ends).toEqual(ends.toSorted((a, b) => a - b));
        // Virtual work with a rotation that grows evenly along the outer turn.
        const [r, R] = [radius + 10 * turns - 5, radius + 10 * turns - 10];
        const work = Array.from({ length: 2000 }, (_, k) => {
          const phi = (Math.PI * (k + 0.5)) / 1000;
          const { tension, shear } = coupled.at(turns, phi);
          return (tension + (20 * R * R * shear * phi) / r) / 2000;
        });
        expect(work.reduce((sum, part) => sum + part)).toBeCloseTo(1, 3);
      },
    ),
    { seed: 5, numRuns: 10 },
  );
});

test("derived moduli are stiffer near the core, and only then is the cord's size checked", () => {
  const stiffness = (edgeSource) => spiral.run({ turns: 3, cords: 6, edgeSource }).results.stiffness;
  expect(stiffness("pack")).toBeGreaterThan(stiffness("none"));
  expect(() => spiral.run({ thickness: 10 })).toThrow("cordDiameter");
});
