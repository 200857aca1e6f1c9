import { InputError } from "../../support/errors.ts";
import { formatNumber } from "../parameters.ts";
import { permutation, seededRandom } from "../sweep/cases.ts";
import { FORM_NAMES, type Form, keepsSign, type Sample, standardForm } from "./forms.ts";
import type { Fit } from "./least-squares.ts";

/** Relative to each result or, for a result that changes sign, to its largest size. */
export interface Errors {
  readonly rms: number;
  readonly max: number;
}

export interface DesignFormula {
  readonly form: string;
  /** With as many digits as its accuracy calls for. */
  readonly formula: string;
  readonly constants: readonly {
    readonly name: string;
    readonly value: number;
    readonly standardError: number;
  }[];
  readonly error: Errors;
  /** The error on cases that were left out of the fit. */
  readonly crossValidated: Errors & { readonly folds: number };
  readonly identifiable: boolean;
  readonly warnings: readonly string[];
  /** For each sample, what a fit that did not see it gives. */
  readonly predictions: readonly number[];
}

const FOLDS = 10;
const LEAVE_ONE_OUT_UP_TO = 30;
/** More cases than this hardly move the constants. The errors are still taken over all. */
const MOST_FITTED = 3000;
const MOST_CONSTANTS = 60;
/** A shorter formula is preferred while its error is within this factor of the best, or under the floor. */
const PARSIMONY = { factor: 1.5, floor: 1e-3 };
const POOR_FIT = 0.1;

function errorsOf(samples: readonly Sample[], predictions: readonly number[]): Errors {
  const largest = samples.reduce((most, { y }) => Math.max(most, Math.abs(y)), 0) || 1;
  const relative = keepsSign(samples);
  const errors = samples
    .map(({ y }, i) => Math.abs((predictions[i] - y) / (relative ? y : largest)))
    .map((error) => (Number.isNaN(error) ? Infinity : error));
  return {
    rms: Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length),
    max: errors.reduce((a, b) => Math.max(a, b)),
  };
}

/** The fit to all samples and, for each sample, the prediction of a fit that left out its fold. */
function crossValidate(
  form: Form,
  samples: readonly Sample[],
  folds: number,
): { fit: Fit; predictions: number[] } {
  const places = permutation(samples.length, seededRandom(1));
  const without = (fold?: number): Sample[] =>
    samples.filter((_, i) => places[i] < MOST_FITTED && places[i] % folds !== fold);
  const fit = form.fit(without());
  const fits = Array.from({ length: folds }, (_, fold) => form.fit(without(fold), fit));
  return { fit, predictions: samples.map(({ x }, i) => form.predict(fits[places[i] % folds].constants, x)) };
}

/** The constants to the fewest digits, four at least, that leave the formula's error as it is. */
function roundedConstants(
  form: Form,
  samples: readonly Sample[],
  constants: readonly number[],
  error: Errors,
): string[] {
  for (let digits = 4; ; digits++) {
    const rounded = constants.map((value) => formatNumber(value, digits));
    const values = rounded.map(Number);
    const { max } = errorsOf(
      samples,
      samples.map(({ x }) => form.predict(values, x)),
    );
    if (digits === 17 || max <= 1.02 * error.max + 1e-9) return rounded;
  }
}

function warningsOf(
  form: Form,
  { identifiable, entangled, constants, standardErrors }: Fit,
  { rms }: Errors,
): string[] {
  const list = (indices: readonly number[]): string => indices.map((k) => form.constants[k]).join(", ");
  const loose = [...constants.keys()].filter(
    (k) => !entangled.includes(k) && standardErrors[k] > Math.abs(constants[k]),
  );
  return [
    !identifiable &&
      `These constants are not identifiable: ${list(entangled)}. Other values fit the cases as well, so give them no meaning. Drop or merge terms, or vary the parameters more widely and independently.`,
    form.name === "formula" && loose.length > 0 && `The cases fix not even the sign of: ${list(loose)}.`,
    rms > POOR_FIT &&
      "The formula predicts unseen cases poorly. Try another form, more variables or a narrower range.",
  ].filter((warning) => warning !== false);
}

function foldCount(samples: readonly Sample[]): number {
  return samples.length <= LEAVE_ONE_OUT_UP_TO ? samples.length : FOLDS;
}

function hasEnough(form: Form, samples: readonly Sample[]): boolean {
  return samples.length - Math.ceil(samples.length / foldCount(samples)) >= form.constants.length;
}

/** Fits one form, and cross-validates it. */
export function fitForm(form: Form, samples: readonly Sample[]): DesignFormula {
  if (!hasEnough(form, samples)) {
    throw new InputError(
      `${samples.length} cases are too few to fit and cross-validate ${form.constants.length} constants. Run more cases.`,
    );
  }
  const folds = foldCount(samples);
  const { fit, predictions } = crossValidate(form, samples, folds);
  const error = errorsOf(
    samples,
    samples.map(({ x }) => form.predict(fit.constants, x)),
  );
  const crossValidated = { ...errorsOf(samples, predictions), folds };
  return {
    form: form.name,
    formula: form.write(roundedConstants(form, samples, fit.constants, error)),
    constants: form.constants.map((name, k) => ({
      name,
      value: fit.constants[k],
      standardError: fit.standardErrors[k],
    })),
    error,
    crossValidated,
    identifiable: fit.identifiable,
    warnings: warningsOf(form, fit, crossValidated),
    predictions,
  };
}

/** Tries the standard forms, and takes the shortest that predicts unseen cases nearly as well as the best. */
export function fitBestForm(variables: readonly string[], samples: readonly Sample[]): DesignFormula {
  const forms = FORM_NAMES.flatMap((name) => standardForm(name, variables, samples) ?? []);
  const tried = forms
    .filter((form, i) => i === 0 || (hasEnough(form, samples) && form.constants.length <= MOST_CONSTANTS))
    .map((form) => fitForm(form, samples));
  const candidates = tried.some(({ identifiable }) => identifiable)
    ? tried.filter(({ identifiable }) => identifiable)
    : tried;
  const error = ({ crossValidated }: DesignFormula): number => crossValidated.rms;
  const acceptable = Math.max(PARSIMONY.floor, PARSIMONY.factor * Math.min(...candidates.map(error)));
  return candidates
    .filter((candidate) => error(candidate) <= acceptable)
    .sort((a, b) => a.constants.length - b.constants.length || error(a) - error(b))[0];
}
