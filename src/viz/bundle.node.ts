import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { BuildOptions, Plugin } from "esbuild";

/** What every page carries, by its name in dist/ and its source. */
export const PAGE_ASSETS = { "viewer.js": "viewer/main.ts", "page.css": "page/page.css" };

export type PageAsset = keyof typeof PAGE_ASSETS;

const FOR_BROWSER = {
  bundle: true,
  write: false,
  minify: true,
  format: "iife",
  target: "es2022",
  charset: "utf8",
  loader: { ".woff2": "dataurl" },
  logLevel: "silent",
} satisfies BuildOptions;

/** Takes X.browser.ts wherever X.node.ts is imported. */
const browserFiles: Plugin = {
  name: "browser-files",
  setup(build): void {
    build.onResolve({ filter: /\.node\.ts$/ }, ({ path, resolveDir, kind }) =>
      build.resolve(path.replace(/\.node\.ts$/, ".browser.ts"), { resolveDir, kind }),
    );
  },
};

/** Only a build, or a run from source, needs it. */
function esbuild(): typeof import("esbuild") {
  return createRequire(import.meta.url)("esbuild");
}

export function bundlePageAsset(asset: PageAsset): string {
  const entryPoints = [fileURLToPath(new URL(PAGE_ASSETS[asset], import.meta.url))];
  return esbuild().buildSync({ ...FOR_BROWSER, entryPoints }).outputFiles[0].text;
}

/** Code that uses the library, as one script for a browser. */
export async function bundleForBrowser(source: URL): Promise<string> {
  const entryPoints = [fileURLToPath(source)];
  return (await esbuild().build({ ...FOR_BROWSER, entryPoints, plugins: [browserFiles] })).outputFiles[0]
    .text;
}
