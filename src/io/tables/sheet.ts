import Papa from "papaparse";
import { matchName } from "../../study/resolve.ts";
import { isUnit } from "../../study/units.ts";
import { InputError } from "../../support/errors.ts";

export interface Column {
  /** As it is written. */
  readonly heading: string;
  /** The heading without its unit; the known name, where it is one. */
  readonly name: string;
  readonly known: boolean;
  readonly unit?: string;
}

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A table as a spreadsheet saved it, without its title, comments and empty rows. */
export interface Sheet {
  readonly file: string;
  readonly separator: string;
  readonly columns: readonly Column[];
  /** Each has a cell for every column. */
  readonly rows: readonly Row[];
  /** Lines beneath the header that were passed over as remarks or totals, and are not marked as comments. */
  readonly skipped: readonly Row[];
}

/** A tie goes to the first, so that a single column may hold decimal commas. */
const SEPARATORS = [";", "\t", ",", "|", " "];
const HEADER_WITHIN_ROWS = 100;
const MAX_COLUMNS = 2000;
const TOTALS = /^(totals?|sum|mean|average|итого|всего|среднее|разом|[ув]сього|середнє):?$/i;
const NO_UNIT = /^(|[-–—1])$/;

/** Trims spaces of any kind, and the marks with which a spreadsheet keeps a cell as text. */
function cleanCell(cell: string): string {
  const trimmed = cell.replace(/[\u200b\ufeff]/g, "").trim();
  return trimmed
    .replace(/^=?"([^"]*)"$/, "$1")
    .replace(/^'(?=[-+=@\d])/, "")
    .trim();
}

function splitRows(text: string, separator: string, preview = 0): (Row & { readonly unclosed: boolean })[] {
  // The parser takes a quotation mark for one only at the very start of a cell.
  const padded = new RegExp(`(^|[${separator}]) *("[^"]*(?:""[^"]*)*")`, "gm");
  const source =
    separator === " " ? text.replace(/ +/g, " ").replace(/^ | $/gm, "") : text.replace(padded, "$1$2");
  const rows: (Row & { unclosed: boolean })[] = [];
  let line = 1;
  Papa.parse<string[]>(source, {
    delimiter: separator,
    newline: "\n",
    preview,
    step({ data, errors }) {
      const cells = data.map(cleanCell);
      if (cells.some(Boolean)) rows.push({ line, cells, unclosed: errors.length > 0 });
      line += data.join("").split("\n").length;
    },
  });
  return rows;
}

function bareUnit(text: string): string | undefined {
  const unit = text.replace(/^[[(](.*)[\])]$/, "$1").trim();
  return NO_UNIT.test(unit) ? undefined : unit;
}

/** Reads "pitch", "Pitch [mm]", "pitch (mm)", "pitch, mm", "pitch / mm" and "pitch_mm". */
function columnOf(heading: string, known: readonly string[]): Column {
  const whole = matchName(heading.replace(/^#\s*/, ""), known);
  if (whole !== undefined) return { heading, name: whole, known: true };
  const marked = /^([^[(,/]+)(?:[,/](.+)|([[(].*[\])]))$/s.exec(heading);
  const joined = /^(.+)[\s_](\S+)$/.exec(heading.slice(0, 200));
  const [, stem = heading, ...rest] = marked ?? (joined && isUnit(joined[2]) ? joined : []);
  const name = matchName(stem.trim(), known);
  return {
    heading,
    name: name ?? stem.trim(),
    known: name !== undefined,
    unit: bareUnit(rest.join("").trim()),
  };
}

/** The header is the row, under whichever separator, that holds the most known names. */
function findHeader(text: string, known: readonly string[]): { separator: string; line: number } | undefined {
  let best = { separator: "", line: 0, score: 0 };
  for (const separator of SEPARATORS) {
    for (const { line, cells } of splitRows(text, separator, HEADER_WITHIN_ROWS)) {
      const columns = cells
        .slice(0, MAX_COLUMNS)
        .filter(Boolean)
        .map((cell) => columnOf(cell, known));
      const names = columns.filter((column) => column.known && isUnit(column.unit ?? ""));
      const doubtful = columns.filter((column) => column.known).length - names.length;
      // Any sentence has spaces, so they separate only where every word is a known name.
      if (separator === " " && names.length < columns.length) continue;
      const score = names.length + doubtful / 2;
      if (score > best.score) best = { separator, line, score };
    }
  }
  return best.score > 0 ? best : undefined;
}

/** A comment (but not a name such as "#12", nor "#N/A"), a row of totals, or a line of text under the table. */
function isRemark({ cells }: Row, width: number): boolean {
  const [first] = cells;
  const isLoneText = cells.length === 1 && width > 1 && !/^[-+.,]?\d/.test(first);
  return /^#(?![\dA-Z/]+[!?]?$)/.test(first) || TOTALS.test(first) || isLoneText;
}

/** Some tables give their units in a row beneath the names. */
function isUnitRow({ cells }: Row): boolean {
  return cells.every((cell) => isUnit(bareUnit(cell) ?? "")) && cells.some((cell) => !/^1?$/.test(cell));
}

function checkRow(
  { line, cells }: Row,
  width: number,
  { file, separator }: Pick<Sheet, "file" | "separator">,
): void {
  if (!cells.slice(width).some(Boolean)) return;
  const hint = separator === "," ? " With decimal commas, separate the cells by semicolons." : "";
  throw new InputError(`${file}:${line}: This row has more cells than the header's ${width}.${hint}`);
}

/** Finds the table in CSV text by the names that its header is expected to hold. */
export function parseSheet(text: string, file: string, known: readonly string[]): Sheet {
  if (text.startsWith("PK\x03\x04") || text.includes("\0")) {
    throw new InputError(`${file} is not a text file. In the spreadsheet, save the table as CSV.`);
  }
  const found = findHeader(text, known);
  if (!found)
    throw new InputError(`${file}: No header row was found. It must name some of: ${known.join(", ")}.`);
  const { separator, line } = found;
  const all = splitRows(text, separator).filter((row) => row.line >= line);
  const unclosed = all.find((row) => row.unclosed);
  if (unclosed)
    throw new InputError(`${file}:${unclosed.line}: A quotation mark is not closed or is misplaced.`);
  const [header, ...below] = all;
  if (header.cells.length > MAX_COLUMNS)
    throw new InputError(`${file}: A table may have at most ${MAX_COLUMNS} columns.`);
  const named = header.cells
    .slice(0, header.cells.findLastIndex(Boolean) + 1)
    .map((cell) => columnOf(cell, known));
  const body = below.filter(
    (row) => !isRemark(row, named.length) && row.cells.join() !== header.cells.join(),
  );
  const units = body.length > 0 && isUnitRow(body[0]) ? body.shift()?.cells : undefined;
  for (const row of body) checkRow(row, named.length, { file, separator });
  return {
    file,
    separator,
    skipped: below.filter((row) => isRemark(row, named.length) && !row.cells[0].startsWith("#")),
    columns: named.map((column, j) => ({ ...column, unit: column.unit ?? bareUnit(units?.[j] ?? "") })),
    rows: body.map(({ line, cells }) => ({ line, cells: named.map((_, j) => cells[j] ?? "") })),
  };
}
