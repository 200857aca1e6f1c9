import { InputError } from "../../support/errors.ts";
import { MAX_LABEL, parseNumber } from "../numbers.ts";
import { errorAt, LINE_FEED, lineEnd, quote, type Source, SPACE, textOf } from "../source.ts";

const DOLLAR = 36;

/** Reads the values of a .msh file, as text or as binary, and knows which section it is in. */
export class Cursor {
  readonly source: Source;
  offset = 0;
  section = "";
  /** Set once the header has said that the file is binary. */
  binary: { readonly littleEndian: boolean; readonly sizeBytes: number } | undefined;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(source: Source) {
    this.source = source;
    this.bytes = source.bytes;
    this.view = new DataView(source.bytes.buffer, source.bytes.byteOffset, source.bytes.byteLength);
  }

  error(message: string): InputError {
    return this.binary
      ? new InputError(`${this.source.name}, byte ${this.offset}: ${message}`)
      : errorAt(this, message);
  }

  /** Passes blanks, and says whether anything is left. */
  hasMore(): boolean {
    while (this.offset < this.bytes.length && this.bytes[this.offset] <= SPACE) this.offset++;
    return this.offset < this.bytes.length;
  }

  /** The next line that holds anything, or what is left of this one. */
  line(): string {
    if (!this.hasMore()) throw this.cutShort();
    const start = this.offset;
    const end = lineEnd(this.bytes, start);
    this.offset = end;
    this.endLine();
    return textOf(this.bytes, start, Math.min(end, start + 1000)).trim();
  }

  /** Steps over one line end and no further, since binary data may begin with any byte. */
  endLine(): void {
    if (this.offset < this.bytes.length && this.bytes[this.offset] !== LINE_FEED) this.offset++;
    if (this.bytes[this.offset] === LINE_FEED) this.offset++;
  }

  /** A number written as text, as some are even in a binary file. */
  text(): number {
    if (!this.hasMore()) throw this.cutShort();
    const { bytes, offset: start } = this;
    let end = start;
    while (end < bytes.length && bytes[end] > SPACE) end++;
    if (end === bytes.length) throw this.cutShort();
    const value = parseNumber(bytes, start, end);
    if (Number.isNaN(value)) {
      const found = quote(bytes.subarray(start, end));
      throw this.error(
        bytes[start] === DOLLAR
          ? `$${this.section} has fewer entries than it announces: ${found} comes too soon.`
          : `$${this.section} should have a number here, not ${found}.`,
      );
    }
    this.offset = end;
    return value;
  }

  float(): number {
    return this.binary ? this.view.getFloat64(this.take(8), this.binary.littleEndian) : this.text();
  }

  int(): number {
    return this.binary ? this.view.getInt32(this.take(4), this.binary.littleEndian) : this.text();
  }

  /** A count or a tag, of the width that the file's version gives it. */
  size(): number {
    const { binary } = this;
    if (binary?.sizeBytes !== 8) return this.whole(this.int());
    const at = this.take(8);
    const [low, high] = binary.littleEndian ? [at, at + 4] : [at + 4, at];
    return this.whole(
      this.view.getUint32(low, binary.littleEndian) +
        2 ** 32 * this.view.getUint32(high, binary.littleEndian),
    );
  }

  whole(value: number): number {
    if (Number.isInteger(value) && value >= 0 && value <= MAX_LABEL) return value;
    throw this.error(
      `$${this.section} should have a whole number from 0 to ${MAX_LABEL} here, not ${value}.`,
    );
  }

  /** A count, then so many integers. */
  ints(): number[] {
    const values: number[] = [];
    for (let count = this.size(); count > 0; count--) values.push(this.int());
    return values;
  }

  skipFloats(count: number): void {
    // A bounding box may hold the largest double, which its rounded digits then exceed.
    for (let k = 0; k < count; k++) {
      if (this.binary) this.take(8);
      else if (!this.hasMore()) throw this.cutShort();
      else while (this.bytes[this.offset] > SPACE) this.offset++;
    }
  }

  endSection(): void {
    const start = this.offset;
    const found = this.line();
    if (found.toLowerCase() === `$end${this.section}`.toLowerCase()) return;
    if (!this.hasMore() && `$End${this.section}`.startsWith(found)) throw this.cutShort();
    this.offset = start;
    this.hasMore();
    throw this.error(
      `$${this.section} should end here, but ${quote(found)} follows. Its count may be wrong.`,
    );
  }

  skipSection(): void {
    const marker = `$End${this.section}`;
    const { bytes } = this;
    for (let at = bytes.indexOf(DOLLAR, this.offset); at >= 0; at = bytes.indexOf(DOLLAR, at + 1)) {
      if (textOf(bytes, at, Math.min(bytes.length, at + marker.length)) !== marker) continue;
      this.offset = at + marker.length;
      return;
    }
    throw this.cutShort();
  }

  private take(count: number): number {
    if (this.offset + count > this.bytes.length) throw this.cutShort();
    this.offset += count;
    return this.offset - count;
  }

  private cutShort(): InputError {
    return this.error(`the file ends inside $${this.section}. It is cut short: save or copy it again.`);
  }
}
