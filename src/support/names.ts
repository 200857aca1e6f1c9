import { distance } from "fastest-levenshtein";
import { InputError } from "./errors.ts";

const LISTED_NAMES = 12;

/** The end of a message about an unknown name: the nearest known one, or else a list of them. */
export function suggestName(name: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none.";
  const distances = known.map((other) => distance(name.toLowerCase(), other.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b));
  if (least <= Math.max(2, name.length / 3)) return `Did you mean "${known[distances.indexOf(least)]}"?`;
  const more = known.length > LISTED_NAMES ? ` and ${known.length - LISTED_NAMES} more` : "";
  return `Choose from: ${known.slice(0, LISTED_NAMES).join(", ")}${more}.`;
}

/** Refuses the first of `given` that is not `known`, with the complaint and a suggestion. */
export function checkNames(
  given: readonly string[],
  known: readonly string[],
  complaint: (name: string) => string,
): void {
  const unknown = given.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(`${complaint(unknown)} ${suggestName(unknown, known)}`);
}
