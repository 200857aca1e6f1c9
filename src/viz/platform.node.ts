import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { deflateSync } from "node:zlib";
import { type Asset, bundle, bundleNow } from "./bundle.node.ts";

/** The build puts the assets beside this code. Run from source, they are bundled on the spot. */
const FROM_SOURCE = import.meta.url.endsWith(".ts");
const LARGE = 8 * 2 ** 20;
const loaded = new Map<Asset, string>();

function built(asset: Asset): string {
  return readFileSync(new URL(asset, import.meta.url), "utf8");
}

export function pageAsset(asset: "viewer.js" | "page.css"): string {
  if (!loaded.has(asset)) loaded.set(asset, FROM_SOURCE ? bundleNow(asset) : built(asset));
  return loaded.get(asset) as string;
}

/** The library and the built-in models, as the script of a browser's worker. */
export async function solverScript(): Promise<string> {
  return FROM_SOURCE ? bundle("solver.js") : built("solver.js");
}

/** Deflated, in base64. */
export function compressed(bytes: Uint8Array): string {
  return deflateSync(bytes, { level: bytes.length > LARGE ? 1 : 6 }).toString("base64");
}

/** Temml is loaded only when there is an equation to set. */
export function mathMl(tex: string): string {
  const temml: typeof import("temml").default = createRequire(import.meta.url)("temml");
  return temml.renderToString(tex, { displayMode: true, throwOnError: true });
}
