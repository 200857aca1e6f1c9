import { InputError, SolveError } from "../support/errors.ts";
import { reportProgress } from "../support/progress.ts";
import type { AnyModel, Run } from "./model.ts";
import { formatNumber, type ParameterValues } from "./parameters.ts";
import { findRoot } from "./roots.ts";
import { along, type Span } from "./sweep/axes.ts";

export interface Search {
  readonly parameter: string;
  /** Where to look. Without it the search widens from the parameter's present value. */
  readonly span?: Span;
  readonly result: string;
  readonly target: number;
}

export interface Found {
  readonly value: number;
  readonly run: Run;
  readonly runs: number;
}

/** The result's distance from its target at a value of the parameter. */
type Misfit = (value: number) => number;

const TOLERANCE = 1e-7;
/** The ends first, and then ever finer points between them. */
const SCAN = [0, 1, 0.5, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875];
const WIDENINGS = 12;
/** Remeshing makes a result jump by less than this share of its size; a larger jump is the model's own. */
const JUMP = 5e-3;

/** Values ever further from the start, on both sides. A positive parameter is halved and doubled. */
function* widening(start: number, signed: boolean): Generator<number> {
  yield start;
  for (let step = 1; step <= WIDENINGS; step++) {
    const reach = (Math.abs(start) || 1) * (2 ** step - 1);
    yield start + reach;
    yield signed ? start - reach : start / 2 ** step;
  }
}

/** Runs the model at the values that it allows until two neighbours lie on either side of the target. */
function enclose(values: Iterable<number>, misfit: Misfit): [number, number] | undefined {
  const tried: number[] = [];
  for (const value of values) {
    if (misfit(value) === 0) return [value, value];
    tried.push(value);
    tried.sort((a, b) => a - b);
    const upper = tried.findIndex((other, i) => i > 0 && misfit(other) * misfit(tried[i - 1]) < 0);
    if (upper > 0) return [tried[upper - 1], tried[upper]];
  }
  return undefined;
}

/** Of the two neighbouring whole numbers between which the target is passed, the greater. */
function bisectWhole(misfit: Misfit, low: number, high: number): number {
  if (high - low <= 1) return high;
  const middle = Math.floor((low + high) / 2);
  return misfit(middle) * misfit(low) > 0
    ? bisectWhole(misfit, middle, high)
    : bisectWhole(misfit, low, middle);
}

/** The allowed value nearest to `value` on the way to it from `start`, which is allowed. */
function nearestAllowed(
  allowed: (value: number) => boolean,
  start: number,
  value: number,
  round: (value: number) => number,
): number {
  if (allowed(round(value))) return round(value);
  let [inside, outside] = [start, value];
  // It stops short of the bound itself, where a model is often degenerate.
  for (let halving = 0; halving < 7; halving++) {
    const middle = round((inside + outside) / 2);
    if (allowed(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

function* valuesToTry(
  model: AnyModel,
  settings: ParameterValues,
  { parameter, span }: Search,
  integer: boolean,
): Generator<number> {
  if (span) {
    for (const value of [span.from, span.to]) model.resolve({ ...settings, [parameter]: value });
    return yield* SCAN.map((share) => along(span, share));
  }
  const start = model.resolve(settings)[parameter];
  if (typeof start !== "number")
    throw new InputError(`${parameter} has no value to start from. Give a range: ${parameter}=from:to.`);
  const allowed = (value: number): boolean => {
    try {
      return Boolean(model.resolve({ ...settings, [parameter]: value }));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const closed = new Set<number>();
  for (const value of widening(start, start <= 0 || allowed(-start) || allowed(0))) {
    const side = Math.sign(value - start);
    if (closed.has(side)) continue;
    const round = integer ? Math.round : Number;
    if (!allowed(round(value))) closed.add(side);
    yield nearestAllowed(allowed, start, value, round);
  }
}

/** The value of one parameter at which a result meets a target. */
export function findTarget(model: AnyModel, settings: ParameterValues, search: Search): Found {
  const { parameter, result, target } = search;
  const declared = model.parameters[parameter];
  const integer = "integer" in declared && declared.integer === true;
  const results = new Map<number, number>();
  let last: Run | undefined;
  const runAt = (value: number): Run =>
    last?.params[parameter] === value ? last : model.run({ ...settings, [parameter]: value });
  const misfit: Misfit = (value) => {
    if (!results.has(value)) {
      reportProgress(`Run ${results.size + 1}: ${parameter} = ${formatNumber(value)}`);
      last = runAt(value);
      if (!(result in last.results))
        throw new SolveError(`${result} has no value at ${parameter} = ${value}. Give a narrower range.`);
      results.set(value, last.results[result]);
    }
    return Number(results.get(value)) - target;
  };

  const ends = enclose(valuesToTry(model, settings, search, integer), misfit);
  if (!ends) {
    const extent = (values: number[]): string =>
      `${formatNumber(Math.min(...values))} to ${formatNumber(Math.max(...values))}`;
    throw new SolveError(
      `${result} does not reach ${target}: in ${results.size} runs with ${parameter} from ${extent([...results.keys()])} it went from ${extent([...results.values()])}. Give another range.`,
    );
  }
  const value = integer ? bisectWhole(misfit, ...ends) : findRoot(misfit, ...ends, TOLERANCE);
  const scale = Math.max(Math.abs(target), Math.min(...ends.map((end) => Math.abs(misfit(end)))));
  if (!integer && Math.abs(misfit(value)) > JUMP * scale) {
    throw new SolveError(
      `${result} jumps past ${target} at ${parameter} = ${formatNumber(value)}, where it is ${formatNumber(misfit(value) + target)}.`,
    );
  }
  return { value, run: runAt(value), runs: results.size };
}
