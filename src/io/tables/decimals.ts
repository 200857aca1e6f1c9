import { InputError } from "../../support/errors.ts";
import type { Sheet } from "./sheet.ts";

export type DecimalMark = "point" | "comma";

/** A cell's sign, its digits with their marks, and the exponent or unit after them. */
const NUMBER = /^([-+−–]?)([\d.,]*\d[\d.,]*)(.*)$/s;
/** "16,200" and "16.200" are sixteen in one country and sixteen thousand in another. */
const EITHER = /^[1-9]\d{0,2}[.,]\d{3}$/;
const WRITTEN_WITH = {
  point: /^([1-9]\d{0,2}(,\d{3})+|\d*)(\.\d*)?$/,
  comma: /^([1-9]\d{0,2}(\.\d{3})+|\d*)(,\d*)?$/,
};

/** The decimal marks with which a cell is a number. */
function marksOf(cell: string): DecimalMark[] {
  const [, , digits, rest] = NUMBER.exec(cell) ?? [];
  if (digits === undefined) return [];
  if (EITHER.test(digits) && /^[ed][-+]?\d/i.test(rest)) return [digits.includes(",") ? "comma" : "point"];
  return (["point", "comma"] as const).filter((mark) => WRITTEN_WITH[mark].test(digits));
}

/** The mark by which to read a number such as "16,200", judged from the table's other numbers. */
function likelyMark(
  own: DecimalMark,
  seen: ReadonlySet<DecimalMark>,
  separator: string,
): DecimalMark | undefined {
  if (seen.size === 1 && seen.has(own)) return own;
  // Spreadsheets separate by semicolons where the comma is the decimal mark.
  if (seen.size === 0 && (own === "comma") === (separator === ";")) return own;
  return seen.size === 1 && seen.has("point") && separator === "," ? "point" : undefined;
}

/** Returns a function that rewrites the number in a cell of these columns with a point and no grouping. */
export function decimalReader(
  sheet: Sheet,
  columns: readonly number[],
  stated?: DecimalMark,
): (cell: string) => string {
  const seen = new Set<DecimalMark>();
  for (const { cells } of sheet.rows) {
    for (const marks of columns.map((j) => marksOf(cells[j]))) if (marks.length === 1) seen.add(marks[0]);
  }
  return (cell) => {
    const marks = marksOf(cell);
    if (marks.length === 0) return cell;
    const [, sign, digits, rest] = NUMBER.exec(cell) ?? [];
    const own = digits.includes(",") ? "comma" : "point";
    const doubtful = marks.length === 2 && EITHER.test(digits);
    const mark = doubtful ? (stated ?? likelyMark(own, seen, sheet.separator)) : marks[0];
    if (mark === undefined) {
      const readings = `${digits.replace(",", ".")} or ${digits.replace(/[.,]/, "")}`;
      throw new InputError(
        `"${cell}" may mean ${readings}. Name the decimal mark: --decimal point or --decimal comma.`,
      );
    }
    return (
      sign +
      (mark === "point" ? digits.replaceAll(",", "") : digits.replaceAll(".", "").replace(",", ".")) +
      rest
    );
  };
}
