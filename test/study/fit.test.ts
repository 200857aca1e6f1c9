import { fitLinear, fitNonlinear, InputError } from "capstan-fem";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitBestForm, fitForm } from "../../src/study/fit/design-formula.ts";
import { parseExpression } from "../../src/study/fit/expression.ts";
import { customForm, standardForm } from "../../src/study/fit/forms.ts";

const samplesOf = (f) =>
  [1, 2, 3, 5, 8].flatMap((p) => [10, 20, 30, 40].map((q) => ({ x: [p, q], y: f(p, q) })));
const fitText = (text, f) =>
  fitForm(customForm(parseExpression(text), ["p", "q"], new Map(), false), samplesOf(f));

describe("least squares", () => {
  test("a straight line has the textbook constants and standard errors", () => {
    const fit = fitLinear(
      [1, 2, 3, 4].map((x) => [1, x]),
      [6, 5, 7, 10],
    );
    expect(fit.constants).toEqual([expect.closeTo(3.5, 12), expect.closeTo(1.4, 12)]);
    expect(fit.standardErrors[1]).toBeCloseTo(Math.sqrt(4.2 / 2 / 5), 12);
  });

  test("an exponential is found from a poor start", () => {
    const xs = [0, 1, 2, 3, 4];
    const { constants } = fitNonlinear(
      ([a, b]) => xs.map((x) => a * Math.exp(b * x)),
      xs.map((x) => 50 * Math.exp(-0.7 * x)),
      [1, 0],
    );
    expect(constants).toEqual([expect.closeTo(50, 6), expect.closeTo(-0.7, 6)]);
  });
});

describe("expressions", () => {
  test.each([
    ["1 + 2 * 3", 7],
    ["-2^2", -4],
    ["2^3^2", 512],
    ["2**-1 * 4", 2],
    ["8 / 4 / 2 - 1 - 1", -1],
    ["sqrt(9) · cos(pi) + 1.5e1 + 2²", 16],
  ])("%s = %d", (text, value) => {
    expect(parseExpression(text).evaluate([])).toBe(value);
  });

  test.each(["", "a +", "(a", "a)", "2 x", "a.b", "constructor(1)", "a; b", "(".repeat(3000)])(
    "text %# is refused",
    (text) => {
      expect(() => parseExpression(text)).toThrow(InputError);
    },
  );

  test("any text is parsed or refused", () => {
    const property = fc.property(fc.string({ unit: fc.constantFrom(..."ab12.e+-*/^() ") }), (text) => {
      try {
        return typeof parseExpression(text).evaluate([1, 2]) === "number";
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe("design formulas", () => {
  test.each([
    ["power", "3 * p^1.5 * q^-1", (p, q) => (3 * p ** 1.5) / q],
    ["power", "-3 * p^2 * q^1", (p, q) => -3 * p * p * q],
    ["linear", "4 + 2 * p - 0.5 * q", (p, q) => 4 + 2 * p - q / 2],
  ])("the %s form is chosen for %s", (form, formula, f) => {
    expect(fitBestForm(["p", "q"], samplesOf(f))).toMatchObject({
      form,
      formula,
      identifiable: true,
      warnings: [],
    });
  });

  test.each(["power", "linear", "quadratic", "cubic", "log-quadratic"])(
    "the printed %s formula has the stated error",
    (name) => {
      const samples = samplesOf((p, q) => Math.hypot(5 * p, q));
      const { formula, error } = fitForm(standardForm(name, ["p", "q"], samples), samples);
      const { names, evaluate } = parseExpression(formula);
      expect(names).toEqual(["p", "q"]);
      const worst = Math.max(...samples.map(({ x, y }) => Math.abs(evaluate(x) / y - 1)));
      expect(worst / error.max).toBeCloseTo(1, 1);
    },
  );

  test("the cross-validated error is that of fits that leave each case out", () => {
    // A line through two of (0, −1), (1, 1), (2, −1) misses the third by 4, 2 and 4.
    const samples = [-1, 1, -1].map((y, x) => ({ x: [x], y }));
    const { crossValidated } = fitForm(standardForm("linear", ["x"], samples), samples);
    expect(crossValidated).toEqual({
      folds: 3,
      max: expect.closeTo(4, 9),
      rms: expect.closeTo(Math.sqrt(12), 9),
    });
  });

  test("a user's formula is fitted with no start given", () => {
    const { formula } = fitText(
      "a * p^b * exp(c * q) + d",
      (p, q) => 2000 * p ** -0.5 * Math.exp(-0.05 * q) + 30,
    );
    expect(formula).toBe("2000 * p^(-0.5) * exp((-0.05) * q) + 30");
  });

  test("constants that only act together are named", () => {
    const { identifiable, warnings } = fitText("a * b * p + c * q", (p, q) => 6 * p + q);
    expect(identifiable).toBe(false);
    expect(warnings[0]).toContain("not identifiable: a, b.");
  });

  test("so are the exponents of variables that moved together", () => {
    const samples = [1, 2, 3, 4, 5, 6].map((p) => ({ x: [p, 2 * p], y: p ** 3 }));
    expect(fitBestForm(["p", "q"], samples).warnings[0]).toContain("exponent of p, exponent of q");
  });

  test("too few cases are refused", () => {
    expect(() => fitBestForm(["p", "q"], samplesOf(Math.hypot).slice(0, 3))).toThrow("too few");
  });
});
