import { formatCount } from "../support/progress.ts";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function superscript(power: number): string {
  const digits = [...String(Math.abs(power))].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return (power < 0 ? "⁻" : "") + digits.join("");
}

export function powerOfTen(exponent: number): string {
  return `10${superscript(exponent)}`;
}

/** A number as a paper would print it: rounded, with a true minus sign and ×10ⁿ. Counts stay exact. */
export function formatNumber(value: number | null, digits = 4): string {
  if (value === null || Number.isNaN(value)) return "–";
  const sign = value < 0 ? "−" : "";
  const size = Math.abs(value);
  if (size === Infinity) return `${sign}∞`;
  if (Number.isInteger(size) && size < 1e7) return sign + size;
  if (size >= 1e-4 && size < 1e6)
    return sign + (size >= 10 ** digits ? Math.round(size) : Number(size.toPrecision(digits)));
  const [mantissa, exponent] = size.toExponential(digits - 1).split("e");
  return `${sign}${Number(mantissa)}×${powerOfTen(Number(exponent))}`;
}

/** A unit as it is printed: "N*mm^2/deg" becomes "N·mm²/°". */
export function printedUnit(unit = ""): string {
  return unit
    .replace(/\^(-?\d+)/g, (_, power) => superscript(Number(power)))
    .replaceAll("*", "·")
    .replace(/\bdeg\b/, "°");
}

export function withUnit(value: string, unit: string | undefined): string {
  const printed = printedUnit(unit);
  return printed === "" || printed === "°" ? value + printed : `${value}\u00a0${printed}`;
}

/** "Tension (kN)", or the label alone for a pure number. */
export function labelled({ label, unit }: { label: string; unit?: string }): string {
  return unit ? `${label} (${printedUnit(unit)})` : label;
}

/** "1 claim", "12,500 nodes". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text.replace(/^[a-z](?=[a-z]+\b)/, (letter) => letter.toUpperCase());
}

/** The largest of 1, 2 or 5 times a power of ten that is no more than `value`. */
export function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * ([5, 2].find((step) => step * power <= value) ?? 1)).toPrecision(1));
}
