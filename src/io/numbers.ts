const [PLUS, MINUS, POINT, ZERO] = [43, 45, 46, 48];
const [LETTER_D, LETTER_E, LOWER_CASE] = [100, 101, 32];
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * The number written in `bytes[start..end)`, correctly rounded, or NaN. Fortran's exponents are
 * understood: 1.0D+3 and 1.0+3 are both a thousand.
 */
export function parseNumber(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start] === MINUS ? -1 : 1;
  const first = sign < 0 || bytes[start] === PLUS ? start + 1 : start;
  let at = first;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === POINT && point < 0) point = at;
    else break;
  }
  if (at - first < (point < 0 ? 1 : 2)) return Number.NaN;
  const exponent = at < end ? parseExponent(bytes, at, end, point >= 0) : 0;
  const power = point < 0 ? exponent : exponent - (at - point - 1);
  // Clinger's fast path: both factors are exact, so there is one rounding.
  if (digits <= Number.MAX_SAFE_INTEGER && Math.abs(power) < EXACT_POWERS.length) {
    return sign * (power < 0 ? digits / EXACT_POWERS[-power] : digits * EXACT_POWERS[power]);
  }
  let mantissa = "";
  for (let i = first; i < at; i++) mantissa += String.fromCharCode(bytes[i]);
  const value = sign * Number(`${mantissa}e${exponent}`);
  return Number.isFinite(value) ? value : Number.NaN;
}

function parseExponent(bytes: Uint8Array, start: number, end: number, afterPoint: boolean): number {
  const letter = bytes[start] | LOWER_CASE;
  const lettered = letter === LETTER_D || letter === LETTER_E;
  const at = lettered ? start + 1 : start;
  const signed = bytes[at] === PLUS || bytes[at] === MINUS;
  if (!lettered && !(signed && afterPoint)) return Number.NaN;
  const size = parseCount(bytes, signed ? at + 1 : at, end);
  if (size < 0) return Number.NaN;
  return bytes[at] === MINUS ? -size : size;
}

/** The largest number that a node or an element may have. */
export const MAX_LABEL = 2 ** 31 - 1;

/** The whole number, 0 to `MAX_LABEL`, written in plain digits in `bytes[start..end)`; or −1. */
export function parseCount(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return start < end && value <= MAX_LABEL ? value : -1;
}
