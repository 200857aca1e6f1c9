import { InputError } from "../support/errors.ts";
import { suggestName } from "../support/names.ts";
import {
  classify,
  describeRange,
  formatValue,
  inRange,
  type Limit,
  type Parameter,
  ParameterError,
  type ParameterSet,
  type ParameterValue,
  type ParameterValues,
  unitOf,
} from "./parameters.ts";
import { convertUnit, splitQuantity } from "./units.ts";

const TRUE = /^(true|yes|on|1|да|так|истина|істина|wahr)$/i;
const FALSE = /^(false|no|off|0|нет|ні|ложь|хибність|falsch)$/i;
/** "16,200" is sixteen thousand in one country and sixteen in another. */
const AMBIGUOUS_COMMA = /^\s*([+-]?[1-9]\d{0,2}),(\d{3})(?![\de])/i;
const LONGEST_QUOTE = 60;

/** The known name that differs from `name` at most by letter case, spaces, hyphens and underscores. */
export function matchName(name: string, known: readonly string[]): string | undefined {
  if (known.includes(name)) return name;
  const fold = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");
  const alike = known.filter((other) => fold(other) === fold(name));
  return alike.length === 1 ? alike[0] : undefined;
}

export function parameterName(parameters: ParameterSet, name: string): string {
  const known = Object.keys(parameters);
  const match = matchName(name, known);
  if (match === undefined)
    throw new InputError(`Unknown parameter ${quote(name)}. ${suggestName(name, known)}`);
  return match;
}

function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : String(JSON.stringify(value));
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** Reads a number, or text such as "0,912 m", as a number in `unit`. */
export function readQuantity(name: string, given: unknown, unit: string): number {
  const quantity = typeof given === "string" ? splitQuantity(given) : { value: given, unit };
  if (typeof quantity?.value !== "number" || !Number.isFinite(quantity.value)) {
    throw new ParameterError(name, `${name} must be a number${unit && ` in ${unit}`}, not ${quote(given)}.`);
  }
  const [, whole, rest] = (typeof given === "string" && AMBIGUOUS_COMMA.exec(given)) || [];
  if (whole) {
    throw new ParameterError(
      name,
      `${name} = ${quote(given)} is ambiguous. Write ${whole}${rest} or ${whole}.${rest}.`,
    );
  }
  const value = convertUnit(quantity.value, quantity.unit ?? unit, unit);
  if (typeof value !== "number")
    throw new ParameterError(name, `${name} = ${quote(given)}: ${value.problem}.`);
  return value;
}

/** Items are parted by semicolons, else by a comma and a space, else by spaces, else by commas. */
export function splitList(text: string): string[] {
  const inner = text.trim().replace(/^\[(.*)\]$/s, "$1");
  const separator = [/;/, /,\s/, /\s+(?=[-+−.\d])/].find((mark) => mark.test(inner.trim())) ?? /,/;
  return inner.split(separator).filter((item) => item.trim() !== "");
}

/** One value of the declared kind, converted from text and from other units. Its range is not checked. */
export function readValue(name: string, parameter: Parameter, given: unknown): ParameterValue {
  const declared = classify(parameter);
  const text = typeof given === "object" ? quote(given) : String(given).trim();
  switch (declared.kind) {
    case "number":
      return readQuantity(name, given, unitOf(parameter));
    case "list":
      return (Array.isArray(given) ? given : splitList(text)).map((item) =>
        readQuantity(name, item, unitOf(parameter)),
      );
    case "boolean":
      if (TRUE.test(text) || FALSE.test(text)) return TRUE.test(text);
      throw new ParameterError(name, `${name} must be true or false, not ${quote(given)}.`);
    case "choice": {
      const choice = matchName(text, declared.choices);
      if (choice !== undefined) return choice;
      throw new ParameterError(
        name,
        `${name} must be one of ${declared.choices.join(", ")}, not ${quote(given)}.`,
      );
    }
  }
}

export function checkValue(name: string, parameter: Parameter, value: ParameterValue | undefined): void {
  const declared = classify(parameter);
  if (value === undefined || (declared.kind !== "number" && declared.kind !== "list")) return;
  for (const item of [value].flat() as number[]) {
    if (declared.integer && !Number.isInteger(item)) {
      throw new ParameterError(name, `${name} must be a whole number, not ${item}.`);
    }
    if (!inRange(item, declared)) {
      throw new ParameterError(
        name,
        `${name} must be ${describeRange(declared, declared.unit)}, not ${item}.`,
      );
    }
  }
}

/** The given values alone, converted and under their declared names. */
export function readValues(parameters: ParameterSet, given: object): Record<string, ParameterValue> {
  const values: Record<string, ParameterValue> = {};
  for (const [spelling, value] of Object.entries(given)) {
    const name = parameterName(parameters, spelling);
    if (value === undefined || value === null) continue;
    if (Object.hasOwn(values, name)) throw new ParameterError(name, `${name} is given twice.`);
    values[name] = readValue(name, parameters[name], value);
  }
  return values;
}

/** Every parameter's value: as given, else from a preset, else its default. */
export function resolveValues(parameters: ParameterSet, given: object): ParameterValues {
  const values = readValues(parameters, given);
  for (const [name, value] of Object.entries(values)) checkValue(name, parameters[name], value);
  for (const [name, parameter] of Object.entries(parameters)) {
    if (!("presets" in parameter)) continue;
    const chosen = values[name] ?? parameter.default;
    if (chosen === undefined) continue;
    for (const [other, value] of Object.entries(parameter.presets[String(chosen)])) values[other] ??= value;
  }
  return Object.fromEntries(
    Object.entries(parameters).map(([name, parameter]) => [name, values[name] ?? parameter.default]),
  );
}

export function checkLimit(limit: Limit, parameters: ParameterSet, values: ParameterValues): void {
  const name = parameterName(parameters, String(limit.parameter));
  const value = values[name];
  if ([value].flat().every((item) => typeof item !== "number" || inRange(item, limit))) return;
  const allowed = describeRange(limit, unitOf(parameters[name]));
  throw new ParameterError(
    name,
    `${name} must be ${allowed}, not ${formatValue(value)}, because ${limit.because}.`,
  );
}
