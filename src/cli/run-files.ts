import { basename, join } from "node:path";
import { vtkFiles } from "../io/vtk/files.ts";
import type { ParameterValues } from "../study/parameters.ts";
import type { RunReport } from "../study/record.ts";
import { runPage } from "../viz/pages.ts";
import { writeAtomically } from "./files.ts";
import { liveScript } from "./live.ts";
import type { ModelSource } from "./models.ts";
import { warn } from "./terminal.ts";

export type RunFormat = "json" | "vtu" | "html";

/** A model's name as the stem of a file name, whatever characters it holds. */
function fileStem(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}._-]+/gu, "-")
      .replace(/^[.-]+/, "")
      .slice(0, 80) || "model"
  );
}

/** Writes a run's files, named after its model, and returns their paths. */
export async function writeRunFiles(
  folder: string,
  report: RunReport,
  formats: readonly RunFormat[],
  live?: { source: ModelSource; given: ParameterValues },
): Promise<string[]> {
  const stem = join(folder, fileStem(report.info.name));
  const files: [path: string, content: string | Uint8Array][] = [];
  if (formats.includes("json")) files.push([`${stem}.json`, `${JSON.stringify(report.record, null, 2)}\n`]);
  if (formats.includes("vtu")) {
    const { scenes = [] } = report.figures;
    if (scenes.length === 0) warn(`${report.info.name} has no scene, so there is no .vtu to write.`);
    for (const [k, scene] of scenes.entries()) {
      const name = `${basename(stem)}${k > 0 ? `-scene${k + 1}` : ""}`;
      for (const [file, content] of vtkFiles(name, scene)) files.push([join(folder, file), content]);
    }
  }
  if (formats.includes("html")) {
    const options = live && { live: { script: await liveScript([live.source]), given: live.given } };
    files.push([`${stem}.html`, runPage(report, options)]);
  }
  for (const [path, content] of files) writeAtomically(path, content);
  return files.map(([path]) => path);
}
