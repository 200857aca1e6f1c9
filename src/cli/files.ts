import {
  accessSync,
  constants,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { decodeText } from "../io/text.ts";
import { InputError } from "../support/errors.ts";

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

/** A file's text, in whichever encoding it was saved. */
export function readText(path: string, limitInMegabytes = 500): string {
  return decodeText(readBytes(path, limitInMegabytes));
}

/** Call it before long work, so that a folder that cannot be written to costs nothing. */
export function makeFolder(path: string): void {
  attempt(`write to the folder ${path}`, () => {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  });
}

/** Writes a whole file or none of it, making its folder if need be. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  makeFolder(dirname(path));
  const draft = `${path}.${process.pid}.tmp`;
  attempt(`write ${path}`, () => {
    try {
      writeFileSync(draft, content);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export function writeJson(path: string, value: unknown): void {
  writeAtomically(path, `${JSON.stringify(value, null, 2)}\n`);
}
