import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { OpenInclude } from "../io/deck/cards.ts";
import { MAX_FILE_BYTES, type Source } from "../io/source.ts";
import { InputError } from "../support/errors.ts";
import { attempt, readBytes } from "./files.ts";

/** A deck or a mesh on disk, and the way to the files that it includes. */
export function openSource(path: string): { source: Source; open: OpenInclude } {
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
  return { source: read(path), open };
}
