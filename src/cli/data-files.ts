// The files that a model reads, such as a mesh. A saved case holds only while they stay the same.

import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { digest } from "./digest.ts";

/** A fingerprint of each file's content, by its full path. */
export type DataFiles = Readonly<Record<string, string>>;

const CODE = /\.[cm]?[jt]s$|[\\/]node_modules[\\/]|[\\/]package\.json$/;

/** Nothing for a file that cannot be read. */
export function fingerprintOf(path: string): string | undefined {
  try {
    return digest(fs.readFileSync(path));
  } catch {
    return undefined;
  }
}

/** A file that was written while this process ran is the model's own scratch, not its input. */
function isInput(path: string): boolean {
  const status = CODE.test(path) ? undefined : fs.statSync(path, { throwIfNoEntry: false });
  if (!status?.isFile() || status.size === 0) return false;
  return status.mtimeMs < performance.timeOrigin || status.mtimeMs > Date.now() + 1000;
}

/**
 * Notes every data file that this process opens for reading from now on, whatever code opens it and however
 * its name was put together. The function returned gives those first opened since it was last called.
 */
export function watchDataFiles(): () => DataFiles | undefined {
  const seen = new Set<string>();
  let fresh: Record<string, string> | undefined;
  const notice = (file: unknown): void => {
    const path = file instanceof URL ? fileURLToPath(file) : typeof file === "string" && resolve(file);
    if (!path || seen.has(path)) return;
    seen.add(path);
    const fingerprint = isInput(path) && fingerprintOf(path);
    if (fingerprint) fresh = { ...fresh, [path]: fingerprint };
  };
  const noticing = <F extends (...args: never[]) => unknown>(
    original: F,
    reads: (flags: unknown) => boolean = () => true,
  ): F =>
    ((...args) => {
      if (reads(args[1])) notice(args[0]);
      return original(...args);
    }) as F;
  fs.readFileSync = noticing(fs.readFileSync);
  fs.promises.readFile = noticing(fs.promises.readFile);
  fs.openSync = noticing(fs.openSync, (flags = "r") => flags === "r");
  syncBuiltinESMExports();
  return () => {
    const files = fresh;
    fresh = undefined;
    return files;
  };
}
