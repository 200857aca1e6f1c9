import { readdirSync, readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type AnyModel, infoOf } from "../../study/model.ts";
import { formatValue, type ParameterValues } from "../../study/parameters.ts";
import type { Case, CaseRow } from "../../study/sweep/cases.ts";
import { VERSION } from "../../study/version.ts";
import { InputError } from "../../support/errors.ts";
import { digest } from "../digest.ts";
import { describeFailure } from "../failure.ts";
import { LIBRARY_URL } from "../installation.ts";
import type { LoadedModel } from "../models.ts";
import { sourceRecord } from "../records.ts";
import type { Manifest } from "./manifest.ts";

/** A case that is ready to run. Its outcome is saved under its key, so a changed case is a new case. */
export interface Job {
  readonly key: string;
  readonly params: ParameterValues;
}

export interface Plan {
  readonly manifest: Manifest;
  /** A row for each case. One whose parameters are refused already has its error. */
  readonly rows: readonly CaseRow[];
  /** Cases that are alike share a job. */
  readonly jobs: readonly Job[];
}

/** Changes with any of Capstan's own code, as in a checkout whose version number stays the same. */
export function buildFingerprint(): string {
  const library = fileURLToPath(LIBRARY_URL);
  const folder = dirname(library);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(extname(library)),
  );
  return digest(
    names
      .map((name) => digest(readFileSync(join(folder, name))))
      .sort()
      .join(),
  );
}

function rowOf(model: AnyModel, settings: ParameterValues, { given, labels }: Case): CaseRow {
  const params = { ...settings, ...given };
  try {
    return { labels, params: model.resolve(params) };
  } catch (error) {
    return { labels, params, error: describeFailure(error).message };
  }
}

/** Checks every case against the model's ranges, before any is run. */
export function planSweep(
  { model, source }: LoadedModel,
  settings: ParameterValues,
  varied: readonly string[],
  cases: readonly Case[],
): Plan {
  const rows = cases.map((one) => rowOf(model, settings, one));
  const sound = rows.filter(({ error }) => error === undefined);
  if (sound.length === 0) throw new InputError(`No case can be run. In the first: ${rows[0].error}`);
  const build = buildFingerprint();
  const code = [build, model.name, sourceRecord(source)?.hash];
  const keys = rows.map(({ params, error }) =>
    error === undefined ? digest(JSON.stringify([code, params])) : null,
  );
  const jobs = new Map(
    keys.flatMap((key, i) => (key === null ? [] : [[key, { key, params: rows[i].params }]])),
  );
  const fixed = Object.fromEntries(
    Object.entries(sound[0].params).filter(([name, value]) =>
      sound.every(({ params }) => formatValue(params[name]) === formatValue(value)),
    ),
  );
  return {
    manifest: {
      format: "capstan-sweep",
      formatVersion: 1,
      version: VERSION,
      build,
      model: infoOf(model),
      source: sourceRecord(source),
      varied,
      fixed,
      keys,
    },
    rows: rows.map((row) =>
      row.error === undefined ? row : { ...row, params: { ...fixed, ...row.params } },
    ),
    jobs: [...jobs.values()],
  };
}
