// Builds dist/: the command, the library, the viewer's scripts and the type declarations.
// `--no-types` skips the declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildKernels } from "./build-kernels.ts";
import { buildViewer } from "./build-viewer.ts";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
await buildKernels();

// The entry points share chunks, so a user's model and the command see one copy of the library.
await build({
  entryPoints: { capstan: "src/cli/capstan.ts", worker: "src/cli/worker.ts", index: "src/index.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
});
chmodSync("dist/capstan.js", 0o755);
await buildViewer("dist");

if (!process.argv.includes("--no-types")) {
  const compiler = join(
    dirname(createRequire(import.meta.url).resolve("typescript/package.json")),
    "bin/tsc",
  );
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [compiler, ...flags], { stdio: "inherit" });
}
