import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { blaming } from "../../io/blame.ts";
import { readNumber } from "../../io/tables/cases.ts";
import { type DecimalMark, decimalReader } from "../../io/tables/decimals.ts";
import { resultHeading } from "../../io/tables/results.ts";
import { parseSheet, type Row, type Sheet } from "../../io/tables/sheet.ts";
import type { Sample } from "../../study/fit/forms.ts";
import { unitOf } from "../../study/parameters.ts";
import { matchName, readQuantity } from "../../study/resolve.ts";
import { splitQuantity } from "../../study/units.ts";
import { InputError } from "../../support/errors.ts";
import { suggestName } from "../../support/names.ts";
import { readText } from "../files.ts";
import { type Manifest, readManifest } from "../sweep/manifest.ts";

const MEGABYTES = 200;

/** The table that `fit` reads: a sweep's results, or any CSV file with a column for each quantity. */
export class FitData {
  readonly names: readonly string[];
  readonly #sheet: Sheet;
  readonly #manifest?: Manifest;
  readonly #decimal?: DecimalMark;
  #rows: readonly Row[];

  /** In a table that is not a sweep's, the header is found by the names `expected` in it. */
  constructor(target: string, expected: readonly string[], decimal?: DecimalMark) {
    const path = statSync(target, { throwIfNoEntry: false })?.isDirectory()
      ? join(target, "results.csv")
      : target;
    const text = readText(path, MEGABYTES);
    this.#manifest = basename(path) === "results.csv" ? readManifest(dirname(path)) : undefined;
    const known = this.#manifest
      ? [...Object.keys(this.#manifest.model.parameters), ...this.results]
      : expected;
    if (known.length === 0)
      throw new InputError(`${path} has no sweep.json beside it, so name the column to fit: --result NAME.`);
    this.#sheet = parseSheet(text, path, known);
    this.#rows = this.#sheet.rows;
    this.#decimal = decimal;
    this.names = this.#sheet.columns.map(({ name }) => name);
  }

  /** The model's results, where this is a sweep. */
  get results(): string[] {
    const info = this.#manifest?.model;
    return info ? Object.keys(info.results).map((name) => resultHeading(info, name)) : [];
  }

  /** The columns that may be inputs, and that differ between the rows. */
  get varying(): string[] {
    const parameters = Object.entries(this.#manifest?.model.parameters ?? {});
    // A preset acts through the parameters that it fills in.
    const inputs = this.#manifest
      ? parameters.flatMap(([name, parameter]) => ("presets" in parameter ? [] : name))
      : this.names.filter((name) => !/^(|case|id|no\.?|#|№.*)$/i.test(name));
    return this.names.filter((name) => inputs.includes(name) && this.varies(name));
  }

  column(spelling: string): string {
    const name = matchName(spelling, this.names);
    if (name === undefined)
      throw new InputError(
        `${this.#sheet.file} has no column "${spelling}". ${suggestName(spelling, this.names)}`,
      );
    return name;
  }

  unit(name: string): string {
    const { parameters = {}, results = {} } = this.#manifest?.model ?? {};
    const declared = Object.hasOwn(parameters, name)
      ? unitOf(parameters[name])
      : results[name.replace(/^result\./, "")]?.unit;
    return declared ?? this.#sheet.columns[this.names.indexOf(name)].unit ?? "";
  }

  /** By more than rounding. */
  varies(name: string): boolean {
    const [first, ...rest] = this.#cells(name).filter(Boolean);
    return rest.some((cell) => cell !== first && !(Math.abs(Number(cell) / Number(first) - 1) < 1e-10));
  }

  isNumeric(name: string): boolean {
    return this.#cells(name).some((cell) => splitQuantity(cell));
  }

  /** Keeps only the rows in which a column has this value. */
  select(name: string, value: string): void {
    const j = this.names.indexOf(name);
    const wanted = this.isNumeric(name) ? readQuantity(name, value, this.unit(name)) : undefined;
    const read = this.#reader([name]);
    this.#rows = this.#rows.filter((row) =>
      wanted === undefined
        ? matchName(value, [row.cells[j]])
        : row.cells[j] !== "" && Math.abs(read(row)[0] - wanted) <= 1e-5 * Math.abs(wanted),
    );
    if (this.#rows.length === 0) throw new InputError(`No case has ${name} = ${value}.`);
  }

  /** The rows that have all of these values, and the number of those that do not. */
  samples(result: string, variables: readonly string[]): { samples: Sample[]; skipped: number } {
    const names = [result, ...variables];
    const read = this.#reader(names);
    const complete = this.#rows.filter(({ cells }) =>
      names.every((name) => cells[this.names.indexOf(name)] !== ""),
    );
    if (complete.length === 0) throw new InputError(`No case has a value for each of ${names.join(", ")}.`);
    return {
      samples: complete.map(read).map(([y, ...x]) => ({ x, y })),
      skipped: this.#rows.length - complete.length,
    };
  }

  #cells(name: string): string[] {
    const j = this.names.indexOf(name);
    return this.#rows.map(({ cells }) => cells[j] ?? "");
  }

  #reader(names: readonly string[]): (row: Row) => number[] {
    const { file, columns } = this.#sheet;
    const indices = names.map((name) => this.names.indexOf(name));
    const units = names.map((name) => this.unit(name));
    const plain = decimalReader(this.#sheet, [...columns.keys()], this.#decimal);
    return ({ line, cells }) =>
      blaming(`${file}:${line}`, () =>
        indices.map((j, k) => readNumber(columns[j], plain(cells[j]), units[k])),
      );
  }
}
