import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** Writes the licence of every package whose code is bundled into the command, the library or the pages. */
export async function buildLicences(folder: string): Promise<void> {
  const { metafile } = await build({
    entryPoints: ["src/cli/capstan.ts", "src/index.ts", "src/viz/viewer/main.ts"],
    outdir: folder,
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    platform: "node",
    external: ["esbuild"],
  });
  const homes = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(homes)].sort().map((home) => {
    const { name, version, license } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
    const file = readdirSync(home).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(home, file), "utf8").trim() : ""}\n`;
  });
  writeFileSync(join(folder, "LICENCES.txt"), notices.join(`\n${"-".repeat(80)}\n\n`));
}
