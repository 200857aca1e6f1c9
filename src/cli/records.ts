import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { RunRecord } from "../study/record.ts";
import { InputError } from "../support/errors.ts";
import { readText } from "./files.ts";
import type { ModelSource } from "./models.ts";

/** The record in a file that `run --json` printed or `run --out` saved; nothing for any other file. */
export function readRecord(path: string): RunRecord | undefined {
  // A pipe can be read only once, and is left to the reader of parameter files.
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  const text = readText(path);
  let record: Partial<Record<keyof RunRecord, unknown>> | undefined;
  try {
    const saved = JSON.parse(text);
    record = saved?.record ?? saved;
  } catch {
    return undefined;
  }
  if (record?.format !== "capstan-run") return undefined;
  if (record.formatVersion !== 1) {
    throw new InputError(
      `${path} is a record of version ${record.formatVersion}, which needs a newer Capstan.`,
    );
  }
  const parts = [record.params, record.results, record.provenance];
  if (typeof record.model !== "string" || parts.some((part) => typeof part !== "object" || part === null)) {
    throw new InputError(`${path} is a damaged record: it needs a model, params, results and provenance.`);
  }
  return record as RunRecord;
}

export function sourceRecord(source: ModelSource): RunRecord["source"] {
  return typeof source === "string" ? undefined : { path: source.path, hash: source.hash };
}

/** A record's model. A user's file that has moved is looked for beside the record, above it, and here. */
export function modelOf(record: RunRecord, recordPath: string): string {
  if (!record.source) return record.model;
  const { path } = record.source;
  const folders = [dirname(recordPath), join(dirname(recordPath), ".."), "."];
  return [path, ...folders.map((folder) => resolve(folder, basename(path)))].find(existsSync) ?? path;
}

/** How a fresh run compares with the record that it was made from. */
export function compareRecords(old: RunRecord, fresh: RunRecord): string[] {
  const changes = Object.entries(old.results).map(([name, was]) => {
    const now = fresh.results[name];
    return { name, was, now, change: now === was ? 0 : Math.abs(now / was - 1) };
  });
  const changed = changes.filter(({ change }) => !(change < 1e-9));
  return [
    old.provenance.version !== fresh.provenance.version &&
      `The record was made by version ${old.provenance.version}; this is ${fresh.provenance.version}.`,
    old.source?.hash !== fresh.source?.hash && "The model's code has changed since the record was made.",
    ...changed.map(({ name, was, now }) => `${name} was ${was} and is now ${now}.`),
    changes.length > 0 && changed.length === 0 && "The results agree with the record.",
  ].filter((line) => line !== false);
}
