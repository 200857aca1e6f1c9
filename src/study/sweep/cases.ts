import { InputError } from "../../support/errors.ts";
import type { ParameterValue, ParameterValues } from "../parameters.ts";
import type { Provenance } from "../provenance.ts";
import { along, checkCaseCount, type Levels, type Span } from "./axes.ts";

/** What sets one case of a sweep apart from the others. */
export interface Case {
  readonly given: Readonly<Record<string, ParameterValue>>;
  /** A table's columns that are not parameters, such as a name. */
  readonly labels?: Readonly<Record<string, string>>;
}

/** A case with what came of it. With neither `results` nor `error`, it has not been run yet. */
export interface CaseRow extends Pick<Case, "labels"> {
  readonly params: ParameterValues;
  readonly results?: Readonly<Record<string, number>>;
  readonly provenance?: Provenance;
  readonly error?: string;
}

/** A Weyl sequence through MurmurHash3's finaliser: uniform in [0, 1), and the same on every machine. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const once = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** The numbers from 0 to `length` − 1 in a random order. */
export function permutation(length: number, random: () => number): number[] {
  const order = Array.from({ length }, (_, i) => i);
  for (let i = length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** Whole numbers are drawn from half a step beyond each end, so that the ends are as likely as the rest. */
function widened(span: Span): Span {
  const reach = span.integer ? 0.499999 * Math.sign(span.to - span.from) : 0;
  return { ...span, from: span.from - reach, to: span.to + reach };
}

/** Each span is cut into `samples` equal strata, and each stratum holds exactly one case. */
function latinHypercube(spans: readonly Span[], samples: number, seed: number): Case[] {
  checkCaseCount(samples);
  const random = seededRandom(seed);
  const columns = spans.map((span) =>
    permutation(samples, random).map((stratum) => along(widened(span), (stratum + random()) / samples)),
  );
  return Array.from({ length: samples }, (_, i) => ({
    given: Object.fromEntries(spans.map(({ name }, j) => [name, columns[j][i]])),
  }));
}

export interface Design {
  readonly axes: readonly (Span | Levels)[];
  readonly table?: readonly Case[];
  /** The size of the Latin hypercube over those axes that are spans. */
  readonly samples?: number;
  readonly seed?: number;
}

/** Every combination of a row of the table, a level of each axis and a sample. The last changes fastest. */
export function casesOf({ axes, table, samples, seed = 1 }: Design): Case[] {
  const spans = axes.filter((axis) => "from" in axis);
  if (spans.length > 0 && samples === undefined) {
    const [{ name, from, to }] = spans;
    throw new InputError(`Give a count, as in ${name}=${from}:${to}:5, or sample the range with --samples.`);
  }
  if (spans.length === 0 && samples !== undefined) {
    throw new InputError("--samples needs ranges without a count, as in --vary name=10:20.");
  }
  const factors: (readonly Case[])[] = [
    ...(table ? [table] : []),
    ...axes
      .filter((axis) => "values" in axis)
      .map(({ name, values }) => values.map((value) => ({ given: { [name]: value } }))),
    ...(samples === undefined ? [] : [latinHypercube(spans, samples, seed)]),
  ];
  checkCaseCount(factors.reduce((count, factor) => count * factor.length, 1));
  return factors.reduce<Case[]>(
    (cases, factor) =>
      cases.flatMap((one) =>
        factor.map((other) => ({ ...one, ...other, given: { ...one.given, ...other.given } })),
      ),
    [{ given: {} }],
  );
}
