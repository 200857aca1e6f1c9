import Papa from "papaparse";
import type { ModelInfo } from "../../study/model.ts";
import { formatValue } from "../../study/parameters.ts";
import type { CaseRow } from "../../study/sweep/cases.ts";

type Cell = string | number | undefined;

const PROVENANCE: Readonly<Record<string, (row: CaseRow) => Cell>> = {
  "mesh.nodes": (row) => row.provenance?.nodes,
  "mesh.cells": (row) => row.provenance?.cells,
  "solver.unknowns": (row) => row.provenance?.unknowns,
  "solver.method": (row) => row.provenance?.solver,
  "solver.residual": (row) => row.provenance?.residual?.toExponential(1),
  "capstan.version": (row) => row.provenance?.version,
};

/** A result's heading in results.csv: its name, unless a parameter has taken that. */
export function resultHeading({ parameters }: ModelInfo, name: string): string {
  return Object.hasOwn(parameters, name) ? `result.${name}` : name;
}

function sweepHeading({ parameters, results }: ModelInfo, name: string): string {
  return Object.hasOwn(parameters, name) || Object.hasOwn(results, name) ? `sweep.${name}` : name;
}

/** The headings of all that a sweep writes beside its inputs. */
export function outputHeadings(info: ModelInfo): string[] {
  return [
    ...Object.keys(info.results).map((name) => resultHeading(info, name)),
    ...["case", "status", "error"].map((name) => sweepHeading(info, name)),
    ...Object.keys(PROVENANCE),
  ];
}

function statusOf({ results, error }: CaseRow): string {
  if (results) return "ok";
  return error === undefined ? "pending" : "failed";
}

/** results.csv: a row for each case, with what varies and what came of it first. */
export function formatResults(info: ModelInfo, varied: readonly string[], rows: readonly CaseRow[]): string {
  type Column = [heading: string, cell: (row: CaseRow, index: number) => Cell];
  const parameter = (name: string): Column => [
    name,
    ({ params }) => (typeof params[name] === "number" ? params[name] : formatValue(params[name])),
  ];
  const reserved = outputHeadings(info);
  const columns: Column[] = [
    [sweepHeading(info, "case"), (_, index) => index + 1],
    ...Object.keys(rows[0].labels ?? {}).map(
      (name): Column => [reserved.includes(name) ? `table.${name}` : name, (row) => row.labels?.[name]],
    ),
    ...varied.map(parameter),
    ...Object.keys(info.results).map(
      (name): Column => [resultHeading(info, name), (row) => row.results?.[name]],
    ),
    [sweepHeading(info, "status"), statusOf],
    [sweepHeading(info, "error"), (row) => row.error?.replace(/\s*\n\s*/g, " ")],
    ...Object.keys(info.parameters)
      .filter((name) => !varied.includes(name))
      .map(parameter),
    ...Object.entries(PROVENANCE),
  ];
  const table = [
    columns.map(([heading]) => heading),
    ...rows.map((row, i) => columns.map(([, cell]) => cell(row, i))),
  ];
  // Text that a spreadsheet would run as a formula gets an apostrophe; a signed number does not.
  const csv = Papa.unparse(table, {
    newline: "\n",
    escapeFormulae: /^(?![-+][\d.,]+(e[-+]?\d+)?$)[-+=@\t\r]/i,
  });
  // Excel reads UTF-8 only after a byte order mark, which plain ASCII can do without.
  return `${/\P{ASCII}/u.test(csv) ? "\ufeff" : ""}${csv}\n`;
}
