import { InputError } from "../../support/errors.ts";
import { suggestName } from "../../support/names.ts";

/** Computes a formula from the values of its names, in the order of `Expression.names`. */
type Evaluate = (values: readonly number[]) => number;

export interface Expression {
  /** The names that are neither functions nor `pi`, in order of appearance. */
  readonly names: readonly string[];
  readonly evaluate: Evaluate;
  /** The formula with some of its names replaced by numbers. */
  write(numbers: ReadonlyMap<string, string>): string;
}

const { sqrt, cbrt, exp, log, log10, abs, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh } = Math;
const FUNCTIONS = new Map(
  Object.entries({
    sqrt,
    cbrt,
    exp,
    ln: log,
    log,
    log10,
    abs,
    sin,
    cos,
    tan,
    asin,
    acos,
    atan,
    sinh,
    cosh,
    tanh,
  }),
);

const POWER = { rank: 3, apply: (a: number, b: number): number => a ** b };
const OPERATORS = new Map<string, typeof POWER>([
  ["+", { rank: 1, apply: (a, b) => a + b }],
  ["-", { rank: 1, apply: (a, b) => a - b }],
  ["*", { rank: 2, apply: (a, b) => a * b }],
  ["/", { rank: 2, apply: (a, b) => a / b }],
  ["^", POWER],
  ["**", POWER],
]);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[\p{L}_][\p{L}\p{N}_]*|\*\*|\S/giu;
const MAX_LENGTH = 2000;

/** Parses arithmetic such as "a * x^b + c / sqrt(y)", by precedence climbing. It is never run as code. */
export function parseExpression(formula: string): Expression {
  if (formula.length > MAX_LENGTH)
    throw new InputError(`A formula may have at most ${MAX_LENGTH} characters.`);
  const text = formula
    .replace(/[−–]/g, "-")
    .replace(/[·×]/g, "*")
    .replaceAll("²", "^2")
    .replaceAll("³", "^3")
    .trim();
  const tokens: string[] = text.match(TOKEN) ?? [];
  const names: string[] = [];
  let at = 0;

  function refuse(wanted: string): never {
    const place = at < tokens.length ? `before "${tokens.slice(at, at + 5).join("")}"` : "at its end";
    throw new InputError(`The formula needs ${wanted} ${place}.`);
  }

  function bracketed(): Evaluate {
    at++;
    const inner = operation(0);
    if (tokens[at] !== ")") refuse('an operator or ")"');
    at++;
    return inner;
  }

  function operand(): Evaluate {
    const token = tokens[at] ?? "";
    if (token === "(") return bracketed();
    if (!/^([-+\p{L}_]|\.?\d)/u.test(token)) refuse("a number or a name");
    at++;
    if (token === "+" || token === "-") {
      const inner = operation(POWER.rank);
      return token === "+" ? inner : (values) => -inner(values);
    }
    const number = /^(pi|π)$/.test(token) ? Math.PI : /^[.\d]/.test(token) ? Number(token) : undefined;
    if (number !== undefined) return () => number;
    if (tokens[at] === "(") {
      const apply = FUNCTIONS.get(token.toLowerCase());
      if (!apply)
        throw new InputError(
          `The formula has no function "${token}"; for a product write ${token}*(…). ${suggestName(token, [...FUNCTIONS.keys()])}`,
        );
      const argument = bracketed();
      return (values) => apply(argument(values));
    }
    if (!names.includes(token)) names.push(token);
    const index = names.indexOf(token);
    return (values) => values[index];
  }

  function operation(leastRank: number): Evaluate {
    let result = operand();
    for (
      let operator = OPERATORS.get(tokens[at]);
      operator && operator.rank >= leastRank;
      operator = OPERATORS.get(tokens[at])
    ) {
      at++;
      const { rank, apply } = operator;
      const [left, right] = [result, operation(operator === POWER ? rank : rank + 1)];
      result = (values) => apply(left(values), right(values));
    }
    return result;
  }

  const evaluate = operation(0);
  if (at < tokens.length) refuse("an operator");
  const write = (numbers: ReadonlyMap<string, string>): string =>
    text.replace(TOKEN, (token) => numbers.get(token)?.replace(/^-.*/, "($&)") ?? token);
  return { names, evaluate, write };
}
