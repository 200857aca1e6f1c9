import { judge, type LedgerRow } from "./ledger.ts";
import { type AnyModel, infoOf, type ModelInfo, type Run } from "./model.ts";
import type { ParameterValues } from "./parameters.ts";
import { type Provenance, withProvenance } from "./provenance.ts";
import type { Figures } from "./scene.ts";

/** A run as `--json` prints it. It holds all that is needed to run it again. */
export interface RunRecord {
  readonly format: "capstan-run";
  readonly formatVersion: 1;
  readonly model: string;
  /** For a user's model, its file and a hash of its code. */
  readonly source?: { readonly path: string; readonly hash: string };
  readonly params: ParameterValues;
  readonly results: Readonly<Record<string, number>>;
  readonly provenance: Provenance;
}

/** What the page of one run shows. */
export interface RunReport {
  readonly info: ModelInfo;
  readonly record: RunRecord;
  readonly figures: Figures;
}

/** What the page of a sweep, a convergence study or a fit shows. */
export interface StudyReport {
  readonly title: string;
  /** Sentences for the top of the page. */
  readonly summary: readonly string[];
  readonly figures: Figures;
}

/** One model's part of the report. One that failed has an `error` and nothing else to show. */
export interface ExperimentReport {
  readonly info: ModelInfo;
  readonly fine: boolean;
  readonly ran: string;
  readonly findings: readonly string[];
  readonly ledger: readonly LedgerRow[];
  readonly figures: Figures;
  readonly provenance?: Provenance;
  readonly seconds: number;
  readonly error?: string;
}

export function recordOf(
  { model, params, results, provenance }: Run,
  source?: RunRecord["source"],
): RunRecord {
  return { format: "capstan-run", formatVersion: 1, model, source, params, results, provenance };
}

/** Runs a model's experiment and judges its claims. A model without one is run at its defaults. */
export function runExperiment(model: AnyModel, { fine = false } = {}): ExperimentReport {
  const start = performance.now();
  const [{ ran, findings, claims, charts, tables, scenes }, provenance] = withProvenance(() => {
    if (model.experiment) return model.experiment({ fine });
    const run = model.run();
    const findings = Object.entries(run.results).map(([name, value]) =>
      `${name} = ${Number(value.toPrecision(6))} ${model.results[name].unit ?? ""}`.trim(),
    );
    return { ...run.figures(), ran: "One run at the default parameters.", findings, claims: [] };
  });
  return {
    info: infoOf(model),
    fine,
    ran,
    findings,
    ledger: claims.map((claim) => judge(model.name, claim)),
    figures: { charts, tables, scenes },
    provenance,
    seconds: (performance.now() - start) / 1000,
  };
}
