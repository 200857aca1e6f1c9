import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../support/errors.ts";
import type { OpenInclude } from "./deck/cards.ts";
import { MAX_FILE_BYTES, type Source } from "./source.ts";

const MEGABYTE = 2 ** 20;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of that path is a file, not a folder",
  EEXIST: "a file of that name is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied; is it open in another program?",
  EBUSY: "it is open in another program",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Runs a file operation, and turns the system's refusal into a message: "Cannot `action`: why". */
export function attempt<T>(action: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`Cannot ${action}: ${CAUSES[code] ?? message}.`);
  }
}

export function readBytes(path: string, limitInMegabytes = 2000): Uint8Array {
  return attempt(`read ${path}`, () => {
    if (statSync(path).size > limitInMegabytes * MEGABYTE) {
      throw new InputError(`${path} is larger than the limit of ${limitInMegabytes} MB for such a file.`);
    }
    return readFileSync(path);
  });
}

/** A deck or a mesh on disk, and the way to the files that it includes. */
export function openSource(location: string | URL): {
  source: Source;
  open: OpenInclude;
  hasRead(file: string): boolean;
} {
  const path = typeof location === "string" ? location : fileURLToPath(location);
  const names = new Map<string, string>();
  const read = (file: string): Source => {
    const real = attempt(`read ${file}`, () => realpathSync(file));
    if (!statSync(real).isFile()) throw new InputError(`Cannot read ${file}: it is not a file.`);
    if (!names.has(real)) names.set(real, file);
    return { name: names.get(real) as string, bytes: readBytes(file, MAX_FILE_BYTES / 2 ** 20) };
  };
  const open: OpenInclude = (given, from) => {
    const name = given.replaceAll("\\", "/");
    const places = isAbsolute(name)
      ? [name]
      : [dirname(from), dirname(path), "."].map((folder) => join(folder, name));
    return read(places.find(existsSync) ?? places[0]);
  };
  return { source: read(path), open, hasRead: (file) => existsSync(file) && names.has(realpathSync(file)) };
}
