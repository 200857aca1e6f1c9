import type { Command } from "commander";
import type { AnyModel } from "../study/model.ts";
import type { ParameterValue } from "../study/parameters.ts";
import { readValues } from "../study/resolve.ts";
import { InputError } from "../support/errors.ts";
import { readText } from "./files.ts";
import { collect } from "./options.ts";

export interface SettingOptions {
  readonly set?: readonly string[];
  readonly params?: readonly string[];
}

const PARAMETER_FILE_MEGABYTES = 1;

export function addSettings(command: Command): Command {
  return command
    .option("--set <name=value>", 'a parameter, with its unit if you like: "pitch=1.5 cm"', collect)
    .option("--params <file>", "parameters from a JSON or YAML file, or from a saved result", collect);
}

/** Splits the `name=value` of an option. */
export function splitAssignment(
  option: string,
  text: string,
  example: string,
): [name: string, value: string] {
  const at = text.indexOf("=");
  if (at < 1) throw new InputError(`${option} ${text}: Write it as ${option} ${example}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

async function readParameterFile(model: AnyModel, path: string): Promise<Record<string, ParameterValue>> {
  const { readRecord } = await import("./records.ts");
  const record = readRecord(path);
  if (record) return readValues(model.parameters, record.params);
  const { parseParameterFile } = await import("../io/parameter-file.ts");
  return parseParameterFile(readText(path, PARAMETER_FILE_MEGABYTES), path, model.parameters);
}

/** The values that `--params` and `--set` give. A later one overrides an earlier, and `--set` any file. */
export async function readSettings(
  model: AnyModel,
  options: SettingOptions,
): Promise<Record<string, ParameterValue>> {
  const values = {};
  for (const path of options.params ?? []) Object.assign(values, await readParameterFile(model, path));
  for (const text of options.set ?? []) {
    const [name, value] = splitAssignment("--set", text, "name=value");
    Object.assign(values, readValues(model.parameters, { [name]: value }));
  }
  return values;
}
