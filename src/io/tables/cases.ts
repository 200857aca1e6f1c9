import type { ModelInfo } from "../../study/model.ts";
import { classify, type Parameter, type ParameterValue, unitOf } from "../../study/parameters.ts";
import { matchName, readQuantity, readValue, splitList } from "../../study/resolve.ts";
import { checkCaseCount } from "../../study/sweep/axes.ts";
import type { Case } from "../../study/sweep/cases.ts";
import { convertUnit, splitQuantity } from "../../study/units.ts";
import { InputError } from "../../support/errors.ts";
import { suggestName } from "../../support/names.ts";
import { blaming } from "../blame.ts";
import { type DecimalMark, decimalReader } from "./decimals.ts";
import { outputHeadings } from "./results.ts";
import { type Column, parseSheet, type Sheet } from "./sheet.ts";

export interface CaseTableOptions {
  /** Headings of further columns to carry into the results. */
  readonly keep?: readonly string[];
  readonly decimal?: DecimalMark;
}

export interface CaseTable {
  /** The parameters that have a column. */
  readonly names: readonly string[];
  readonly cases: readonly Case[];
  /** What was passed over or filled in, for the user to check. */
  readonly notes: readonly string[];
}

const LABEL =
  /^(case|id|name|label|title|notes?|comments?|remarks?|description|no\.?|nr\.?|#|№.*|номер|вар[иі]ант|назва(ние)?|примечание|примітка|комм?ентар(ий)?)$/i;

/** What a column is for. A column that may be a misspelt parameter is never passed over. */
function roleOf(
  sheet: Sheet,
  j: number,
  info: ModelInfo,
  keep: readonly string[],
): "parameter" | "label" | "none" {
  const { heading, name, known } = sheet.columns[j];
  if (known) return "parameter";
  if (matchName(heading, keep) ?? matchName(name, keep)) return "label";
  const isResultsFile = sheet.columns.some((column) => column.heading === "capstan.version");
  if (matchName(heading, outputHeadings(info)) ?? matchName(name, outputHeadings(info)))
    return isResultsFile ? "none" : "label";
  if (LABEL.test(heading)) return "label";
  const cells = sheet.rows.map((row) => row.cells[j]).filter(Boolean);
  // A first column without a heading is the index that data frames write.
  if (heading === "" && (j === 0 || cells.length === 0)) return "none";
  if (heading === "") throw new InputError(`Column ${j + 1} has values but no heading.`);
  const hint = suggestName(name, Object.keys(info.parameters));
  if (!hint.startsWith("Did you mean") && !cells.some((cell) => splitQuantity(cell))) return "label";
  throw new InputError(
    `The column "${heading}" is not a parameter. ${hint} To carry it into the results, add --keep "${heading}".`,
  );
}

function checkColumns(columns: readonly Column[], { parameters }: ModelInfo): void {
  for (const [j, { heading, name, unit }] of columns.entries()) {
    if (columns.findIndex((other) => other.name === name) < j)
      throw new InputError(`${name} has two columns.`);
    const converted = unit === undefined ? 1 : convertUnit(1, unit, unitOf(parameters[name]));
    if (typeof converted !== "number") throw new InputError(`The column "${heading}": ${converted.problem}.`);
  }
}

/** A number in a cell, in the unit `wanted`. Its own unit, if it has one, overrides its column's. */
export function readNumber({ name, unit }: Column, text: string, wanted: string): number {
  const bare = unit !== undefined && splitQuantity(text)?.unit === undefined;
  return readQuantity(name, bare && splitQuantity(text) ? `${text} ${unit}` : text, wanted);
}

function readCell(
  column: Column,
  parameter: Parameter,
  cell: string,
  plain: (cell: string) => string,
): ParameterValue {
  const { kind } = classify(parameter);
  if (kind === "number") return readNumber(column, plain(cell), unitOf(parameter));
  if (kind === "list") return splitList(cell).map((item) => readNumber(column, item, unitOf(parameter)));
  return readValue(column.name, parameter, cell);
}

function notesOn(
  { file, columns, rows, skipped }: Sheet,
  inputs: readonly number[],
  labels: readonly number[],
): string[] {
  const gaps = rows.filter(({ cells }) => inputs.some((j) => cells[j] === ""));
  const more = ({ length }: readonly unknown[]): string => (length > 1 ? ` (and ${length - 1} more)` : "");
  return [
    skipped.length > 0 &&
      `${file}:${skipped[0].line}${more(skipped)}: "${skipped[0].cells[0].slice(0, 40)}" is not taken for a case.`,
    gaps.length > 0 &&
      `${file}:${gaps[0].line}${more(gaps)}: A parameter whose cell is empty keeps its usual value.`,
    labels.length > 0 &&
      `${file}: Copied into the results, not used as parameters: ${labels.map((j) => columns[j].heading).join(", ")}.`,
  ].filter((note) => note !== false);
}

/** Reads a CSV table with a column for each parameter that it sets and a row for each case. */
export function parseCaseTable(
  text: string,
  file: string,
  info: ModelInfo,
  { keep = [], decimal }: CaseTableOptions = {},
): CaseTable {
  const sheet = parseSheet(text, file, Object.keys(info.parameters));
  const { columns, rows } = sheet;
  if (rows.length === 0) throw new InputError(`${file}: There are no cases beneath the header.`);
  const [inputs, labels] = blaming(file, () => {
    checkCaseCount(rows.length);
    const roles = columns.map((_, j) => roleOf(sheet, j, info, keep));
    checkColumns(
      columns.filter(({ known }) => known),
      info,
    );
    return ["parameter", "label"].map((role) => [...roles.keys()].filter((j) => roles[j] === role));
  });
  const parameterOf = (j: number): Parameter => info.parameters[columns[j].name];
  const plain = decimalReader(
    sheet,
    inputs.filter((j) => classify(parameterOf(j)).kind === "number"),
    decimal,
  );
  const cases = rows.map(({ line, cells }) => {
    const filled = inputs.filter((j) => cells[j] !== "");
    const given = blaming(`${file}:${line}`, () =>
      filled.map((j) => [columns[j].name, readCell(columns[j], parameterOf(j), cells[j], plain)]),
    );
    return {
      given: Object.fromEntries(given),
      labels: Object.fromEntries(labels.map((j) => [columns[j].heading, cells[j]])),
    };
  });
  return { names: inputs.map((j) => columns[j].name), cases, notes: notesOn(sheet, inputs, labels) };
}
