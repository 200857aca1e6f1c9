// The finished cases of a sweep. Each process appends to a file of its own, so none needs a lock, and a
// kill can spoil only the line being written.

import { randomUUID } from "node:crypto";
import { appendFileSync, closeSync, existsSync, openSync, readdirSync, readSync } from "node:fs";
import { join } from "node:path";
import type { CaseRow } from "../../study/sweep/cases.ts";
import { type DataFiles, fingerprintOf } from "../data-files.ts";
import { attempt, makeFolder } from "../files.ts";

export interface SavedCase extends CaseRow {
  readonly formatVersion: 1;
  /** A fingerprint of the code and of every parameter's value. */
  readonly key: string;
  /** When it finished, in milliseconds since 1970. A later outcome replaces an earlier failure. */
  readonly time: number;
  /** Its process died or ran out of time, which may not happen again. */
  readonly crashed?: true;
  /** Files first read for this case. A model may keep their content, so the later lines depend on them too. */
  readonly dataFiles?: DataFiles;
}

const CHUNK_BYTES = 2 ** 24;

export class Journal {
  /** Data files that have changed since some of the wanted cases were saved, which are therefore dropped. */
  readonly changedFiles = new Set<string>();

  readonly #folder: string;
  readonly #ownFile = `${randomUUID()}.jsonl`;
  readonly #wanted: ReadonlySet<string>;
  readonly #cases = new Map<string, SavedCase>();
  /** How far each file has been read, and the changed data file, if any, that its remaining lines rest on. */
  readonly #cursors = new Map<string, { offset: number; changed?: string }>();
  readonly #fingerprints = new Map<string, string | undefined>();

  /** Only the cases with the `wanted` keys are kept in memory. */
  constructor(sweepFolder: string, wanted: Iterable<string> = []) {
    this.#folder = join(sweepFolder, "cases");
    this.#wanted = new Set(wanted);
  }

  get(key: string): SavedCase | undefined {
    return this.#cases.get(key);
  }

  save(outcome: Omit<SavedCase, "formatVersion" | "time">): void {
    const saved: SavedCase = { formatVersion: 1, time: Date.now(), ...outcome };
    if (!existsSync(this.#folder)) makeFolder(this.#folder);
    const path = join(this.#folder, this.#ownFile);
    attempt(`write ${path}`, () => appendFileSync(path, `${JSON.stringify(saved)}\n`));
    if (this.#wanted.has(saved.key)) this.#keep(saved);
  }

  /** Takes in whatever any process has saved since the last call. */
  refresh(): this {
    if (!existsSync(this.#folder)) return this;
    attempt(`read ${this.#folder}`, () => {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      for (const name of readdirSync(this.#folder)) if (name.endsWith(".jsonl")) this.#readOn(name, buffer);
    });
    return this;
  }

  #readOn(name: string, buffer: Buffer): void {
    const cursor = this.#cursors.get(name) ?? { offset: 0 };
    this.#cursors.set(name, cursor);
    const file = openSync(join(this.#folder, name), "r");
    try {
      for (;;) {
        const end = buffer
          .subarray(0, readSync(file, buffer, 0, buffer.length, cursor.offset))
          .lastIndexOf("\n");
        if (end < 0) return;
        cursor.offset += end + 1;
        for (const saved of buffer.toString("utf8", 0, end).split("\n").flatMap(parseLine)) {
          cursor.changed ??= this.#firstChanged(saved.dataFiles);
          if (!this.#wanted.has(saved.key)) continue;
          if (cursor.changed === undefined) this.#keep(saved);
          else this.changedFiles.add(cursor.changed);
        }
      }
    } finally {
      closeSync(file);
    }
  }

  #firstChanged(files: DataFiles = {}): string | undefined {
    return Object.keys(files).find((path) => {
      if (!this.#fingerprints.has(path)) this.#fingerprints.set(path, fingerprintOf(path));
      return this.#fingerprints.get(path) !== files[path];
    });
  }

  #keep(saved: SavedCase): void {
    const earlier = this.#cases.get(saved.key);
    if (!earlier || (!earlier.results && (saved.results || saved.time >= earlier.time)))
      this.#cases.set(saved.key, saved);
  }
}

/** A damaged line is no case, so that case is run again. */
function parseLine(line: string): SavedCase[] {
  try {
    const saved: SavedCase = JSON.parse(line);
    return saved.formatVersion === 1 && saved.params && (saved.results || saved.error !== undefined)
      ? [saved]
      : [];
  } catch {
    return [];
  }
}
