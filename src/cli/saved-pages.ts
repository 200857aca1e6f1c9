/** The page of each kind of file that Capstan saves or reads. */
import { basename, dirname, join } from "node:path";
import { describeMesh } from "../io/describe.ts";
import { openSource } from "../io/disk.node.ts";
import { readMeshFile } from "../io/read-mesh.ts";
import { parsePvd, parseVtu } from "../io/vtk/read.ts";
import { sceneOfGrids, sceneOfMesh } from "../io/vtk/scene.ts";
import type { LedgerRow } from "../study/ledger.ts";
import { type RunRecord, type RunReport, recordOf } from "../study/record.ts";
import { evenly, MOST_FRAMES } from "../study/scene-of.ts";
import { InputError } from "../support/errors.ts";
import { withProgress } from "../support/progress.ts";
import { ledgerPage, pageOf, runPage } from "../viz/pages.ts";
import { describeFailure } from "./failure.ts";
import { readText } from "./files.ts";
import { loadModel } from "./models.ts";
import { compareRecords, modelOf, readRecord, sourceRecord } from "./records.ts";
import { note, terminalProgress, warn } from "./terminal.ts";

/** A record holds numbers but no fields, so its model is run again to draw them. */
async function runAgain(saved: RunRecord, path: string): Promise<RunReport> {
  const target = modelOf(saved, path);
  note(`Running ${target} again, to draw its figures.`);
  const { model, source } = await loadModel(target);
  return withProgress(terminalProgress(), () => {
    const run = model.run(saved.params);
    return { info: model, record: recordOf(run, sourceRecord(source)), figures: run.figures() };
  });
}

/** Figures are never shown beside numbers that they did not come from. */
async function recordPage(saved: RunRecord, path: string): Promise<string> {
  let reason: string;
  try {
    const report = await runAgain(saved, path);
    const { results } = report.record;
    if (
      Object.entries(saved.results).every(
        ([name, was]) => Math.abs(results[name] - was) <= 1e-6 * Math.abs(was) + 1e-12,
      )
    ) {
      return runPage(report);
    }
    reason = compareRecords(saved, report.record).join(" ");
  } catch (error) {
    reason = describeFailure(error).message;
  }
  const summary = `These are the saved numbers alone, because the run could not be repeated. ${reason}`;
  warn(summary);
  const tables = (["results", "params"] as const).map((key) => ({
    title: key === "results" ? "Results" : "Parameters",
    columns: ["Name", "Value"],
    rows: Object.entries(saved[key]).map(([name, value]) => [name, String(value)]),
  }));
  return pageOf({ title: saved.model, summary: [summary], figures: { tables } });
}

function readLedger(path: string): LedgerRow[] | undefined {
  const text = readText(path);
  const isRow = ({ model, claim, computed, verdict }: LedgerRow): boolean =>
    [model, claim].every((part) => typeof part === "string") &&
    typeof computed === "number" &&
    ["reproduced", "differs", "not checkable"].includes(verdict);
  try {
    const rows: LedgerRow[] = JSON.parse(text);
    return rows.every(isRow) ? rows : undefined;
  } catch {
    return undefined;
  }
}

function jsonPage(path: string): Promise<string> | string {
  const record = readRecord(path);
  if (record) return recordPage(record, path);
  const ledger = readLedger(path);
  if (ledger) return ledgerPage(ledger);
  throw new InputError(`${path} is neither the record of a run nor a ledger.`);
}

function gridsPage(path: string, steps: readonly { label: string; file: string }[]): string {
  const grids = evenly(steps.length, MOST_FRAMES).map((i) => ({
    ...steps[i],
    grid: parseVtu(readText(steps[i].file), steps[i].file),
  }));
  return pageOf({ title: basename(path), figures: { scenes: [sceneOfGrids(basename(path), grids)] } });
}

function seriesPage(path: string): string {
  const steps = parsePvd(readText(path, 10), path);
  return gridsPage(
    path,
    steps.map(({ file, time }) => ({ label: `time ${time}`, file: join(dirname(path), file) })),
  );
}

function meshPage(path: string): string {
  const { source, open } = openSource(path);
  const file = readMeshFile(source, open);
  const { nodes, cells } = describeMesh(file);
  const counts = Object.entries(cells).map(([type, count]) => `${count} ${type}`);
  const summary = [`The mesh alone, with ${nodes} nodes. Cells: ${counts.join(", ")}.`, ...file.warnings];
  return pageOf({
    title: basename(path),
    summary,
    figures: { scenes: [sceneOfMesh("The mesh", file.mesh)] },
  });
}

export const PAGE_MAKERS: Readonly<Record<string, (path: string) => Promise<string> | string>> = {
  ".json": jsonPage,
  ".vtu": (path) => gridsPage(path, [{ label: "", file: path }]),
  ".pvd": seriesPage,
  ".msh": meshPage,
  ".inp": meshPage,
};
