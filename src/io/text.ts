/** How a text file's bytes are to be read. */
export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1251";

const SAMPLE_BYTES = 4096;

/** UTF-16 by its byte order mark or, without one, by the zero half of spaces, digits and line ends. */
function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const units = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let unit = 0; unit < units; unit++) {
    const first = bytes[2 * unit];
    const second = bytes[2 * unit + 1];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (little > 4 * big && little * 20 > units) return "utf-16le";
  if (big > 4 * little && big * 20 > units) return "utf-16be";
  return undefined;
}

/** Decodes bytes as they stand, line ends included. Whatever is neither UTF-16 nor valid UTF-8 is Windows-1251. */
function decodeBytes(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  const utf16 = detectUtf16(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), encoding: utf16 };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), encoding: "utf-8" };
  } catch {
    return { text: new TextDecoder("windows-1251").decode(withoutUtf8Mark(bytes)), encoding: "windows-1251" };
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1251, with no byte order mark and with every line ending in "\n". */
export function decodeText(bytes: Uint8Array): string {
  return decodeBytes(bytes).text.replace(/\r+\n|\r/g, "\n");
}

/**
 * The same text as bytes in which ASCII stands for itself, for parsers that read numbers straight from bytes.
 * Only UTF-16 is copied. Pass any piece that may hold other letters through `decodeText`.
 */
export function asciiCompatible(bytes: Uint8Array): Uint8Array {
  const utf16 = detectUtf16(bytes);
  return utf16 ? new TextEncoder().encode(new TextDecoder(utf16).decode(bytes)) : withoutUtf8Mark(bytes);
}

function withoutUtf8Mark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}
