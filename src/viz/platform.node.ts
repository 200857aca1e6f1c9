import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { deflateSync } from "node:zlib";
import { bundlePageAsset, type PageAsset } from "./bundle.node.ts";

/** The build puts the assets beside this code. Run from source, they are bundled on the spot. */
const FROM_SOURCE = import.meta.url.endsWith(".ts");
const LARGE = 8 * 2 ** 20;
const loaded = new Map<PageAsset, string>();

export function pageAsset(asset: PageAsset): string {
  const text =
    loaded.get(asset) ??
    (FROM_SOURCE ? bundlePageAsset(asset) : readFileSync(new URL(asset, import.meta.url), "utf8"));
  loaded.set(asset, text);
  return text;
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
