import { InputError } from "../support/errors.ts";

/** Bounds on a number. `min` and `max` are allowed values themselves; `above` and `below` are not. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

/** A number. With no default it is optional, and `run` sees `undefined` unless it is given. */
export interface NumberParameter extends Range {
  readonly description: string;
  readonly default?: number;
  /** For an optional parameter, what the model does without it, in words. */
  readonly otherwise?: string;
  /** None for a pure number. Angles are "deg". */
  readonly unit?: string;
  readonly integer?: boolean;
  /** Marks the parameter that `converge` changes: a count of cells, or a size of cell. */
  readonly refines?: "count" | "size";
}

/** A list of numbers, each within the range. */
export interface ListParameter extends Range {
  readonly description: string;
  readonly default: readonly number[];
  readonly unit?: string;
  readonly integer?: boolean;
}

export interface BooleanParameter {
  readonly description: string;
  readonly default: boolean;
}

export interface ChoiceParameter {
  readonly description: string;
  readonly choices: readonly string[];
  readonly default: string;
}

/** A choice that fills in other parameters, unless those are given. Names that the model lacks are skipped. */
export interface PresetParameter {
  readonly description: string;
  readonly presets: Readonly<Record<string, Readonly<Record<string, ParameterValue>>>>;
  readonly default?: string;
}

/** The declaration of one parameter. Its kind follows from its keys and its default. */
export type Parameter =
  NumberParameter | ListParameter | BooleanParameter | ChoiceParameter | PresetParameter;
export type ParameterSet = Readonly<Record<string, Parameter>>;
export type ParameterValue = number | string | boolean | readonly number[];
export type ParameterValues = Readonly<Record<string, ParameterValue | undefined>>;

type ValueOf<P> = P extends { choices: readonly (infer Choice)[] }
  ? Choice
  : P extends { presets: infer Presets }
    ? (keyof Presets & string) | (P extends { default: string } ? never : undefined)
    : P extends { default: boolean }
      ? boolean
      : P extends { default: readonly number[] }
        ? readonly number[]
        : P extends { default: number }
          ? number
          : number | undefined;

/** The values that `run` receives for a set of parameters. */
export type Params<P extends ParameterSet> = { readonly [Name in keyof P]: ValueOf<P[Name]> };

/** What a caller may give: any of the parameters, with a number also as text such as "0.912 m". */
export type GivenParams<P extends ParameterSet> = {
  readonly [Name in keyof P]?: ValueOf<P[Name]> | (number extends ValueOf<P[Name]> ? string : never);
};

/** A range that depends on other parameters. */
export interface Limit<Name extends string = string> extends Range {
  readonly parameter: Name;
  /** Ends the sentence "pitch must be above 8.1 mm, because …". */
  readonly because: string;
}

/** Bad input that one parameter is to blame for. A live page shows it beside that control. */
export class ParameterError extends InputError {
  readonly parameter: string;

  constructor(parameter: string, message: string) {
    super(message);
    this.parameter = parameter;
  }
}

export type ClassifiedParameter =
  | ({ readonly kind: "number" } & NumberParameter)
  | ({ readonly kind: "list" } & ListParameter)
  | ({ readonly kind: "boolean" } & BooleanParameter)
  | ({ readonly kind: "choice"; readonly choices: readonly string[] } & Partial<PresetParameter> & {
        readonly description: string;
      });

/** The declaration with its kind spelt out, for a `switch`. A preset is a choice. */
export function classify(parameter: Parameter): ClassifiedParameter {
  if ("presets" in parameter)
    return { ...parameter, kind: "choice", choices: Object.keys(parameter.presets) };
  if ("choices" in parameter) return { ...parameter, kind: "choice" };
  if (typeof parameter.default === "boolean") return { ...(parameter as BooleanParameter), kind: "boolean" };
  if (Array.isArray(parameter.default)) return { ...(parameter as ListParameter), kind: "list" };
  return { ...(parameter as NumberParameter), kind: "number" };
}

export function unitOf(parameter: Parameter): string {
  return ("unit" in parameter && parameter.unit) || "";
}

export function inRange(value: number, { min, max, above, below }: Range): boolean {
  return (
    value >= (min ?? -Infinity) &&
    value <= (max ?? Infinity) &&
    value > (above ?? -Infinity) &&
    value < (below ?? Infinity)
  );
}

/** "from 1 to 20 mm", "above 0 and at most 0.5", or "" where there are no bounds. */
export function describeRange({ min, max, above, below }: Range, unit = ""): string {
  const short = (value: number): number => Number(value.toPrecision(6));
  const bounds = Object.entries({ "at least": min, above, "at most": max, below }).flatMap(
    ([words, bound]) => (bound === undefined ? [] : [`${words} ${short(bound)}`]),
  );
  const closed = min !== undefined && max !== undefined && bounds.length === 2;
  const text = closed ? `from ${short(min)} to ${short(max)}` : bounds.join(" and ");
  return text && unit ? `${text} ${unit}` : text;
}

/** The values that a parameter takes, in words and without its unit. */
export function describeAllowed(parameter: Parameter): string {
  const declared = classify(parameter);
  if (declared.kind === "boolean") return "true, false";
  if (declared.kind === "choice") return declared.choices.join(", ");
  const noun = declared.integer ? "whole number" : "number";
  const range = describeRange(declared);
  if (declared.kind === "list") return `list of ${noun}s ${range}`.trim();
  return declared.integer ? `${noun} ${range}`.trim() : range || "any number";
}

/** A value as a user would type it. */
export function formatValue(value: ParameterValue | undefined): string {
  return Array.isArray(value) ? `[${value.join(", ")}]` : String(value ?? "");
}

/** A parameter's default, or what the model does without it. */
export function describeDefault(parameter: Parameter): string {
  if (parameter.default !== undefined) return formatValue(parameter.default);
  return ("otherwise" in parameter && parameter.otherwise) || "none";
}

/** A number for people to read. */
export function formatNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/** A share, such as an error, to two digits: "0.35 %". */
export function formatPercent(share: number): string {
  return `${formatNumber(100 * share, 2)} %`;
}
