import { chmodSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildViewer } from "./build-viewer.ts";

/** Bundles the command, its helper processes, the library and the pages' scripts into a folder. */
export async function buildScripts(folder: string): Promise<void> {
  // The entry points share chunks, so a user's model and the command see one copy of the library.
  await build({
    absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
    entryPoints: {
      capstan: "src/cli/capstan.ts",
      worker: "src/cli/worker.ts",
      "slurm-task": "src/cli/slurm-task.ts",
      index: "src/index.ts",
    },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    // Node loads a package that is bundled much faster than one that it must find and scan for exports.
    external: ["esbuild"],
    banner: {
      js: 'import { createRequire as __requirer } from "node:module"; const require = __requirer(import.meta.url);',
    },
    logLevel: "warning",
  });
  chmodSync(join(folder, "capstan.js"), 0o755);
  await buildViewer(folder);
}
