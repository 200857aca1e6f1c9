import { existsSync } from "node:fs";
import { builtInModels } from "../models/index.ts";
import type { AnyModel } from "../study/model.ts";
import { matchName } from "../study/resolve.ts";
import { InputError } from "../support/errors.ts";
import { suggestName } from "../support/names.ts";
import { type CompiledModel, compileModel, importModel } from "./user-model.ts";

/** A built-in model's name, or a user's compiled file. It can cross to a worker. */
export type ModelSource = string | CompiledModel;

export interface LoadedModel {
  readonly model: AnyModel;
  readonly source: ModelSource;
}

function isModelFile(nameOrPath: string): boolean {
  return /\.m?[jt]s$/i.test(nameOrPath);
}

export async function findModel(nameOrPath: string): Promise<ModelSource> {
  if (isModelFile(nameOrPath)) return compileModel(nameOrPath);
  const names = Object.keys(builtInModels);
  const name = matchName(nameOrPath, names);
  if (name !== undefined) return name;
  const hint = existsSync(`${nameOrPath}.ts`)
    ? `Did you mean the file "${nameOrPath}.ts"?`
    : `${suggestName(nameOrPath, names)} For a model of your own, give the path of its .ts file.`;
  throw new InputError(`Unknown model "${nameOrPath}". ${hint}`);
}

export async function openModel(source: ModelSource): Promise<AnyModel> {
  return typeof source === "string" ? (await builtInModels[source].load()).default : importModel(source);
}

/** The model that a command's MODEL argument names. */
export async function loadModel(nameOrPath: string): Promise<LoadedModel> {
  // Standard output is for results, whatever a model logs.
  console.log = console.info = console.debug = console.error;
  const source = await findModel(nameOrPath);
  return { model: await openModel(source), source };
}
