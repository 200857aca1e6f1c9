import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const COMPILER = join(
  dirname(createRequire(import.meta.url).resolve("typescript/package.json")),
  "bin/tsc",
);

/** Writes the type declarations of the public API into a folder. */
export function buildTypes(folder: string): void {
  const project = fileURLToPath(new URL("tsconfig.types.json", import.meta.url));
  execFileSync(process.execPath, [COMPILER, "--project", project, "--outDir", folder], { stdio: "inherit" });
}
