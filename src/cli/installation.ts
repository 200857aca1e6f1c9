import { fileURLToPath } from "node:url";

// The build puts every chunk directly in dist/, so there this file's neighbours are the entry points.
export const FROM_SOURCE = import.meta.url.endsWith(".ts");

/** What a user's `import … from "capstan-fem"` means: the very modules that this process runs. */
export const LIBRARY_URL = new URL(FROM_SOURCE ? "../index.ts" : "index.js", import.meta.url).href;
export const WORKER_PATH = fileURLToPath(new URL(FROM_SOURCE ? "worker.ts" : "worker.js", import.meta.url));
