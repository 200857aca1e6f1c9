import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, extname, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { BuildFailure, Loader, Plugin } from "esbuild";
import type { AnyModel } from "../study/model.ts";
import { InputError, SolveError } from "../support/errors.ts";
import { suggestName } from "../support/names.ts";
import { digest } from "./digest.ts";
import { readBytes, readText } from "./files.ts";
import { LIBRARY_URL } from "./installation.ts";

/** A user's file and all that it imports, as one script. Plain data, so that workers run the same code. */
export interface CompiledModel {
  readonly path: string;
  readonly code: string;
  readonly sourceMap: string;
  /** Changes with the code, but not with comments or layout. */
  readonly hash: string;
}

const SCRIPT_NAME = "capstan-user-model.js";
const PLACE_IN_SCRIPT = /capstan-user-model\.js:(\d+):(\d+)/g;

/** Reads the user's sources in any encoding, gives each its own `import.meta`, and hashes them. */
function userSources(digests: string[]): Plugin {
  return {
    name: "user-sources",
    setup(build): void {
      build.onResolve({ filter: /^capstan-fem$/ }, () => ({ path: LIBRARY_URL, external: true }));
      build.onLoad({ filter: /\.(m?[jt]s|json)$/ }, async ({ path }) => {
        const text = readText(path);
        const loader = extname(path).replace(/^\.m?/, "") as Loader;
        const plain = await build.esbuild.transform(text, { loader, minifyWhitespace: true }).catch(() => {});
        digests.push(digest(plain?.code ?? text));
        const meta = { url: pathToFileURL(path).href, dirname: dirname(path), filename: path };
        const contents = text.replace(
          /\bimport\.meta\.(url|dirname|filename)\b/g,
          (_, key: keyof typeof meta) => JSON.stringify(meta[key]),
        );
        return { contents, loader };
      });
    },
  };
}

function pointAt(file: string, line: number, column: number, message: string, text = ""): string {
  const place = `${relative(".", file)}:${line}:${column}: ${message}`;
  return text.trim() === "" ? place : `${place}\n  ${line} | ${text.trim().slice(0, 160)}`;
}

export async function compileModel(path: string): Promise<CompiledModel> {
  readBytes(path, 16);
  const { build } = await import("esbuild");
  const digests: string[] = [];
  const require = `import { createRequire as __createRequire } from "node:module"; const require = __createRequire(${JSON.stringify(resolve(path))});`;
  const { outputFiles } = await build({
    entryPoints: [resolve(path)],
    outfile: resolve(dirname(path), SCRIPT_NAME),
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    target: "node20",
    sourcemap: "external",
    sourcesContent: false,
    logLevel: "silent",
    banner: { js: require },
    plugins: [userSources(digests)],
  }).catch(({ errors, message }: BuildFailure) => {
    const { location, text } = errors?.[0] ?? { text: message };
    if (!location) throw new InputError(`${path}: ${text}`);
    throw new InputError(pointAt(location.file, location.line, location.column + 1, text, location.lineText));
  });
  const [sourceMap, code] = outputFiles.map((file) => file.text);
  return { path: resolve(path), code, sourceMap, hash: digest(digests.sort().join()) };
}

/** The error with the innermost line of the user's own on its stack. A slip in their code is bad input. */
function locate(error: unknown, { path, sourceMap }: CompiledModel): unknown {
  if (!(error instanceof Error) || process.env.CAPSTAN_DEBUG) return error;
  const map = new SourceMap(JSON.parse(sourceMap));
  for (const [, line, column] of (error.stack ?? "").matchAll(PLACE_IN_SCRIPT)) {
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    if (!("originalSource" in entry) || entry.originalSource.includes("node_modules/")) continue;
    const file = resolve(dirname(path), decodeURIComponent(entry.originalSource));
    const text = readFileSync(file, "utf8").split("\n")[entry.originalLine];
    const message = pointAt(file, entry.originalLine + 1, entry.originalColumn + 1, error.message, text);
    const slip = [InputError, TypeError, ReferenceError, SyntaxError].some((kind) => error instanceof kind);
    return slip || "syscall" in error ? new InputError(message) : new SolveError(message);
  }
  return error;
}

/** Node's own message for a missing export would name our files, not the user's line. */
async function explainImport(error: unknown, compiled: CompiledModel): Promise<unknown> {
  const name = error instanceof SyntaxError && /export named '(.+)'/.exec(error.message)?.[1];
  if (!name) return locate(error, compiled);
  const lines = readText(compiled.path).split("\n");
  const line = Math.max(
    0,
    lines.findIndex((text) => text.includes(name)),
  );
  const message = `capstan-fem has no "${name}". ${suggestName(name, Object.keys(await import(LIBRARY_URL)))}`;
  return new InputError(
    pointAt(compiled.path, line + 1, lines[line].indexOf(name) + 1 || 1, message, lines[line]),
  );
}

function isModel(value: unknown): value is AnyModel {
  return typeof (value as AnyModel | undefined)?.resolve === "function" && "parameters" in (value as object);
}

/** Runs the script and takes its model, whose errors then point at the user's line. */
export async function importModel(compiled: CompiledModel): Promise<AnyModel> {
  Error.stackTraceLimit = 50;
  const script = `${compiled.code}\n//# sourceURL=${SCRIPT_NAME}`;
  const exported: Record<string, unknown> = await import(
    `data:text/javascript;base64,${Buffer.from(script).toString("base64")}`
  ).catch(async (error) => {
    throw await explainImport(error, compiled);
  });
  const models = isModel(exported.default) ? [exported.default] : Object.values(exported).filter(isModel);
  if (models.length !== 1) {
    throw new InputError(`${relative(".", compiled.path)} must end with: export default defineModel({ … })`);
  }
  const located = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw locate(error, compiled);
    }
  };
  const [model] = models;
  const { experiment } = model;
  return {
    ...model,
    resolve: (given) => located(() => model.resolve(given)),
    run(given) {
      const run = located(() => model.run(given));
      return { ...run, figures: () => located(run.figures) };
    },
    experiment: experiment && ((options) => located(() => experiment(options))),
  };
}
