import { InvalidArgumentError } from "commander";

/** For an option that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** A parser for a whole number of at least `least`. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() !== "" && Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`Give a whole number of ${least} or more.`);
  };
}

/** A parser for a list such as "json,html". */
export function someOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice[] {
  return (text) => {
    const chosen = text.split(",").map((item) => item.trim().toLowerCase() as Choice);
    if (chosen.every((item) => choices.includes(item))) return [...new Set(chosen)];
    throw new InvalidArgumentError(`Choose from ${choices.join(", ")}, with commas between.`);
  };
}
