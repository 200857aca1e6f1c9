import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleForBrowser, bundlePageAsset, PAGE_ASSETS, type PageAsset } from "../src/viz/bundle.node.ts";

/** Writes what pages carry: the viewer, its style sheet, and the worker in which live pages solve. */
export async function buildViewer(folder: string): Promise<void> {
  for (const asset of Object.keys(PAGE_ASSETS) as PageAsset[])
    writeFileSync(join(folder, asset), bundlePageAsset(asset));
  writeFileSync(
    join(folder, "page-worker.js"),
    await bundleForBrowser(new URL("../src/cli/page-worker.ts", import.meta.url)),
  );
}
