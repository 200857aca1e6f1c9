import { join } from "node:path";
import type { Command } from "commander";
import { builtInModels } from "../../models/index.ts";
import { countVerdicts } from "../../study/ledger.ts";
import { infoOf, type ModelInfo } from "../../study/model.ts";
import type { ExperimentReport } from "../../study/record.ts";
import { reportPage } from "../../viz/pages.ts";
import { makeFolder, writeAtomically, writeJson } from "../files.ts";
import { liveScriptIfPossible } from "../live.ts";
import { findModel, type ModelSource, openModel } from "../models.ts";
import { wholeNumber } from "../options.ts";
import { forEachOnPool } from "../pool.ts";
import { formatColumns, formatDuration, note, print, terminalProgress } from "../terminal.ts";

interface ReproduceOptions {
  readonly out: string;
  readonly fine: boolean;
  readonly workers?: number;
}

export function register(program: Command): void {
  program
    .command("reproduce")
    .description("Rebuild the papers' experiments, and write the report and the ledger.")
    .argument("[models...]", "built-in models or your own .ts files (default: all the built-in ones)")
    .option("--out <folder>", "where index.html and ledger.json go", "report")
    .option("--fine", "run the full series on converged meshes, which takes much longer", false)
    .option("--workers <count>", "models run at once (default: one a core)", wholeNumber(1))
    .action(reproduce);
}

async function reproduce(names: readonly string[], options: ReproduceOptions): Promise<void> {
  const found = await Promise.all((names.length > 0 ? names : Object.keys(builtInModels)).map(findModel));
  const sources = [...new Set(found)];
  makeFolder(options.out);
  const reports = await runExperiments(sources, options);

  const [ledgerPath, pagePath] = ["ledger.json", "index.html"].map((name) => join(options.out, name));
  writeJson(
    ledgerPath,
    reports.flatMap(({ ledger }) => ledger.map((row) => ({ ...row, formatVersion: 1 }))),
  );
  writeAtomically(pagePath, reportPage(reports, { live: await liveScriptIfPossible(sources) }));
  print(`${summarise(reports)}\n\nReport: ${pagePath}\nLedger: ${ledgerPath}`);
  if (reports.some(({ error }) => error !== undefined)) process.exitCode = 1;
}

/** Starts the longest first, so that the workers finish together. A failure becomes a report too. */
async function runExperiments(
  sources: readonly ModelSource[],
  { fine, workers }: ReproduceOptions,
): Promise<ExperimentReport[]> {
  const infos: ModelInfo[] = (await Promise.all(sources.map(openModel))).map(infoOf);
  const costs = sources.map((source) =>
    typeof source === "string" ? builtInModels[source].cost : Number.MAX_VALUE,
  );
  const order = [...sources.keys()].sort((a, b) => costs[b] - costs[a]);
  const reports: ExperimentReport[] = [];
  const progress = terminalProgress();
  let finished = 0;
  note(`Running ${sources.length === 1 ? "1 experiment" : `${sources.length} experiments`}.`);
  await forEachOnPool(order, { workers }, async (index, worker) => {
    const info = infos[index];
    const start = performance.now();
    const onProgress = (message: string): void => progress(`${info.name}: ${message}`);
    const outcome = await worker.perform(sources[index], { kind: "experiment", fine }, { onProgress });
    // A fresh process for the next model gives this one's memory back.
    worker.stop();
    const seconds = (performance.now() - start) / 1000;
    const heading = `[${++finished}/${sources.length}] ${info.name}`;
    if ("answer" in outcome) {
      reports[index] = outcome.answer;
      note(`${heading} took ${formatDuration(seconds)}`);
    } else {
      const error = outcome.failure.message;
      reports[index] = { info, fine, ran: "", findings: [], ledger: [], figures: {}, seconds, error };
      note(`${heading} failed: ${error}`);
    }
  });
  return reports;
}

function summarise(reports: readonly ExperimentReport[]): string {
  const total = countVerdicts(reports.flatMap(({ ledger }) => ledger));
  return formatColumns([
    ["model", ...Object.keys(total)],
    ...reports.map(({ info, ledger, error }) => [
      info.name,
      ...(error === undefined ? Object.values(countVerdicts(ledger)).map(String) : ["failed", "", ""]),
    ]),
    ["all", ...Object.values(total).map(String)],
  ]);
}
