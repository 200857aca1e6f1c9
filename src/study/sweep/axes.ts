import { InputError } from "../../support/errors.ts";
import { classify, type Parameter, type ParameterSet, type ParameterValue, unitOf } from "../parameters.ts";
import { parameterName, readQuantity, readValue, splitList } from "../resolve.ts";
import { splitQuantity } from "../units.ts";

const MAX_CASES = 200_000;

/** An interval of a numeric parameter. */
export interface Span {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly log: boolean;
  readonly integer: boolean;
}

/** The values that a parameter takes in a grid. */
export interface Levels {
  readonly name: string;
  readonly values: readonly ParameterValue[];
}

export function checkCaseCount(count: number): void {
  if (count > MAX_CASES)
    throw new InputError(`That is ${count} cases, and a sweep takes at most ${MAX_CASES}.`);
}

/** The value that lies a share (0 to 1) of the way along a span, without the noise of binary fractions. */
export function along({ from, to, log, integer }: Span, share: number): number {
  const value = log ? from * (to / from) ** share : from * (1 - share) + to * share;
  if (integer) return Math.round(value);
  const noise = !log && Math.abs(value) < 1e-13 * Math.abs(to - from);
  return noise ? 0 : Number(value.toPrecision(12));
}

/** In "0.8:1.2 m" the first value would be read in the parameter's own unit, which is seldom meant. */
function checkUnits(texts: readonly string[], own: string): void {
  const quantities = texts.flatMap((text) => splitQuantity(text) ?? []);
  const foreign = quantities.find(({ unit }) => unit !== undefined && unit !== own);
  if (foreign && quantities.some(({ value, unit }) => unit === undefined && value !== 0)) {
    throw new InputError(`Write the unit ${foreign.unit} after every value, or after none.`);
  }
}

function parseSpan(name: string, parameter: Parameter, text: string): Span | Levels {
  const declared = classify(parameter);
  if (declared.kind !== "number")
    throw new InputError(`${name} is not a number, so list its values: ${name}=a,b,c.`);
  const parts = text.split(":").map((part) => part.trim());
  const log = parts.at(-1)?.toLowerCase() === "log";
  const [first, last, count, ...extra] = log ? parts.slice(0, -1) : parts;
  if (last === undefined || extra.length > 0) throw new InputError("Write a range as from:to:count.");
  checkUnits([first, last], unitOf(parameter));
  const [from, to] = [first, last].map((end) => readQuantity(name, end, unitOf(parameter)));
  if (log && !(from * to > 0)) throw new InputError("A logarithmic range cannot reach or cross zero.");
  const span = { name, from, to, log, integer: declared.integer === true };
  if (count === undefined) return span;
  if (!/^0*[1-9]\d*$/.test(count)) {
    throw new InputError(`In from:to:count the count is the number of values, 1 or more, not "${count}".`);
  }
  const length = Number(count);
  checkCaseCount(length);
  return { name, values: [...new Set(Array.from({ length }, (_, i) => along(span, i / (length - 1 || 1))))] };
}

/** Reads "k=a:b:n", "k=a:b" (either may end in ":log"), "k=a,b,c", or "k" for all of a choice's values. */
export function parseAxis(parameters: ParameterSet, text: string): Span | Levels {
  const [, spelling, values = ""] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  const name = parameterName(parameters, spelling.trim());
  const parameter = parameters[name];
  const declared = classify(parameter);
  if (values.includes(":")) return parseSpan(name, parameter, values);
  const items = declared.kind === "list" ? values.split(";").filter(Boolean) : splitList(values);
  if (items.length > 0) {
    checkUnits(items, unitOf(parameter));
    return { name, values: items.map((item) => readValue(name, parameter, item)) };
  }
  if (declared.kind === "choice") return { name, values: declared.choices };
  if (declared.kind === "boolean") return { name, values: [false, true] };
  throw new InputError(`Give the values of ${name}, as in ${name}=10:20:5.`);
}
