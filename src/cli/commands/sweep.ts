import { existsSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { blaming } from "../../io/blame.ts";
import { type CaseTable, type CaseTableOptions, parseCaseTable } from "../../io/tables/cases.ts";
import { formatResults } from "../../io/tables/results.ts";
import type { AnyModel } from "../../study/model.ts";
import { formatValue, unitOf } from "../../study/parameters.ts";
import { parameterName } from "../../study/resolve.ts";
import { parseAxis } from "../../study/sweep/axes.ts";
import { type Case, type CaseRow, casesOf } from "../../study/sweep/cases.ts";
import { sweepFigures } from "../../study/sweep/figures.ts";
import { InputError } from "../../support/errors.ts";
import { attempt, makeFolder, readText, writeAtomically } from "../files.ts";
import { loadModel } from "../models.ts";
import { collect, decimalOption, numberAbove, wholeNumber } from "../options.ts";
import { addSettings, readSettings, type SettingOptions } from "../settings.ts";
import { writeStudyPage } from "../study-page.ts";
import { type ClusterOptions, executeOnSlurm } from "../sweep/cluster.ts";
import { executeJobs } from "../sweep/execute.ts";
import { Journal } from "../sweep/journal.ts";
import { describeChange, type Manifest, readManifest, writeManifest } from "../sweep/manifest.ts";
import { type Job, type Plan, planSweep } from "../sweep/plan.ts";
import { note, print, warn } from "../terminal.ts";

interface SweepOptions extends SettingOptions, CaseTableOptions, ClusterOptions {
  readonly vary?: readonly string[];
  readonly table?: string;
  readonly samples?: number;
  readonly seed?: number;
  readonly retry?: boolean;
  readonly on: "local" | "slurm";
}

const TABLE_MEGABYTES = 100;
const FAILURES_SHOWN = 5;

export function register(program: Command): void {
  const command = program
    .command("sweep")
    .description("Run a model for many cases. If it is stopped, the same command carries on.")
    .argument("<model>", "a built-in model or your own .ts file")
    .option(
      "--vary <name=values>",
      "from:to:count, from:to:count:log, a,b,c, or from:to with --samples",
      collect,
    )
    .option("--samples <count>", "draw a Latin hypercube from the ranges that have no count", wholeNumber(1))
    .option("--seed <number>", "of the Latin hypercube (default: 1)", wholeNumber(0))
    .option("--table <file>", "a CSV table with a case in each row")
    .option("--keep <column>", "a column of the table to copy into the results", collect)
    .addOption(decimalOption());
  addSettings(command)
    .requiredOption("--out <folder>", "where results.csv, index.html and the saved cases go")
    .option("--workers <count>", "cases run at once (default: one a core; 50 on Slurm)", wholeNumber(1))
    .option("--threads <count>", "solver threads of each worker", wholeNumber(1), 1)
    .option("--timeout <seconds>", "give up a case after this long", numberAbove(0))
    .option("--retry", "run the failed cases again")
    .addOption(new Option("--on <place>", "where to run").choices(["local", "slurm"]).default("local"))
    .option("--sbatch <option>", "an option for sbatch, as in --sbatch=--time=30", collect)
    .option("--no-wait", "on Slurm: submit or collect, and return at once")
    .action(sweep);
}

function readTable(model: AnyModel, path: string, options: SweepOptions): CaseTable {
  if (resolve(path) === resolve(options.out, "results.csv")) {
    throw new InputError(`The sweep would write over its own table, ${path}. Choose another --out.`);
  }
  const table = parseCaseTable(readText(path, TABLE_MEGABYTES), path, model, options);
  for (const text of table.notes) note(text);
  return table;
}

function readCases(model: AnyModel, options: SweepOptions): { varied: string[]; cases: Case[] } {
  const { vary = [], samples, seed } = options;
  const axes = vary.map((text) => blaming(`--vary ${text}`, () => parseAxis(model.parameters, text)));
  const table = options.table === undefined ? undefined : readTable(model, options.table, options);
  const varied = [...(table?.names ?? []), ...axes.map(({ name }) => name)];
  if (varied.length === 0)
    throw new InputError("Say what to sweep: --vary name=from:to:count, or --table FILE.");
  const twice = varied.find((name, i) => varied.indexOf(name) < i);
  if (twice !== undefined) throw new InputError(`${twice} is varied twice.`);
  const fixed = (options.set ?? []).map((text) => parameterName(model.parameters, text.split("=")[0].trim()));
  const both = axes.find(({ name }) => fixed.includes(name));
  if (both) throw new InputError(`${both.name} is both varied and set. Drop one of the two.`);
  return { varied, cases: casesOf({ axes, table: table?.cases, samples, seed }) };
}

/** Records the plan in its folder. Results that belong to another plan are set aside, not left to mislead. */
function claimFolder(folder: string, manifest: Manifest): void {
  makeFolder(folder);
  const earlier = readManifest(folder);
  const change = earlier && describeChange(earlier, manifest);
  if (change)
    note(`${change} since the last sweep in ${folder}. Only cases that are still the same are reused.`);
  const [results, previous] = ["results.csv", "results.previous.csv"].map((name) => join(folder, name));
  if ((change || !earlier) && existsSync(results)) {
    attempt(`rename ${results}`, () => renameSync(results, previous));
    if (earlier) rmSync(join(folder, "index.html"), { force: true });
    note(`The earlier results are kept as ${previous}.`);
  }
  writeManifest(folder, manifest);
}

async function sweep(target: string, options: SweepOptions): Promise<void> {
  if (options.on !== "slurm" && (options.sbatch || !options.wait))
    throw new InputError("--sbatch and --no-wait need --on slurm.");
  const loaded = await loadModel(target);
  const { model, source } = loaded;
  const { varied, cases } = readCases(model, options);
  const plan = planSweep(loaded, await readSettings(model, options), varied, cases);
  claimFolder(options.out, plan.manifest);
  const refused = plan.rows.filter(({ error }) => error !== undefined).length;
  if (refused > 0)
    note(
      `${refused} of the ${cases.length} cases are outside the model's ranges, and will be recorded as failed.`,
    );

  const journal = new Journal(
    options.out,
    plan.jobs.map(({ key }) => key),
  ).refresh();
  const toRetry = new Set(
    options.retry ? plan.jobs.map(({ key }) => journal.get(key)).filter((saved) => !saved?.results) : [],
  );
  const missing = (): Job[] =>
    plan.jobs.filter(({ key }) => {
      const saved = journal.get(key);
      return !saved || saved.crashed || toRetry.has(saved);
    });
  const jobs = missing();
  if (jobs.length > 0)
    for (const path of journal.changedFiles) note(`${path}, which the model reads, has changed.`);
  if (jobs.length < plan.jobs.length)
    note(`${plan.jobs.length - jobs.length} cases are saved already; ${jobs.length} are left.`);
  if (options.on === "slurm") await executeOnSlurm({ source, plan, journal, missing }, options);
  else await executeJobs(source, jobs, plan.rows.length, journal, options);
  await report(plan, journal, options);
}

function describeSettings({ model, fixed, version }: Manifest): string {
  const settings = Object.entries(fixed)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name} = ${formatValue(value)} ${unitOf(model.parameters[name])}`.trim());
  return `Run by Capstan ${version}${settings.length > 0 ? `, with ${settings.join(", ")} throughout` : ""}.`;
}

async function report(
  { manifest, rows: planned }: Plan,
  journal: Journal,
  { out, wait }: SweepOptions,
): Promise<void> {
  const { model: info, varied, keys } = manifest;
  const rows = planned.map((row, i): CaseRow => {
    const { results, provenance, error = row.error } = journal.get(keys[i] ?? "") ?? {};
    return { ...row, results, provenance, error };
  });
  const failures = rows.flatMap(({ error }, i) =>
    error === undefined ? [] : [`Case ${i + 1} failed: ${error}`],
  );
  const solved = rows.filter(({ results }) => results).length;
  const pending = rows.length - solved - failures.length;
  const tally = `${solved} of ${rows.length} cases solved${failures.length > 0 ? `, ${failures.length} failed` : ""}${pending > 0 ? `, ${pending} not yet run` : ""}.`;
  for (const failure of failures.slice(0, FAILURES_SHOWN)) warn(failure);
  if (failures.length > FAILURES_SHOWN)
    warn(`${failures.length - FAILURES_SHOWN} more failed; results.csv gives each cause.`);

  if (keys.some((key) => journal.get(key ?? "")?.error !== undefined))
    note("Once the cause is mended, --retry runs the failed cases again.");

  const results = join(out, "results.csv");
  writeAtomically(results, formatResults(info, varied, rows));
  const title = `${info.name}: a sweep of ${varied.join(", ")}`;
  const page = await writeStudyPage(out, "index", {
    title,
    summary: [tally, describeSettings(manifest)],
    figures: sweepFigures(info, varied, rows),
  });
  print(`${tally}\nResults: ${results}\nPage: ${page}`);
  if (failures.length > 0 || (pending > 0 && wait)) process.exitCode = 1;
}
