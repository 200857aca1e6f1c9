import { fileURLToPath } from "node:url";

// The build puts every chunk directly in dist/, so there this file's neighbours are the entry points.
export const FROM_SOURCE = import.meta.url.endsWith(".ts");

/** What a user's `import … from "capstan-fem"` means: the very modules that this process runs. */
export const LIBRARY_URL = new URL(FROM_SOURCE ? "../index.ts" : "index.js", import.meta.url).href;

/** The script of one of the processes that the command starts. */
export function entryPoint(name: "worker" | "slurm-task"): string {
  return fileURLToPath(new URL(`${name}.${FROM_SOURCE ? "ts" : "js"}`, import.meta.url));
}
