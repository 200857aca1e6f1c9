import { parseNumber } from "../numbers.ts";
import { errorAt, quote } from "../source.ts";
import { type Card, squeeze } from "./cards.ts";

/** The value of a parameter, which is named here as the manuals print it. */
export function optional(card: Card, name: string): string | undefined {
  return card.parameters.get(squeeze(name));
}

export function required(card: Card, name: string): string {
  const value = optional(card, name);
  if (!value) throw errorAt(card, `${card.title} needs the parameter ${name}=.`);
  return value;
}

/** One of a parameter's fixed values. The first is its default. */
export function choice<const Value extends string>(
  card: Card,
  name: string,
  values: readonly Value[],
): Value {
  const given = optional(card, name);
  if (given === undefined) return values[0];
  const found = values.find((value) => squeeze(value) === squeeze(given));
  if (found !== undefined) return found;
  throw errorAt(
    card,
    `${card.title}, ${name}=${given.slice(0, 40)} is not supported. ${name} may be ${values.join(", ")}.`,
  );
}

/** A parameter that stands alone, or with YES or NO. */
export function flag(card: Card, name: string, fallback = false): boolean {
  const given = optional(card, name);
  if (given === undefined) return fallback;
  return given === "" || choice(card, name, ["YES", "NO"]) === "YES";
}

/** The number that a piece of text spells, or NaN. */
export function numberIn(text: string): number {
  const bytes = new TextEncoder().encode(text);
  return parseNumber(bytes, 0, bytes.length);
}

export function numeric(card: Card, name: string): number | undefined {
  const given = optional(card, name);
  if (given === undefined) return undefined;
  const value = numberIn(given);
  if (Number.isNaN(value))
    throw errorAt(card, `${name} on ${card.title} should be a number, but is ${quote(given)}.`);
  return value;
}
