/** The little of Node that a user's model needs to read its data files, for when it runs in a browser. */
import { pageFiles } from "../io/disk.browser.ts";
import { InputError } from "../support/errors.ts";

/** What a model may import and still run in a live page. */
export const STAND_INS = ["capstan-fem", "fs", "module", "path", "url"];

function basename(path: string | URL): string {
  return decodeURIComponent(String(path).split(/[\\/]/).at(-1) ?? "");
}

/** `files` holds each data file in base64, by its name alone: in a page, folders mean nothing. */
export function requireFor(library: object, files: Record<string, string>): (id: string) => unknown {
  const existsSync = (path: string | URL): boolean => Object.hasOwn(files, basename(path));

  function readFileSync(path: string | URL, options?: string | { encoding?: string }): string | Uint8Array {
    if (!existsSync(path)) {
      throw new InputError(
        `This page does not hold the file ${basename(path)}. Name it in the model as a plain string.`,
      );
    }
    const bytes = Uint8Array.from(atob(files[basename(path)]), (character) => character.charCodeAt(0));
    const decode = (encoding = "utf8"): string => new TextDecoder(encoding).decode(bytes);
    const encoding = typeof options === "string" ? options : options?.encoding;
    return encoding ? decode(encoding) : Object.assign(bytes, { toString: decode });
  }

  for (const name of Object.keys(files)) pageFiles.set(name, () => readFileSync(name) as Uint8Array);

  const join = (...parts: string[]): string => parts.join("/");
  const require = (id: string): unknown => modules[id.replace(/^node:/, "")];
  const modules: Record<string, object> = {
    "capstan-fem": library,
    fs: { existsSync, readFileSync },
    module: { createRequire: () => require },
    path: { basename, dirname: () => ".", join, resolve: join },
    url: { fileURLToPath: String },
  };
  return require;
}
