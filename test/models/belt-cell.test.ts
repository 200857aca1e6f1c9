import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runExperiment } from "../../src/index.ts";
import { PUBLISHED_TABLE, SHAPES } from "../../src/models/belt-cell/claims.ts";
import model from "../../src/models/belt-cell/model.ts";
import { fitPolynomial } from "../../src/models/belt-cell/polynomial.ts";
import { shearFactorBySeries } from "../../src/models/belt-cell/series.ts";
import { between, holds } from "../mesh/helpers.ts";

const cell = (pitch, thickness, rest = {}) =>
  model.run({ cordDiameter: 1, pitch, thickness, ...rest }).results;

test.each([
  [1.2, 1.7, 1.979, 6.08],
  [1.4, 2.1, 1.607, 3.186],
  [1.6, 2.3, 1.478, 2.448],
  [2.0, 1.7, 1.643, 2.5],
  [2.0, 2.7, 1.318, 1.898],
])(
  "t/d = %f, h/d = %f gives the reference factors within 0.15 %%",
  (pitch, thickness, shear, compression) => {
    const { shearFactor, compressionFactor } = cell(pitch, thickness);
    expect(Math.abs(shearFactor / shear - 1)).toBeLessThan(0.0015);
    expect(Math.abs(compressionFactor / compression - 1)).toBeLessThan(0.0015);
  },
);

test("the shear factor is that of the harmonic series", () => {
  holds(fc.tuple(between(1.2, 2.5), between(1.5, 2.8)), ([pitch, thickness]) => {
    expect(
      cell(pitch, thickness).shearFactor / shearFactorBySeries({ cordDiameter: 1, pitch, thickness }),
    ).toBeCloseTo(1, 3);
  });
});

test("any cell is converged at the default mesh, and softer with free sides", () => {
  holds(
    fc.tuple(between(1.05, 8), between(1.05, 8), fc.constantFrom(0, 0.3, 0.49, 0.4999)),
    ([pitch, thickness, poisson]) => {
      const { compressionFactor } = cell(pitch, thickness, { poisson });
      expect(
        compressionFactor / cell(pitch, thickness, { poisson, divisions: 12 }).compressionFactor,
      ).toBeCloseTo(1, 2);
      const free = cell(pitch, thickness, { poisson, freeSides: true }).compressionFactor;
      expect(free).toBeLessThan(compressionFactor * (1 + 1e-9));
      expect(free).toBeGreaterThan(1 / (1 - poisson ** 2));
    },
    15,
  );
});

test("a thin cord gives Maxwell's (1 + f)/(1 − f), and the moduli scale with the rubber", () => {
  const share = Math.PI / 4 / 64;
  const { shearFactor, shearModulus, compressionFactor, radialModulus } = cell(8, 8, {
    rubberModulus: 6,
    poisson: 0.2,
  });
  expect(shearFactor).toBeCloseTo((1 + share) / (1 - share), 3);
  expect([shearModulus / shearFactor, radialModulus / compressionFactor]).toEqual([
    expect.closeTo(2.5, 9),
    expect.closeTo(6, 9),
  ]);
});

test("a cord wider than its pitch is refused with the range", () => {
  expect(() => model.run({ cordDiameter: 16 })).toThrow(/cordDiameter.*below 15 mm.*narrower than its pitch/);
});

describe("the experiment", () => {
  const { ledger } = runExperiment(model);
  const row = (text) => ledger.find(({ claim }) => claim.includes(text));

  test("has a row for each entry of the table, and finds that it is not shear", () => {
    expect(ledger.slice(0, 36).map(({ published }) => published)).toEqual(PUBLISHED_TABLE.flat());
    expect(row("t/d = 1.2, h/d = 1.7")).toMatchObject({
      verdict: "differs",
      note: expect.stringContaining("rigid plate"),
    });
  });

  test("finds the misprint and the fit's error", () => {
    expect(row("in line with")).toMatchObject({ verdict: "differs" });
    expect(row("in line with").computed / 1.585).toBeCloseTo(1, 2);
    expect(row("stands for the table")).toMatchObject({
      verdict: "reproduced",
      computed: expect.closeTo(4.9, 1),
    });
  });

  test("refits the table as the reference does", () => {
    const { constants } = fitPolynomial(SHAPES, PUBLISHED_TABLE.flat());
    expect(constants).toEqual(
      [0.514, 0.745, 0.216, -0.244, 0.293, -0.002].map((value) => expect.closeTo(value, 3)),
    );
  });
});
