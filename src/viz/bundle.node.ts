import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { BuildOptions, Plugin } from "esbuild";

/** What a page carries, by its name in dist/ and its source. */
export const ASSETS = {
  "viewer.js": "viewer/main.ts",
  "page.css": "page/page.css",
  "solver.js": "solver.ts",
};

export type Asset = keyof typeof ASSETS;

export const FOR_BROWSER = {
  bundle: true,
  write: false,
  minify: true,
  format: "iife",
  target: "es2022",
  charset: "utf8",
  logLevel: "silent",
} satisfies BuildOptions;

/** Takes X.browser.ts wherever X.node.ts is imported. */
const browserFiles: Plugin = {
  name: "browser-files",
  setup(build): void {
    build.onResolve({ filter: /\.node\.ts$/ }, ({ path, resolveDir }) => {
      const twin = `${resolveDir}/${path.replace(/\.node\.ts$/, ".browser.ts")}`;
      return existsSync(twin) ? { path: twin } : { errors: [{ text: `A live page needs ${twin}.` }] };
    });
  },
};

function optionsFor(asset: Asset): BuildOptions & { write: false } {
  const source = fileURLToPath(new URL(ASSETS[asset], import.meta.url));
  return { ...FOR_BROWSER, entryPoints: [source], loader: { ".woff2": "dataurl" } };
}

function esbuild(): typeof import("esbuild") {
  return createRequire(import.meta.url)("esbuild");
}

/** Builds an asset from its source. */
export async function bundle(asset: Asset): Promise<string> {
  return (await esbuild().build({ ...optionsFor(asset), plugins: [browserFiles] })).outputFiles[0].text;
}

/** Plugins are asynchronous, so this serves only the assets that import no platform file. */
export function bundleNow(asset: Exclude<Asset, "solver.js">): string {
  return esbuild().buildSync(optionsFor(asset)).outputFiles[0].text;
}
