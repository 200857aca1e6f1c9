import type { ModelInfo } from "../model.ts";
import { formatValue, type ParameterValue, unitOf } from "../parameters.ts";
import type { Table } from "../scene.ts";
import { columnHeading } from "../units.ts";
import type { CaseRow } from "./cases.ts";

const MOST_ROWS = 300;

/** The failed cases with their causes, and the solved ones with their results. */
export function sweepTables(
  { parameters, results }: ModelInfo,
  varied: readonly string[],
  rows: readonly CaseRow[],
): Table[] {
  const cell = (value: ParameterValue | undefined): string | number =>
    typeof value === "number" ? value : formatValue(value);
  const labels = Object.keys(rows[0].labels ?? {});
  const numbered = rows.map((row, i) => ({ ...row, number: i + 1 }));
  const table = (
    title: string,
    kept: typeof numbered,
    columns: string[],
    rest: (row: CaseRow) => Table["rows"][number],
  ): Table => ({
    title,
    caption:
      kept.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${kept.length}; results.csv has all.` : undefined,
    columns: [
      "case",
      ...labels,
      ...varied.map((name) => columnHeading(name, unitOf(parameters[name]))),
      ...columns,
    ],
    rows: kept
      .slice(0, MOST_ROWS)
      .map((row) => [
        row.number,
        ...labels.map((name) => row.labels?.[name] ?? ""),
        ...varied.map((name) => cell(row.params[name])),
        ...rest(row),
      ]),
  });
  const names = Object.keys(results);
  return [
    table(
      "Failed cases",
      numbered.filter((row) => row.error !== undefined),
      ["cause"],
      (row) => [row.error ?? ""],
    ),
    table(
      "Cases",
      numbered.filter((row) => row.results),
      names.map((name) => columnHeading(name, results[name].unit)),
      (row) => names.map((name) => row.results?.[name] ?? null),
    ),
  ].filter((table) => table.rows.length > 0);
}
