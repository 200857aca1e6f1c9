// Builds dist/: the command, the library, the viewer's scripts and the type declarations.
// `--no-types` skips the declarations.
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildKernels } from "./build-kernels.ts";
import { buildLicences } from "./build-licences.ts";
import { buildScripts } from "./build-scripts.ts";
import { buildTypes } from "./build-types.ts";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
await buildKernels();
await buildScripts(resolve("dist"));
await buildLicences("dist");

if (!process.argv.includes("--no-types")) buildTypes("dist/types");
