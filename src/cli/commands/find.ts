import type { Command } from "commander";
import { blaming } from "../../io/blame.ts";
import type { AnyModel } from "../../study/model.ts";
import { classify, formatNumber, unitOf } from "../../study/parameters.ts";
import { recordOf } from "../../study/record.ts";
import { matchName, parameterName, readQuantity } from "../../study/resolve.ts";
import { parseAxis } from "../../study/sweep/axes.ts";
import { findTarget, type Search } from "../../study/target.ts";
import { InputError } from "../../support/errors.ts";
import { suggestName } from "../../support/names.ts";
import { withProgress } from "../../support/progress.ts";
import { describeResults } from "../describe.ts";
import { loadModel } from "../models.ts";
import { sourceRecord } from "../records.ts";
import { addSettings, readSettings, type SettingOptions, splitAssignment } from "../settings.ts";
import { note, print, printJson, terminalProgress } from "../terminal.ts";

interface FindOptions extends SettingOptions {
  readonly vary: string;
  readonly target: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("find")
    .description("Find the value of a parameter at which a result meets a target.")
    .argument("<model>", "a built-in model or your own .ts file")
    .requiredOption(
      "--vary <name[=from:to]>",
      "the parameter, and where to look (default: outwards from its value)",
    )
    .requiredOption("--target <result=value>", "the result and the value that it should have");
  addSettings(command).option("--json", "print the record of the run that meets the target").action(find);
}

function readVaried({ parameters }: AnyModel, text: string): Pick<Search, "parameter" | "span"> {
  const parameter = parameterName(parameters, text.split("=")[0].trim());
  if (classify(parameters[parameter]).kind !== "number")
    throw new InputError(`${parameter} is not a number. Compare its values with capstan sweep.`);
  if (!text.includes("=")) return { parameter };
  const span = parseAxis(parameters, text);
  if ("values" in span) throw new InputError(`Give the two ends of a range: ${parameter}=from:to.`);
  return { parameter, span };
}

function readTarget({ results }: AnyModel, text: string): Pick<Search, "result" | "target"> {
  const [spelling, value] = splitAssignment("--target", text, "result=value");
  const result = matchName(spelling, Object.keys(results));
  if (result === undefined)
    throw new InputError(`Unknown result "${spelling}". ${suggestName(spelling, Object.keys(results))}`);
  return { result, target: readQuantity(result, value, results[result].unit ?? "") };
}

async function find(target: string, options: FindOptions): Promise<void> {
  const { model, source } = await loadModel(target);
  const settings = await readSettings(model, options);
  const search = {
    ...blaming(`--vary ${options.vary}`, () => readVaried(model, options.vary)),
    ...readTarget(model, options.target),
  };
  const { value, run, runs } = withProgress(terminalProgress(), () => findTarget(model, settings, search));
  const { parameter, result } = search;
  if (options.json)
    printJson({
      ...recordOf(run, sourceRecord(source)),
      found: { parameter, value, result, target: search.target, runs },
    });
  else
    print(
      `${`${parameter} = ${formatNumber(value)} ${unitOf(model.parameters[parameter])}`.trim()}\n\n${describeResults(model, run.results)}`,
    );
  note(`Found in ${runs} runs.`);
}
