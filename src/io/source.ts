import { InputError } from "../support/errors.ts";
import { decodeText } from "./text.ts";

/** A file's bytes, and the name by which messages know it. */
export interface Source {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A position in a source. Its line is counted only when a message needs it. */
export interface Place {
  readonly source: Source;
  readonly offset: number;
}

export const MAX_FILE_BYTES = 2 ** 30;
export const [LINE_FEED, CARRIAGE_RETURN, SPACE] = [10, 13, 32];
const QUOTED_CHARACTERS = 40;
const MAX_WARNINGS = 100;

export function sourceOf(content: Uint8Array | string, name: string): Source {
  return { name, bytes: typeof content === "string" ? new TextEncoder().encode(content) : content };
}

export function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

/** Where the line that holds `offset` ends. */
export function lineEnd(bytes: Uint8Array, offset: number): number {
  let at = offset;
  while (at < bytes.length && !isLineEnd(bytes[at])) at++;
  return at;
}

/** "beam.inp, line 12" */
function describePlace({ source, offset }: Place): string {
  const { bytes } = source;
  const breakByte = bytes.includes(LINE_FEED) ? LINE_FEED : CARRIAGE_RETURN;
  let line = 1;
  for (let at = 0; at < offset; at++) if (bytes[at] === breakByte) line++;
  return `${source.name}, line ${line}`;
}

export function errorAt(place: Place, message: string): InputError {
  return new InputError(`${describePlace(place)}: ${message}`);
}

/** A piece of a file, cut short and made safe to show in a message. */
export function quote(piece: Uint8Array | string): string {
  const text = typeof piece === "string" ? piece : decodeText(piece.subarray(0, 1000));
  const shown = text.slice(0, QUOTED_CHARACTERS).replace(/\p{Cc}/gu, " ");
  return `"${shown}${text.length > QUOTED_CHARACTERS ? "…" : ""}"`;
}

/** Runs work, and blames `place` for any bad input that it meets. */
export function blameAt<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? errorAt(place, error.message) : error;
  }
}

/** The text of a short piece of a file. Most are plain ASCII, which needs no decoder. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] > 127 || end - start > 256) return decodeText(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** Collects warnings. Each is given once, at the first place that earns it. */
export class Warnings {
  readonly messages: string[] = [];
  private readonly given = new Set<string>();

  add(place: Place, message: string): void {
    if (this.given.has(message) || this.given.size >= MAX_WARNINGS) return;
    this.given.add(message);
    this.messages.push(`${describePlace(place)}: ${message}`);
  }
}
