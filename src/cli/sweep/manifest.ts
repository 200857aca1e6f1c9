import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ModelInfo } from "../../study/model.ts";
import { formatValue, type ParameterValues } from "../../study/parameters.ts";
import type { RunRecord } from "../../study/record.ts";
import { InputError } from "../../support/errors.ts";
import { readText, writeAtomically } from "../files.ts";

/** sweep.json: what was asked for in a sweep's folder. */
export interface Manifest {
  readonly format: "capstan-sweep";
  readonly formatVersion: 1;
  /** Capstan's version, and a fingerprint of its code. */
  readonly version: string;
  readonly build: string;
  readonly model: ModelInfo;
  readonly source?: RunRecord["source"];
  readonly varied: readonly string[];
  /** The parameters that have one value in all cases. */
  readonly fixed: ParameterValues;
  /** For each case, its key in the journal; null where its parameters were refused. */
  readonly keys: readonly (string | null)[];
}

export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, "sweep.json");
  if (!existsSync(path)) return undefined;
  const text = readText(path);
  let manifest: Partial<Manifest> | undefined;
  try {
    manifest = JSON.parse(text);
  } catch {
    manifest = undefined;
  }
  const { format, formatVersion, model, varied, fixed, keys } = manifest ?? {};
  if (format === "capstan-sweep" && formatVersion !== 1) {
    throw new InputError(`${path} is of version ${formatVersion}, which needs a newer Capstan.`);
  }
  if (format !== "capstan-sweep" || !model?.parameters || !model.results || !varied || !fixed || !keys) {
    throw new InputError(
      `${path} is damaged, or is not Capstan's. Move it away and run the sweep's command again.`,
    );
  }
  return manifest as Manifest;
}

export function writeManifest(folder: string, manifest: Manifest): void {
  writeAtomically(join(folder, "sweep.json"), `${JSON.stringify(manifest, null, 1)}\n`);
}

/** What has changed since an earlier sweep in the same folder, if anything has. */
export function describeChange(old: Manifest, now: Manifest): string | undefined {
  if (old.model.name !== now.model.name)
    return `The model has changed from ${old.model.name} to ${now.model.name}`;
  if (old.source?.hash !== now.source?.hash) return "The model's code has changed";
  if (old.version !== now.version) return `Capstan has changed from version ${old.version} to ${now.version}`;
  if (old.build !== now.build) return "Capstan's code has changed";
  if (old.keys.join() === now.keys.join()) return undefined;
  const changes = Object.entries(now.fixed).flatMap(([name, value]) => {
    const [was, is] = [formatValue(old.fixed[name]), formatValue(value)];
    return was !== "" && was !== is ? [`${name} from ${was} to ${is || "none"}`] : [];
  });
  return changes.length > 0
    ? `The parameters have changed (${changes.join(", ")})`
    : "The cases have changed";
}
