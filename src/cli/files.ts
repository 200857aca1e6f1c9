import { accessSync, constants, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { attempt, readBytes } from "../io/disk.node.ts";
import { decodeText } from "../io/text.ts";

export { attempt, readBytes };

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
