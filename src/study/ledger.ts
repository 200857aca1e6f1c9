import { SolveError } from "../support/errors.ts";
import { describeRange, inRange, type Range } from "./parameters.ts";

/** One published statement beside what we compute. Turn a statement in words into a measured number. */
export interface Claim {
  readonly claim: string;
  readonly unit?: string;
  /** A figure; a range or bound such as `{ min: 2, max: 2.5 }`; or null where the paper gives none. */
  readonly published: number | Range | null;
  readonly computed: number;
  /** How far from the published figure, or beyond its range, still agrees. With both, the wider holds. */
  readonly tolerance?: { readonly relative?: number; readonly absolute?: number };
  /** The same quantity by a route that shares no code with ours. */
  readonly check?: { readonly by: string; readonly value: number };
  /** Why they differ, where a computation shows it. Printed only when they do differ. */
  readonly cause?: string;
  /** The input that the paper omits, and what we assumed. It makes the claim "not checkable". */
  readonly missing?: string;
}

/** What the ledger says of a claim. */
export type Verdict = "reproduced" | "differs" | "not checkable";

/** A judged claim, as ledger.json holds it. */
export interface LedgerRow {
  readonly model: string;
  readonly claim: string;
  /** A range or bound is in words: "from 2 to 2.5". */
  readonly published: number | string | null;
  readonly computed: number;
  readonly verdict: Verdict;
  readonly unit: string;
  /** In words: "±0.5 %". */
  readonly tolerance: string;
  readonly check?: { readonly by: string; readonly value: number };
  /** The cause of a difference, or the missing input. */
  readonly note?: string;
}

function agrees(published: number | Range, { computed, tolerance = {} }: Claim): boolean {
  const range = typeof published === "number" ? { min: published, max: published } : published;
  const slack = (bound: number): number =>
    Math.max((tolerance.relative ?? 0) * Math.abs(bound), tolerance.absolute ?? 0) * (1 + 1e-12);
  const widen = (bound: number | undefined, sign: number): number | undefined =>
    bound === undefined ? undefined : bound + sign * slack(bound);
  return inRange(computed, {
    min: widen(range.min, -1),
    above: widen(range.above, -1),
    max: widen(range.max, 1),
    below: widen(range.below, 1),
  });
}

function describeTolerance({ tolerance: { relative, absolute } = {}, unit = "" }: Claim): string {
  const parts = [
    relative ? `±${Number((relative * 100).toPrecision(6))} %` : "",
    absolute ? `±${Number(absolute.toPrecision(6))} ${unit}`.trim() : "",
  ];
  return parts.filter(Boolean).join(" or ") || "none";
}

/** Computes a claim's verdict from its tolerance. */
export function judge(model: string, claim: Claim): LedgerRow {
  const { published, computed, check, missing } = claim;
  if (!Number.isFinite(computed) || (check && !Number.isFinite(check.value))) {
    throw new SolveError(`${model}: the claim "${claim.claim}" has a value that is not a finite number.`);
  }
  const [verdict, note]: [Verdict, string?] =
    missing !== undefined || published === null
      ? ["not checkable", missing ?? "The paper gives no figure."]
      : agrees(published, claim)
        ? ["reproduced"]
        : ["differs", claim.cause ?? "The cause is unknown."];
  return {
    model,
    claim: claim.claim,
    published: typeof published === "number" || published === null ? published : describeRange(published),
    computed,
    verdict,
    unit: claim.unit ?? "",
    tolerance: describeTolerance(claim),
    check,
    note,
  };
}

export function countVerdicts(ledger: readonly LedgerRow[]): Record<Verdict, number> {
  const counts = { reproduced: 0, differs: 0, "not checkable": 0 };
  for (const { verdict } of ledger) counts[verdict]++;
  return counts;
}
