import fc from "fast-check";
import { expect, test } from "vitest";
import { wind } from "../../src/models/winding-rings/analysis.ts";
import { continuousWinding } from "../../src/models/winding-rings/continuous.ts";
import { conditionAt, exponential, fitPressure } from "../../src/models/winding-rings/fits.ts";
import model from "../../src/models/winding-rings/model.ts";
import { windRings } from "../../src/models/winding-rings/rings.ts";
import { expectClose } from "../fem/close.ts";

const windWith = (given) => wind(model.resolve(given));

test.each([
  [false, false, 1, [1.9029, 1.3713, 1.284, -0.0157]],
  [false, true, 1, [2.0163, 1.4774, 1.2673, -0.0006]],
  [true, false, 1, [2.4384, 1.3322, 1.2913, -0.028]],
  [true, true, 1, [2.5671, 1.492, 1.2794, -0.0005]],
  [false, false, 0.3, [0.6472, 1.3713, 1.284, -0.71]],
  [true, true, 0.3, [1.7749, 1.4831, 1.2723, -0.0006]],
])(
  "the reference values with edgeEffect %s, slackCords %s, χ = %f",
  (edgeEffect, slackCords, frictionTension, reference) => {
    const [tenth, middle] = [10, undefined].map(
      (turn) => model.run({ edgeEffect, slackCords, frictionTension, turn }).results,
    );
    const computed = [tenth.drumPressure, tenth.turnPressure, middle.turnPressure, tenth.minTension];
    expect(computed.map((value) => Number(value.toFixed(4)))).toEqual(reference);
  },
);

test("thin rings approach the continuous theory", () => {
  const classical = { edgeEffect: false, slackCords: false, turns: 400, relativeThickness: 0.001 };
  const { drumPressure, continuousDrumPressure } = model.run(classical).results;
  expect([drumPressure.toFixed(3), continuousDrumPressure.toFixed(3)]).toEqual(["27.202", "26.698"]);
  const { rings, last } = windWith({ ...classical, anisotropy: 5, frictionTurns: 100, frictionTension: 0.5 });
  expectClose(
    last.tension,
    last.tension.map((_, ring) => continuousWinding(rings, 1 + (ring + 0.5) / 1000).tension),
    3e-3,
  );
});

test("every stage is in equilibrium, and its new ring has the tension that it was given", () => {
  const share = (min, max) => fc.integer({ min, max }).map((n) => n / 1000);
  const windings = fc.record({
    relativeThickness: share(2, 100),
    anisotropy: fc.integer({ min: 20, max: 100 }),
    slackCords: fc.boolean(),
    windingTension: fc.array(share(50, 2000), { minLength: 1, maxLength: 40 }),
  });
  fc.assert(
    fc.property(windings, (rings) => {
      for (const [j, { pressure, tension }] of windRings(rings).entries()) {
        const thrust = (ring) => (pressure[ring] ?? 0) * (1 + ring * rings.relativeThickness);
        expectClose(
          tension,
          tension.map((_, ring) => thrust(ring) - thrust(ring + 1)),
        );
        expect(tension[j]).toBeCloseTo(rings.windingTension[j], 9);
      }
    }),
    { seed: 7, numRuns: 40 },
  );
});

test.each([true, false])(
  "without Poisson's effect the axisymmetric roll is the rings, slackCords %s",
  (slackCords) => {
    const { last, solid } = windWith({
      turns: 7,
      frictionTension: 0.5,
      poisson: 0,
      edgeEffect: false,
      slackCords,
      finiteElements: "sliding",
    });
    expectClose(solid.stage.pressure, last.pressure, 0.015);
    expectClose(solid.stage.tension, last.tension, 0.015);
  },
);

test("a bonded roll's hoop forces add up to the core's reaction", () => {
  const { solution, stage } = windWith({ turns: 3, cords: 2, finiteElements: "bonded" }).solid;
  expectClose([stage.pressure[0]], [solution.reaction("inner 1")[0] / (2 * Math.PI * 5e3)], 2e-3);
});

test("the fit recovers a true exponential, and knows a degenerate one", () => {
  const values = Array.from({ length: 30 }, (_, ring) => exponential([2, 0.2, 1], ring + 1));
  expectClose(fitPressure(values).exponential.constants, [2, 0.2, 1], 1e-6);
  expect(conditionAt([2, 0.2], 30)).toBeLessThan(100);
  expect(conditionAt([1e4, 1e-5], 30)).toBeGreaterThan(1e7);
});
