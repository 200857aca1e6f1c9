// Builds dist/: the command, the library, the viewer's scripts and the type declarations.
// `--no-types` skips the declarations.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildKernels } from "./build-kernels.ts";
import { buildLicences } from "./build-licences.ts";
import { buildScripts } from "./build-scripts.ts";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
await buildKernels();
await buildScripts(resolve("dist"));
await buildLicences("dist");

if (!process.argv.includes("--no-types")) {
  const compiler = join(
    dirname(createRequire(import.meta.url).resolve("typescript/package.json")),
    "bin/tsc",
  );
  execFileSync(process.execPath, [compiler, "--project", "scripts/tsconfig.types.json"], {
    stdio: "inherit",
  });
}
