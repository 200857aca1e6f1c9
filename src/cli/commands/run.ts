import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { builtInModels } from "../../models/index.ts";
import { type RunRecord, recordOf } from "../../study/record.ts";
import { readValues } from "../../study/resolve.ts";
import { InputError } from "../../support/errors.ts";
import { withProgress } from "../../support/progress.ts";
import { describeModel, describeProvenance, describeResults } from "../describe.ts";
import { makeFolder, readBytes } from "../files.ts";
import { loadModel } from "../models.ts";
import { someOf, wholeNumber } from "../options.ts";
import { compareRecords, modelOf, readRecord, sourceRecord } from "../records.ts";
import type { RunFormat } from "../run-files.ts";
import { addSettings, readSettings, type SettingOptions } from "../settings.ts";
import { note, print, printJson, terminalProgress } from "../terminal.ts";

interface RunOptions extends SettingOptions {
  readonly case?: number;
  readonly json?: boolean;
  readonly out?: string;
  readonly format?: readonly RunFormat[];
  readonly live?: boolean;
  readonly help?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("Run a model once.")
    .argument("[model]", "a built-in model, your own .ts file, or a saved .json result to run again");
  addSettings(command)
    .option("--case <number>", "with a sweep's folder for the model: run that case again", wholeNumber(1))
    .option("--json", "print the run's record as JSON")
    .option("--out <folder>", "write the result's files here")
    .option(
      "--format <formats>",
      "some of json, vtu, html (default: json,html)",
      someOf(["json", "vtu", "html"]),
    )
    .option("--live", "give the page sliders that solve again in the browser")
    .helpOption(false)
    .option("-h, --help", "show this help, with the model's parameters and results")
    .action(async (target: string | undefined, options: RunOptions) => {
      if (options.help) {
        print(
          command.helpInformation() + (target ? `\n${describeModel((await loadModel(target)).model)}` : ""),
        );
      } else if (target === undefined) {
        throw new InputError("Name a model to run. `capstan list` shows the built-in ones.");
      } else await run(target, options);
    });
}

/** The saved run that the target names, if it names one and not a model. */
async function recordToRepeat(target: string, number?: number): Promise<RunRecord | undefined> {
  if (number !== undefined) return (await import("../sweep/case-record.ts")).caseRecord(target, number);
  if (existsSync(join(target, "sweep.json")) && !Object.hasOwn(builtInModels, target)) {
    throw new InputError(`${target} holds a sweep. Say which of its cases to run again: --case NUMBER.`);
  }
  if (!/\.json$/i.test(target)) return undefined;
  const record = readRecord(target);
  if (record) return record;
  readBytes(target);
  throw new InputError(
    `${target} is not a saved result. For a file of parameters: capstan run MODEL --params ${target}`,
  );
}

async function run(target: string, options: RunOptions): Promise<void> {
  const earlier = await recordToRepeat(target, options.case);
  const nameOrPath = earlier ? modelOf(earlier, options.case ? join(target, "sweep.json") : target) : target;
  const { model, source } = await loadModel(nameOrPath);
  const settings = await readSettings(model, options);
  const given = { ...readValues(model.parameters, earlier?.params ?? {}), ...settings };
  model.resolve(given);
  const folder = options.out ?? (options.format || options.live ? "." : undefined);
  if (folder !== undefined) makeFolder(folder);

  const progress = terminalProgress();
  const result = withProgress(progress, () => model.run(given));
  const record = recordOf(result, sourceRecord(source));
  if (options.json) printJson(record);
  else print(describeResults(model, record.results));
  if (!options.json && record.provenance.solves > 0) note(describeProvenance(record.provenance));
  if (earlier && Object.keys(settings).length === 0) note(compareRecords(earlier, record).join("\n"));
  if (folder === undefined) return;

  const { writeRunFiles } = await import("../run-files.ts");
  const report = { info: model, record, figures: withProgress(progress, result.figures) };
  const live = options.live ? { source, given } : undefined;
  const formats = options.format ?? (live ? ["html"] : ["json", "html"]);
  for (const path of await writeRunFiles(folder, report, formats, live)) note(`Wrote ${path}`);
}
