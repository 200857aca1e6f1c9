import type { InputError } from "../../support/errors.ts";
import { IntList } from "../lists.ts";
import { MAX_LABEL, parseCount, parseNumber } from "../numbers.ts";
import {
  CARRIAGE_RETURN,
  errorAt,
  LINE_FEED,
  type Place,
  quote,
  type Source,
  SPACE,
  textOf,
} from "../source.ts";
import { type Card, unquote } from "./cards.ts";

const [TAB, COMMA] = [9, 44];

/** A cursor over a card's data lines, which reads their fields straight from the bytes. */
export class DataLines implements Place {
  readonly card: Card;
  source: Source;
  offset: number;
  /** The fields on this line, not counting empty ones at its end. */
  count = 0;
  /** The start and the end of each field. */
  private readonly bounds = new IntList();
  private stretch = -1;
  private position = 0;
  private end = 0;

  constructor(card: Card) {
    this.card = card;
    this.source = card.source;
    this.offset = card.offset;
  }

  /** Moves to the next line that holds anything. */
  next(): boolean {
    do {
      if (this.position >= this.end && !this.nextStretch()) return false;
      this.offset = this.position;
      this.split(COMMA);
      // Columns pasted from a spreadsheet have tabs and no commas.
      if (this.count === 1) this.split(TAB);
    } while (this.count === 0);
    return true;
  }

  /** Moves to a line that must be there. */
  expect(what: string): this {
    if (!this.next()) throw errorAt(this, `${this.card.title} needs a data line with ${what}.`);
    return this;
  }

  /** Refuses further lines, which would otherwise go unread. */
  finish(): void {
    if (this.next()) throw this.error(`${this.card.title} has a data line too many.`);
  }

  /** Refuses further fields, which would otherwise go unread. */
  atMost(count: number, what: string): this {
    if (this.count <= count) return this;
    throw this.error(`this line of ${this.card.title} has ${this.count} values, but takes only ${what}.`);
  }

  isBlank(field: number): boolean {
    return field >= this.count || this.bounds.values[2 * field] === this.bounds.values[2 * field + 1];
  }

  text(field: number): string {
    if (this.isBlank(field)) return "";
    const { values } = this.bounds;
    return unquote(textOf(this.source.bytes, values[2 * field], values[2 * field + 1]));
  }

  /** The field as a whole number, or −1 where it is anything else, such as a set's name. */
  tryLabel(field: number): number {
    const { values } = this.bounds;
    return field < this.count ? parseCount(this.source.bytes, values[2 * field], values[2 * field + 1]) : -1;
  }

  label(field: number, what: string): number {
    const label = this.tryLabel(field);
    if (label >= 0) return label;
    const value = this.tryNumber(field);
    if (Number.isInteger(value) && value >= 0 && value <= MAX_LABEL) return value;
    throw this.expected(field, what);
  }

  tryNumber(field: number): number {
    const { values } = this.bounds;
    return field < this.count
      ? parseNumber(this.source.bytes, values[2 * field], values[2 * field + 1])
      : Number.NaN;
  }

  /** A number; where the field is blank, `fallback` if there is one. */
  number(field: number, fallback?: number): number {
    if (fallback !== undefined && this.isBlank(field)) return fallback;
    const value = this.tryNumber(field);
    if (Number.isNaN(value)) throw this.expected(field, "a number");
    return value;
  }

  /** Numbers from `field` on, with 0 for blanks. */
  numbers(field: number, count: number): number[] {
    return Array.from({ length: count }, (_, k) => this.number(field + k, 0));
  }

  /** This line, to keep for a later message. */
  place(): Place {
    return { source: this.source, offset: this.offset };
  }

  error(message: string): InputError {
    return errorAt(this, message);
  }

  expected(field: number, what: string): InputError {
    const found = this.isBlank(field) ? "is missing" : `is ${quote(this.text(field))}`;
    return this.error(`value ${field + 1} under ${this.card.title} should be ${what}, but ${found}.`);
  }

  private nextStretch(): boolean {
    const stretch = this.card.data[++this.stretch];
    if (!stretch) return false;
    this.source = stretch.source;
    this.position = stretch.start;
    this.end = stretch.end;
    return true;
  }

  private split(separator: number): void {
    const { bounds, end } = this;
    const { bytes } = this.source;
    bounds.length = 0;
    this.count = 0;
    let first = -1;
    let last = -1;
    for (let at = this.offset; ; at++) {
      const byte = at < end ? bytes[at] : LINE_FEED;
      if (byte > SPACE && byte !== separator && byte !== COMMA) {
        if (first < 0) first = at;
        last = at + 1;
        continue;
      }
      const ended = byte === LINE_FEED || byte === CARRIAGE_RETURN;
      if (!ended && byte !== COMMA && (byte !== separator || first < 0)) continue;
      bounds.push(first);
      bounds.push(last);
      if (first >= 0) this.count = bounds.length >> 1;
      first = last = -1;
      if (ended) {
        this.position = at + 1;
        return;
      }
    }
  }
}
