import { readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../support/errors.ts";
import { bundleForBrowser } from "../viz/bundle.node.ts";
import { readBytes } from "./files.ts";
import { FROM_SOURCE, LIBRARY_URL } from "./installation.ts";
import { type ModelSource, openModel } from "./models.ts";
import { STAND_INS } from "./page-stand-ins.ts";
import { warn } from "./terminal.ts";
import type { CompiledModel } from "./user-model.ts";

const DATA_FILE_MEGABYTES = 100;

/** The model's code without the names of this computer's folders, since the page is for sending. */
function portable({ code, path }: CompiledModel): string {
  const inCode = (text: string): string => JSON.stringify(text).slice(0, -1);
  const folder = dirname(path);
  return code
    .replaceAll(inCode(LIBRARY_URL), '"capstan-fem')
    .replaceAll(inCode(pathToFileURL(folder).href), '"file:///model')
    .replaceAll(inCode(folder), '"/model');
}

/** Data files, such as a mesh, that the code names in a string. */
export function namedFiles(code: string, folder: string): string[] {
  const names = [...code.matchAll(/"([^"\n]{1,200}\.(?:msh|inp|csv|tsv|txt|dat|json|ya?ml))"/gi)];
  const paths = new Set(names.flatMap(([, name]) => [resolve(folder, name), resolve(name)]));
  return [...paths].filter((path) => {
    try {
      return statSync(path).isFile();
    } catch {
      return false;
    }
  });
}

/** A user's model and the data files that it names, as a call that the solver's script answers. */
async function userScript(compiled: CompiledModel): Promise<string> {
  const { transform } = await import("esbuild");
  const { code } = await transform(portable(compiled), {
    format: "cjs",
    minifyWhitespace: true,
    target: "es2022",
  }).catch(({ errors }) => {
    throw new InputError(`${relative(".", compiled.path)} cannot run in a browser: ${errors[0].text}.`);
  });
  for (const [, id] of code.matchAll(/\brequire\("([^"]+)"\)/g)) {
    if (STAND_INS.includes(id.replace(/^node:/, ""))) continue;
    throw new InputError(
      `${relative(".", compiled.path)} imports ${id}, which a browser lacks, so its page cannot be live.`,
    );
  }
  const files = namedFiles(compiled.code, dirname(compiled.path)).map((path) => [
    basename(path),
    Buffer.from(readBytes(path, DATA_FILE_MEGABYTES)).toString("base64"),
  ]);
  const twice = files.find(([name, content]) =>
    files.some((other) => other[0] === name && other[1] !== content),
  );
  if (twice)
    throw new InputError(`A live page finds data files by name, and two are called ${twice[0]}. Rename one.`);
  const { name } = await openModel(compiled);
  return `addModel(${JSON.stringify(name)}, ${JSON.stringify(Object.fromEntries(files))}, (module, require) => {${code}\n});`;
}

/** The library and the built-in models, as the script of a browser's worker. */
async function solverScript(): Promise<string> {
  return FROM_SOURCE
    ? bundleForBrowser(new URL("page-worker.ts", import.meta.url))
    : readFileSync(new URL("page-worker.js", import.meta.url), "utf8");
}

/** The script with which a page solves these models again. */
export async function liveScript(sources: readonly ModelSource[]): Promise<string> {
  const own = sources.filter((source) => typeof source !== "string").map(userScript);
  return (await Promise.all([solverScript(), ...own])).join("\n");
}

/** A report is still worth writing when one of its models cannot run in a browser. */
export async function liveScriptIfPossible(sources: readonly ModelSource[]): Promise<string | undefined> {
  return liveScript(sources).catch((error) => {
    warn(`The report has no live models. ${error.message}`);
    return undefined;
  });
}
