import { join } from "node:path";
import type { StudyReport } from "../study/record.ts";
import { writeAtomically } from "./files.ts";

/** Writes FOLDER/STEM.html and returns its path. The drawing code is loaded only now. */
export async function writeStudyPage(folder: string, stem: string, report: StudyReport): Promise<string> {
  const { pageOf } = await import("../viz/pages.ts");
  const path = join(folder, `${stem}.html`);
  writeAtomically(path, pageOf(report));
  return path;
}
