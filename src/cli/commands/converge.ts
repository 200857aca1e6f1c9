import { join } from "node:path";
import { type Command, Option } from "commander";
import { type Convergence, extrapolate } from "../../study/convergence.ts";
import type { AnyModel } from "../../study/model.ts";
import { formatNumber, formatPercent, type ParameterValues, unitOf } from "../../study/parameters.ts";
import { type RunRecord, recordOf } from "../../study/record.ts";
import { type Level, levelOf, refinementLevels, refinersOf } from "../../study/refinement.ts";
import { parameterName, readQuantity, splitList } from "../../study/resolve.ts";
import type { Chart, Table } from "../../study/scene.ts";
import { columnHeading } from "../../study/units.ts";
import { InputError } from "../../support/errors.ts";
import { withProgress } from "../../support/progress.ts";
import { describeFailure } from "../failure.ts";
import { makeFolder, writeJson } from "../files.ts";
import { type LoadedModel, loadModel } from "../models.ts";
import { numberAbove, wholeNumber } from "../options.ts";
import { sourceRecord } from "../records.ts";
import { addSettings, readSettings, type SettingOptions } from "../settings.ts";
import { writeStudyPage } from "../study-page.ts";
import { formatColumns, note, print, printJson, terminalProgress, warn } from "../terminal.ts";

interface ConvergeOptions extends SettingOptions {
  readonly by?: string;
  readonly levels: number;
  readonly ratio: number;
  readonly values?: string;
  readonly json?: boolean;
  readonly out?: string;
}

interface Study {
  readonly model: AnyModel;
  readonly levels: readonly Level[];
  readonly runs: readonly RunRecord[];
  readonly results: Readonly<Record<string, Convergence & { readonly values: readonly number[] }>>;
}

const MAX_LEVELS = 30;
const TRENDS: Readonly<Record<Convergence["trend"], string>> = {
  converges: "",
  settled: "does not change with the mesh",
  oscillates: "oscillates: the error is the spread of the last three values",
  diverges: "does not converge: a singularity, or meshes that are too coarse",
};

export function register(program: Command): void {
  const command = program
    .command("converge")
    .description("Refine a model's mesh, and report each result's order, extrapolated value and error.")
    .argument("<model>", "a built-in model or your own .ts file")
    .option("--by <name>", "the parameter that refines the mesh (default: those marked `refines`)")
    .option("--levels <count>", "the number of meshes", wholeNumber(3), 3)
    .option("--ratio <factor>", "how much finer each mesh is than the last", numberAbove(1), 2)
    .addOption(
      new Option("--values <list>", "the parameter's values, as in 4,6,9").conflicts(["levels", "ratio"]),
    );
  addSettings(command)
    .option("--json", "print the study as JSON")
    .option("--out <folder>", "write converge.json and converge.html here")
    .action(converge);
}

function chooseLevels(
  model: AnyModel,
  settings: ParameterValues,
  { by, levels, ratio, values }: ConvergeOptions,
): Level[] {
  const refiners = refinersOf(model, by === undefined ? undefined : parameterName(model.parameters, by));
  if (levels > MAX_LEVELS) throw new InputError(`--levels may be at most ${MAX_LEVELS}.`);
  if (values === undefined) return refinementLevels(model, settings, refiners, levels, ratio);
  if (refiners.length > 1)
    throw new InputError(
      `Say which parameter takes the --values: --by ${refiners.map(({ name }) => name).join(" or --by ")}.`,
    );
  const [{ name }] = refiners;
  const numbers = new Set(
    splitList(values).map((item) => readQuantity(name, item, unitOf(model.parameters[name]))),
  );
  if (numbers.size < 3 || Math.min(...numbers) <= 0)
    throw new InputError("--values needs three or more different positive values.");
  for (const value of numbers) model.resolve({ ...settings, [name]: value });
  return [...numbers].map((value) => levelOf(refiners, [value])).sort((a, b) => b.size - a.size);
}

function tablesOf({ model, levels, runs, results }: Study): Table[] {
  const heading = (name: string): string => columnHeading(name, model.results[name].unit);
  const shown = (value: number | undefined, digits?: number): string =>
    value === undefined ? "" : formatNumber(value, digits);
  const meshRows = [
    ...Object.keys(levels[0].given).map((name) => [
      columnHeading(name, unitOf(model.parameters[name])),
      ...levels.map(({ given }) => shown(given[name])),
    ]),
    ...(runs[0].provenance.solves > 0
      ? [["unknowns", ...runs.map(({ provenance }) => String(provenance.unknowns))]]
      : []),
    ...Object.entries(results).map(([name, { values }]) => [
      heading(name),
      ...values.map((value) => shown(value)),
    ]),
  ];
  const verdicts = Object.entries(results).map(([name, { trend, order, extrapolated, error }]) => {
    const share = error && extrapolated ? ` (${formatPercent(error / Math.abs(extrapolated))})` : "";
    return [
      heading(name),
      order?.toFixed(2) ?? "",
      shown(extrapolated),
      shown(error, 2) + share,
      TRENDS[trend],
    ];
  });
  return [
    { title: "Meshes", columns: ["mesh", ...levels.map((_, i) => String(i + 1))], rows: meshRows },
    {
      title: "Extrapolation",
      columns: ["result", "order", "extrapolated", "error of the finest mesh", ""],
      rows: verdicts,
    },
  ];
}

function chartsOf({ model, levels, results }: Study): Chart[] {
  const [by] = Object.keys(levels[0].given);
  const x = levels.map(({ given }) => given[by]);
  return Object.entries(results)
    .filter(([, { trend }]) => trend !== "settled")
    .map(([name, { values, trend, extrapolated = 0 }]) => ({
      kind: "curves",
      title: `${name} against ${by}`,
      x: { label: by, unit: unitOf(model.parameters[by]), log: true },
      y: { label: name, unit: model.results[name].unit ?? "" },
      series: [
        { name: "computed", x, y: values, style: "points" },
        ...(trend === "converges"
          ? [{ name: "extrapolated", x, y: x.map(() => extrapolated), style: "dashed" as const }]
          : []),
      ],
    }));
}

/** If a mesh fails, as when it is too large for the memory, three coarser ones still make a study. */
function runLevels(
  { model, source }: LoadedModel,
  settings: ParameterValues,
  levels: readonly Level[],
): RunRecord[] {
  const progress = terminalProgress();
  const runs: RunRecord[] = [];
  for (const [i, { given }] of levels.entries()) {
    const values = Object.entries(given).map((entry) => entry.join(" = "));
    note(`Mesh ${i + 1} of ${levels.length}: ${values.join(", ")}`);
    try {
      const run = withProgress(progress, () => model.run({ ...settings, ...given }));
      runs.push(recordOf(run, sourceRecord(source)));
    } catch (error) {
      if (runs.length < 3) throw error;
      warn(`That mesh failed, so the study ends before it. ${describeFailure(error).message}`);
      process.exitCode = 1;
      break;
    }
  }
  return runs;
}

async function converge(target: string, options: ConvergeOptions): Promise<void> {
  const { model, source } = await loadModel(target);
  const settings = await readSettings(model, options);
  const planned = chooseLevels(model, settings, options);
  if (options.out !== undefined) makeFolder(options.out);
  const runs = runLevels({ model, source }, settings, planned);
  const levels = planned.slice(0, runs.length);
  const names = Object.keys(model.results).filter((name) => runs.every((run) => name in run.results));
  const results = Object.fromEntries(
    names.map((name) => {
      const values = runs.map((run) => run.results[name]);
      return [
        name,
        {
          values,
          ...extrapolate(
            levels.map(({ size }) => size),
            values,
          ),
        },
      ];
    }),
  );

  const study = { model, levels, runs, results };
  const saved = { format: "capstan-convergence", formatVersion: 1, model: model.name, results, runs };
  const tables = tablesOf(study);
  if (options.json) printJson(saved);
  else
    print(
      tables
        .map(({ columns, rows }) => formatColumns([columns, ...rows.map((row) => row.map(String))]))
        .join("\n\n"),
    );
  if (options.out === undefined) return;
  writeJson(join(options.out, "converge.json"), saved);
  const summary = ["Richardson extrapolation from the three finest meshes."];
  note(
    `Wrote ${await writeStudyPage(options.out, "converge", { title: `${model.name}: mesh convergence`, summary, figures: { charts: chartsOf(study), tables } })}`,
  );
}
