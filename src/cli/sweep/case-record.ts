import type { RunRecord } from "../../study/record.ts";
import { InputError } from "../../support/errors.ts";
import { Journal } from "./journal.ts";
import { readManifest } from "./manifest.ts";

/** The record of a sweep's case, numbered as in results.csv. That of a failed case has no results. */
export function caseRecord(folder: string, number: number): RunRecord {
  const manifest = readManifest(folder);
  if (!manifest) throw new InputError(`--case needs a sweep's folder, and ${folder} has no sweep.json.`);
  const { keys, model, source, version } = manifest;
  if (number > keys.length) throw new InputError(`The sweep in ${folder} has only ${keys.length} cases.`);
  const key = keys[number - 1];
  if (key === null)
    throw new InputError(`The parameters of case ${number} were refused; results.csv says why.`);
  const journal = new Journal(folder, [key]).refresh();
  const saved = journal.get(key);
  if (!saved) {
    const [changed] = journal.changedFiles;
    throw new InputError(
      `Case ${number} has not been run ${changed ? `since ${changed} changed` : "yet"}. Run the sweep again.`,
    );
  }
  const { params, results = {}, provenance = { version, solves: 0 } } = saved;
  return { format: "capstan-run", formatVersion: 1, model: model.name, source, params, results, provenance };
}
