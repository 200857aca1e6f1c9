// A user's file runs without a type check, so what the types would have caught is caught here.

import { InputError } from "../support/errors.ts";
import { checkNames } from "../support/names.ts";
import type { ModelInfo } from "./model.ts";
import type { Parameter } from "./parameters.ts";
import { checkValue, readValue } from "./resolve.ts";

const BOUNDS = ["min", "max", "above", "below"];
const KEYS = {
  model: [
    "name",
    "title",
    "question",
    "paper",
    "equations",
    "parameters",
    "results",
    "limits",
    "run",
    "experiment",
  ],
  parameter: [
    "description",
    "default",
    "otherwise",
    "unit",
    "integer",
    "refines",
    "choices",
    "presets",
    ...BOUNDS,
  ],
  result: ["description", "unit", "optional"],
  limit: ["parameter", "because", ...BOUNDS],
};

/** A misspelt key, such as `mins`, would otherwise be passed over. */
export function checkKeys(kind: keyof typeof KEYS, name: string, declaration: unknown): void {
  if (typeof declaration !== "object" || declaration === null || Array.isArray(declaration)) {
    throw new InputError(
      `Declare the ${kind} ${name} as an object: { ${KEYS[kind].slice(0, 2).join(": …, ")}: … }.`,
    );
  }
  checkNames(
    Object.keys(declaration),
    KEYS[kind],
    (key) => `The ${kind} ${name} has an unknown key "${key}".`,
  );
}

function checkParameter(name: string, parameter: Parameter): void {
  checkKeys("parameter", name, parameter);
  if (parameter.default === undefined) return;
  if (typeof parameter.default === "string" && !("choices" in parameter || "presets" in parameter)) {
    throw new InputError(
      `The default of ${name} is text. Make it a number, or list the parameter's choices: […].`,
    );
  }
  const label = `The default of ${name}`;
  checkValue(label, parameter, readValue(label, parameter, parameter.default));
}

export function checkDefinition(definition: ModelInfo & { readonly run: unknown }): void {
  const { name, parameters, results, run } = definition ?? {};
  if (name) checkKeys("model", name, definition);
  if (typeof name !== "string" || name === "" || !parameters || !results || typeof run !== "function") {
    throw new InputError("defineModel needs a name, parameters, results and a run function.");
  }
  for (const [key, parameter] of Object.entries(parameters)) checkParameter(key, parameter);
  for (const [key, result] of Object.entries(results)) checkKeys("result", key, result);
}
