import { InputError, SolveError } from "../../support/errors.ts";
import { seededRandom } from "../sweep/cases.ts";
import type { Expression } from "./expression.ts";
import { type Fit, fitLinear, fitNonlinear } from "./least-squares.ts";

/** One case: the variables' values and the result. */
export interface Sample {
  readonly x: readonly number[];
  readonly y: number;
}

/** A formula whose constants are still to be found. */
export interface Form {
  readonly name: string;
  readonly constants: readonly string[];
  /** `near` is a fit to similar samples, from which an iteration may start. */
  fit(samples: readonly Sample[], near?: Fit): Fit;
  predict(constants: readonly number[], x: readonly number[]): number;
  write(constants: readonly string[]): string;
}

export const FORM_NAMES = ["power", "linear", "quadratic", "cubic", "log-quadratic"] as const;
export type FormName = (typeof FORM_NAMES)[number];

const SEARCH = { starts: 24, samples: 60 };

/** Errors can be taken relative to the result only if it keeps one sign. */
export function keepsSign(samples: readonly Sample[]): boolean {
  return samples.every(({ y }) => y * Math.sign(samples[0].y) > 0);
}

/** The exponents of every product of `count` variables up to a total degree, lowest degree first. */
function monomials(count: number, degree: number): number[][] {
  if (count === 0) return [[]];
  const total = (powers: number[]): number => powers.reduce((a, b) => a + b, 0);
  return Array.from({ length: degree + 1 }, (_, i) => degree - i)
    .flatMap((first) => monomials(count - 1, degree - first).map((rest) => [first, ...rest]))
    .sort((a, b) => total(a) - total(b));
}

function polynomial(name: string, variables: readonly string[], degree: number, relative: boolean): Form {
  const exponents = monomials(variables.length, degree);
  const termsAt = (x: readonly number[]): number[] =>
    exponents.map((powers) => powers.reduce((product, power, j) => product * x[j] ** power, 1));
  const factors = exponents.map((powers) =>
    powers.flatMap((power, j) =>
      power === 0 ? [] : [power === 1 ? variables[j] : `${variables[j]}^${power}`],
    ),
  );
  return {
    name,
    constants: factors.map((term) => `c[${term.join("*") || 1}]`),
    fit: (samples) =>
      fitLinear(
        samples.map(({ x }) => termsAt(x)),
        samples.map(({ y }) => y),
        { relative },
      ),
    predict: (constants, x) => termsAt(x).reduce((sum, term, k) => sum + constants[k] * term, 0),
    write: (constants) =>
      constants
        .map((constant, k) => [constant, ...factors[k]].join(" * "))
        .join(" + ")
        .replaceAll("+ -", "- "),
  };
}

/** ln |y| as a polynomial in the logarithms of the variables. */
function inLogarithms(name: string, variables: readonly string[], degree: number, sign: number): Form {
  const inner = polynomial(
    name,
    variables.map((variable) => `ln(${variable})`),
    degree,
    false,
  );
  return {
    ...inner,
    fit: (samples) => inner.fit(samples.map(({ x, y }) => ({ x: x.map(Math.log), y: Math.log(sign * y) }))),
    predict: (constants, x) => sign * Math.exp(inner.predict(constants, x.map(Math.log))),
    write: (constants) => `${sign < 0 ? "-" : ""}exp(${inner.write(constants)})`,
  };
}

/** y = C x₁ᵃ x₂ᵇ …, fitted as a plane in the logarithms. */
function powerLaw(variables: readonly string[], sign: number): Form {
  const plane = inLogarithms("power", variables, 1, sign);
  return {
    name: "power",
    constants: ["factor", ...variables.map((variable) => `exponent of ${variable}`)],
    fit(samples) {
      const fit = plane.fit(samples);
      const factor = Math.exp(fit.constants[0]);
      return {
        ...fit,
        constants: fit.constants.with(0, sign * factor),
        standardErrors: fit.standardErrors.with(0, factor * fit.standardErrors[0]),
      };
    },
    predict: ([factor, ...exponents], x) =>
      exponents.reduce((product, exponent, j) => product * x[j] ** exponent, factor),
    write: ([factor, ...exponents]) =>
      [factor, ...exponents.map((exponent, j) => `${variables[j]}^${exponent}`)].join(" * "),
  };
}

/** The standard form of that name, or nothing if it needs logarithms that the samples do not have. */
export function standardForm(
  name: FormName,
  variables: readonly string[],
  samples: readonly Sample[],
): Form | undefined {
  const degree = ["linear", "quadratic", "cubic"].indexOf(name) + 1;
  if (degree > 0) return polynomial(name, variables, degree, keepsSign(samples));
  if (!keepsSign(samples) || samples.some(({ x }) => x.some((value) => value <= 0))) return undefined;
  const sign = Math.sign(samples[0].y);
  return name === "power" ? powerLaw(variables, sign) : inLogarithms(name, variables, 2, sign);
}

/** A user's formula. Its names that are not variables are constants; those without a start are searched for. */
export function customForm(
  expression: Expression,
  variables: readonly string[],
  start: ReadonlyMap<string, number>,
  relative: boolean,
): Form {
  const constants = expression.names.filter((name) => !variables.includes(name));
  if (constants.length === 0)
    throw new InputError("The formula has no constant to fit: each of its names is a column of the data.");
  const places = expression.names.map((name) => [...constants, ...variables].indexOf(name));
  const predict: Form["predict"] = (values, x) =>
    expression.evaluate(
      places.map((place) => (place < values.length ? values[place] : x[place - values.length])),
    );
  const descend = (samples: readonly Sample[], from: readonly number[]): Fit =>
    fitNonlinear(
      (values) => samples.map(({ x }) => predict(values, x)),
      samples.map(({ y }) => y),
      from,
      { relative },
    );

  /** Descends from 1 and from seeded guesses of either sign between 1e-4 and 100, on a part of the samples. */
  function search(samples: readonly Sample[]): readonly number[] {
    const random = seededRandom(1);
    const few = samples.filter(() => random() * samples.length < SEARCH.samples + 2 * constants.length);
    const guess = (): number => (random() < 0.35 ? -1 : 1) * 10 ** (6 * random() - 4);
    let best = { values: [] as readonly number[], misfit: Infinity };
    for (let attempt = 0; attempt < (start.size < constants.length ? SEARCH.starts : 1); attempt++) {
      try {
        const { constants: values, fitted } = descend(
          few,
          constants.map((name) => start.get(name) ?? (attempt === 0 ? 1 : guess())),
        );
        const misfit = Math.hypot(...few.map(({ y }, i) => (fitted[i] - y) / (relative ? y : 1)));
        if (misfit < 0.999 * best.misfit - 1e-12) best = { values, misfit };
      } catch (error) {
        if (!(error instanceof SolveError)) throw error;
      }
    }
    if (best.misfit < Infinity) return best.values;
    throw new SolveError(
      "The formula could not be fitted from any start. Check that it is finite for every case, and give --start NAME=VALUE.",
    );
  }

  return {
    name: "formula",
    constants,
    fit: (samples, near) => descend(samples, near?.constants ?? search(samples)),
    predict,
    write: (values) => expression.write(new Map(constants.map((name, k) => [name, values[k]]))),
  };
}
