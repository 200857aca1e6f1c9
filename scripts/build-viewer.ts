import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ASSETS, type Asset, bundle } from "../src/viz/bundle.node.ts";

/** Writes what pages carry: the viewer, its style sheet, and the solver that live pages run. */
export async function buildViewer(folder: string): Promise<void> {
  for (const asset of Object.keys(ASSETS) as Asset[]) writeFileSync(join(folder, asset), await bundle(asset));
}
