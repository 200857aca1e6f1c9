import { InputError } from "../../support/errors.ts";
import {
  blameAt,
  errorAt,
  isLineEnd,
  lineEnd,
  MAX_FILE_BYTES,
  type Place,
  quote,
  type Source,
  SPACE,
  textOf,
} from "../source.ts";
import { asciiCompatible } from "../text.ts";

/** A stretch of data lines. Comments and included files cut a card's data into several. */
export interface Stretch {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** A keyword line and the data lines beneath it. */
export interface Card extends Place {
  /** In capitals and with no blanks: "SOLIDSECTION". */
  readonly keyword: string;
  /** For messages: "*SOLID SECTION". */
  readonly title: string;
  /** By name, in capitals and with no blanks. Values are as written; a bare parameter has "". */
  readonly parameters: ReadonlyMap<string, string>;
  /** For messages: each parameter's name with its blanks. */
  readonly spellings: ReadonlyMap<string, string>;
  readonly data: Stretch[];
}

/** Finds the file that a deck names. One file must always come back under one name, or cycles go unseen. */
export type OpenInclude = (name: string, includedFrom: string) => Source;

const MAX_INCLUDE_DEPTH = 32;
const MAX_INCLUDES = 10_000;
const MAX_KEYWORD_LINE = 10_000;
const ASTERISK = 42;
/** The keywords whose INPUT= names a file of data lines. */
const DATA_IN_FILES = ["NODE", "ELEMENT", "EQUATION", "TEMPERATURE", "INITIALCONDITIONS"];

/** Keywords, parameters and their fixed values ignore case and blanks. */
export function squeeze(text: string): string {
  return text.replace(/\s+/g, "").toUpperCase();
}

export function unquote(text: string): string {
  return text.trim().replace(/^(["'])(.*)\1$/, "$2");
}

/** Cuts a deck into cards, following *INCLUDE and INPUT=. Data lines are only located here, not read. */
export function readCards(main: Source, open?: OpenInclude): Card[] {
  const cards: Card[] = [];
  const chain: string[] = [];
  let [includes, bytesRead] = [0, 0];

  const addData = (source: Source, start: number, end: number): void => {
    const first = skipBlank(source.bytes, start, end);
    if (first === end) return;
    if (cards.length === 0) {
      const found = quote(source.bytes.subarray(first, lineEnd(source.bytes, first)));
      throw errorAt(
        { source, offset: first },
        `a deck begins with a *KEYWORD or a ** comment, not with ${found}.`,
      );
    }
    cards[cards.length - 1].data.push({ source, start: first, end });
  };

  const include = (card: Card): void => {
    const included = openNamed(card, open);
    if (chain.includes(included.name)) {
      throw errorAt(
        card,
        `the files include each other in a cycle: ${[...chain, included.name].join(" → ")}.`,
      );
    }
    if (chain.length > MAX_INCLUDE_DEPTH)
      throw errorAt(card, `includes nest more than ${MAX_INCLUDE_DEPTH} deep.`);
    if (++includes > MAX_INCLUDES) throw errorAt(card, `the deck includes more than ${MAX_INCLUDES} files.`);
    scan(included);
  };

  const scan = (file: Source): void => {
    bytesRead += file.bytes.length;
    if (bytesRead > MAX_FILE_BYTES)
      throw new InputError(`${main.name} with its includes is over the limit of 1 GB.`);
    const source = { name: file.name, bytes: asciiCompatible(file.bytes) };
    const { bytes } = source;
    chain.push(source.name);
    let done = 0;
    for (let star = nextStarLine(bytes, 0); star >= 0; star = nextStarLine(bytes, done)) {
      addData(source, done, star);
      if (bytes[star + 1] === ASTERISK) {
        done = lineEnd(bytes, star);
        continue;
      }
      const { card, end } = readKeywordLine(source, star);
      done = end;
      if (card.keyword !== "INCLUDE") cards.push(card);
      if (
        card.keyword === "INCLUDE" ||
        (card.parameters.has("INPUT") && DATA_IN_FILES.includes(card.keyword))
      )
        include(card);
    }
    addData(source, done, bytes.length);
    chain.pop();
  };

  scan(main);
  if (cards.length === 0) throw new InputError(`${main.name} is empty, or holds only comments.`);
  return cards;
}

function openNamed(card: Card, open?: OpenInclude): Source {
  const name = card.parameters.get("INPUT");
  if (!name) throw errorAt(card, `${card.title} needs INPUT=file.`);
  if (!open) throw errorAt(card, `cannot include "${name}": read the deck from disk, with loadMesh.`);
  return blameAt(card, () => open(name, card.source.name));
}

function skipBlank(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] <= SPACE) at++;
  return at;
}

/** The next asterisk with nothing but blanks before it on its line, or −1. */
function nextStarLine(bytes: Uint8Array, from: number): number {
  for (let star = bytes.indexOf(ASTERISK, from); star >= 0; star = bytes.indexOf(ASTERISK, star + 1)) {
    let before = star - 1;
    while (before >= 0 && bytes[before] <= SPACE && !isLineEnd(bytes[before])) before--;
    if (before < 0 || isLineEnd(bytes[before])) return star;
  }
  return -1;
}

/** A keyword line that ends in a comma goes on, provided that the next line holds parameters and not data. */
const CONTINUATION = /^[^*].*=|^(generate|internal|unsorted|nlgeom|direct|fixed|small sliding)\s*(,|$)/i;

function readKeywordLine(source: Source, offset: number): { card: Card; end: number } {
  const { bytes } = source;
  const lineOf = (start: number, stop: number): string =>
    textOf(bytes, start, Math.min(stop, start + MAX_KEYWORD_LINE)).trim();
  let end = lineEnd(bytes, offset);
  let line = lineOf(offset + 1, end);
  while (line.endsWith(",") && end - offset <= MAX_KEYWORD_LINE) {
    const start = skipBlank(bytes, end, bytes.length);
    const next = lineOf(start, lineEnd(bytes, start));
    if (!CONTINUATION.test(next)) break;
    line += next;
    end = lineEnd(bytes, start);
  }
  if (end - offset > MAX_KEYWORD_LINE) {
    throw errorAt({ source, offset }, `a keyword line may have at most ${MAX_KEYWORD_LINE} characters.`);
  }

  const [name = "", ...rest] = line.match(/(?:"[^"]*"|[^,])+/g) ?? [];
  const parameters = new Map<string, string>();
  const spellings = new Map<string, string>();
  for (const field of rest.filter((text) => text.trim())) {
    const [key, ...value] = field.split("=");
    parameters.set(squeeze(key), unquote(value.join("=")));
    spellings.set(squeeze(key), shown(key));
  }
  const title = `*${shown(name)}`;
  return { card: { source, offset, keyword: squeeze(name), title, parameters, spellings, data: [] }, end };
}

function shown(name: string): string {
  return name
    .slice(0, 60)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .toUpperCase();
}
