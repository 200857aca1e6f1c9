import type { Command } from "commander";
import { formatNumber } from "../../study/parameters.ts";
import { type RunRecord, recordOf } from "../../study/record.ts";
import { readValues } from "../../study/resolve.ts";
import { InputError } from "../../support/errors.ts";
import { withProgress } from "../../support/progress.ts";
import { describeModel, describeProvenance } from "../describe.ts";
import { makeFolder, readBytes } from "../files.ts";
import { loadModel } from "../models.ts";
import { someOf } from "../options.ts";
import { compareRecords, modelOf, readRecord, sourceRecord } from "../records.ts";
import type { RunFormat } from "../run-files.ts";
import { addSettings, readSettings, type SettingOptions } from "../settings.ts";
import { formatColumns, note, print, terminalProgress } from "../terminal.ts";

interface RunOptions extends SettingOptions {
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

function recordToRepeat(path: string): RunRecord {
  const record = readRecord(path);
  if (record) return record;
  readBytes(path);
  throw new InputError(
    `${path} is not a saved result. For a file of parameters: capstan run MODEL --params ${path}`,
  );
}

async function run(target: string, options: RunOptions): Promise<void> {
  const earlier = /\.json$/i.test(target) ? recordToRepeat(target) : undefined;
  const nameOrPath = earlier ? modelOf(earlier, target) : target;
  const { model, source } = await loadModel(nameOrPath);
  const settings = await readSettings(model, options);
  const given = { ...readValues(model.parameters, earlier?.params ?? {}), ...settings };
  model.resolve(given);
  const folder = options.out ?? (options.format || options.live ? "." : undefined);
  if (folder !== undefined) makeFolder(folder);

  const progress = terminalProgress();
  const result = withProgress(progress, () => model.run(given));
  const record = recordOf(result, sourceRecord(source));
  const rows = Object.entries(record.results).map(([name, value]) => {
    const { unit = "", description = "" } = model.results[name];
    return [name, `${formatNumber(value)} ${unit}`, description];
  });
  print(options.json ? JSON.stringify(record, null, 2) : formatColumns(rows));
  if (!options.json && record.provenance.solves > 0) note(describeProvenance(record.provenance));
  if (earlier && Object.keys(settings).length === 0) note(compareRecords(earlier, record).join("\n"));
  if (folder === undefined) return;

  const { writeRunFiles } = await import("../run-files.ts");
  const report = { info: model, record, figures: withProgress(progress, result.figures) };
  const live = options.live ? { source, given } : undefined;
  const formats = options.format ?? (live ? ["html"] : ["json", "html"]);
  for (const path of await writeRunFiles(folder, report, formats, live)) note(`Wrote ${path}`);
}
