import { InputError } from "../../support/errors.ts";

/** CalculiX reads no more of a number than this, and no more values than this from a line. */
const [NUMBER_WIDTH, VALUES_PER_LINE] = [20, 16];
const LINE_WIDTH = 132;

/** All of a number's digits if they fit, and otherwise as many as do. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) throw new InputError(`A deck cannot hold the number ${value}.`);
  let text = String(value);
  for (let digits = 15; text.length > NUMBER_WIDTH; digits--) text = value.toExponential(digits);
  return text;
}

export function unwritable(what: string): InputError {
  return new InputError(`This problem cannot be written as a deck: ${what}`);
}

/** The lines of a deck, and notes on where it differs from the problem. */
export class DeckLines {
  private readonly lines: string[] = [];
  private readonly notes = new Set<string>();
  private readonly names = new Set(["NALL", "EALL"]);

  keyword(text: string): this {
    this.lines.push(`*${text}`);
    return this;
  }

  data(...values: readonly (number | string)[]): this {
    this.lines.push(
      values.map((value) => (typeof value === "number" ? formatNumber(value) : value)).join(", "),
    );
    return this;
  }

  /** Values over as many lines as they need. `continued` ends each but the last with a comma. */
  rows(values: ArrayLike<number>, perLine = VALUES_PER_LINE, continued = false): this {
    for (let at = 0; at < values.length; at += perLine) {
      const row = Array.from({ length: Math.min(perLine, values.length - at) }, (_, k) =>
        formatNumber(values[at + k]),
      );
      this.lines.push(row.join(", ") + (continued && at + perLine < values.length ? "," : ""));
    }
    return this;
  }

  note(text: string): void {
    this.notes.add(text);
  }

  /** A name that any solver takes, and that nothing else in the deck has. */
  name(wanted: string): string {
    const stem = wanted
      .toUpperCase()
      .replace(/[^A-Z0-9]+/g, "_")
      .replace(/^(?![A-Z])/, "S")
      .slice(0, 40);
    let name = stem;
    for (let k = 2; this.names.has(name); k++) name = `${stem}_${k}`;
    this.names.add(name);
    return name;
  }

  text(heading: string): string {
    const plain = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");
    const notes = Array.from(this.notes, (note) => `** Note: ${plain(note)}`);
    const title = plain(heading)
      .replace(/^[* ]+/, "")
      .slice(0, LINE_WIDTH);
    return `${["*HEADING", title, ...notes].concat(this.lines).join("\n")}\n`;
  }
}
