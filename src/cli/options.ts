import { InvalidArgumentError, Option } from "commander";

/** For an option that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** For an option that may be repeated, or list its names with commas between. */
export function collectNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((name) => name.trim())];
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

/** A parser for a number above `bound`. */
export function numberAbove(bound: number): (text: string) => number {
  return (text) => {
    const value = Number(text.replace(",", "."));
    if (Number.isFinite(value) && value > bound) return value;
    throw new InvalidArgumentError(`Give a number above ${bound}.`);
  };
}

export function decimalOption(): Option {
  return new Option("--decimal <mark>", "the table's decimal mark, where its numbers leave a doubt").choices([
    "point",
    "comma",
  ]);
}
