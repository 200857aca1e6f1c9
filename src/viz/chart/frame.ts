import { scaleLinear, scaleLog } from "d3-scale";
import type { Axis } from "../../study/scene.ts";
import { INK, MUTED, SANS } from "../colours.ts";
import { formatNumber, labelled, powerOfTen, printedUnit } from "../format.ts";
import { type Content, html, type Markup } from "../html.ts";
import { svgProse } from "../prose.ts";

export const LINE_HEIGHT = 16;
/** Generous mean widths in the 12 px type, whatever the font, so that labels are never clipped. */
const CHARACTER_WIDTH = 6.6;
const WIDE_WIDTH = 7.9;

/** Anything smaller counts as zero: its ticks would underflow. */
const TINY = 1e-200;

export function textWidth(text: string): number {
  const wide = text.replace(/[^\d\p{Lu}mw−×=%]/gu, "").length;
  return WIDE_WIDTH * wide + CHARACTER_WIDTH * (text.length - wide);
}

export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && textWidth(`${lines[last]} ${word}`) <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** An axis before it is given a place: a share from 0 to 1 for each value, and its ticks. */
export interface Ruler {
  readonly share: (value: number) => number;
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  readonly tickWidth: number;
}

export function fitsAxis(axis: Axis, value: number | null): value is number {
  return Number.isFinite(value) && (!axis.log || (value as number) > TINY);
}

export function extentOf(axis: Axis, values: readonly (number | null)[]): [number, number] {
  const usable = values.filter((value) => fitsAxis(axis, value));
  if (usable.length === 0) return axis.log ? [1, 10] : [0, 1];
  const least = usable.reduce((a, b) => Math.min(a, b));
  const high = usable.reduce((a, b) => Math.max(a, b));
  // An axis that starts a hair above zero starts at zero.
  const low = !axis.log && least > 0 && least < 0.02 * high ? 0 : least;
  if (high - low > 1e-9 * Math.abs(high) + TINY) return [low, high];
  const margin = Math.abs(high) > TINY ? 0.1 * Math.abs(high) : 1;
  return [low - margin, high + margin];
}

/** `margin` is the share of the extent left clear at each end, unless the end is zero. */
export function rulerOf(axis: Axis, [low, high]: [number, number], count: number, margin: number): Ruler {
  const scale = (axis.log ? scaleLog() : scaleLinear()).domain([low, high]);
  scale.domain([low === 0 ? 0 : scale.invert(-margin), high === 0 ? 0 : scale.invert(1 + margin)]);
  const values = axis.log
    ? logTicks(scale.domain(), count)
    : (angleTicks(axis, scale.domain(), count) ?? scale.ticks(count));
  const powers = axis.log && values.some((value) => value < 1e-3 || value > 1e4) && high / low > 100;
  const ticks = values.map((value) => {
    const text = formatNumber(value, 10);
    return {
      value,
      text: powers && /^[0.]*1(0*$|×)/.test(text) ? powerOfTen(Math.round(Math.log10(value))) : text,
    };
  });
  return { share: scale, ticks, tickWidth: Math.max(0, ...ticks.map(({ text }) => textWidth(text))) };
}

/** A wide span of degrees is marked in parts of a right angle. */
function angleTicks({ unit }: Axis, [low, high]: number[], count: number): number[] | undefined {
  const step = [30, 45, 90, 180].find((degrees) => (high - low) / degrees <= count + 1);
  if (printedUnit(unit) !== "°" || high - low < 120 || !step) return undefined;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => step * (first + i));
}

function logTicks([low, high]: number[], count: number): number[] {
  if (high / low < 8) return scaleLinear().domain([low, high]).ticks(count);
  const decades = Math.log10(high / low);
  const steps = 3 * decades <= count + 3 ? [1, 2, 5] : [1];
  const stride = Math.ceil(decades / (count + 1));
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power += stride) {
    ticks.push(...steps.map((step) => Number(`${step}e${power}`)));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}

/** The plot's area in the picture, with its axes drawn. */
export interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  /** Where the axis title ends. */
  readonly foot: number;
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  readonly axes: Markup;
}

export function plotHeight(width: number): number {
  return Math.round(Math.min(300, Math.max(180, 0.52 * width)));
}

/** Lines of text centred on a point and turned by `angle` about it. */
export function axisTitle(lines: readonly string[], x: number, y: number, angle = 0): Markup {
  const rows = lines.map((line, i) => html`<text y="${i * LINE_HEIGHT}">${svgProse(line)}</text>`);
  return html`<g transform="translate(${x} ${y}) rotate(${angle})" text-anchor="middle">${rows}</g>`;
}

export function frameOf(
  axes: { x: Axis; y: Axis },
  across: Ruler,
  up: Ruler,
  width: number,
  aside = 0,
): Frame {
  const top = 10;
  const bottom = top + plotHeight(width);
  const yTitle = wrapped(labelled(axes.y), bottom - top + 20);
  const left = Math.round(yTitle.length * LINE_HEIGHT + up.tickWidth + 16);
  const right = Math.round(width - Math.max(aside, across.tickWidth / 2 + 1, 8));
  const xTitle = wrapped(labelled(axes.x), right - left);
  const x = (value: number): number => Number((left + (right - left) * across.share(value)).toFixed(2));
  const y = (value: number): number => Number((bottom - (bottom - top) * up.share(value)).toFixed(2));
  const every = Math.ceil((across.ticks.length * (across.tickWidth + 6)) / (right - left));
  const xTicks = across.ticks.map(
    ({ value, text }, i) =>
      html`<path d="M${x(value)} ${bottom}v4" stroke="${MUTED}"/>${
        i % every === 0 && html`<text x="${x(value)}" y="${bottom + 18}" text-anchor="middle">${text}</text>`
      }`,
  );
  const yTicks = up.ticks.map(
    ({
      value,
      text,
    }) => html`<path d="M${left} ${y(value)}H${right}" stroke="${value === 0 ? "#b9bfc6" : "#e9ebee"}"/>
      <text x="${left - 7}" y="${y(value) + 4}" text-anchor="end">${text}</text>`,
  );
  const drawn = html`<g fill="${MUTED}">${yTicks}${xTicks}</g>
    <path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="${MUTED}"/>
    ${axisTitle(xTitle, (left + right) / 2, bottom + 38)}${axisTitle(yTitle, 13, (top + bottom) / 2, -90)}`;
  return { left, right, top, bottom, foot: bottom + 28 + xTitle.length * LINE_HEIGHT, x, y, axes: drawn };
}

/** A point of the picture, and what to say when the pointer is near it. */
export interface Reading {
  readonly x: number;
  readonly y: number;
  readonly text: () => string;
}

export interface Drawing {
  /** A whole SVG document, which needs no style sheet. */
  readonly svg: Markup;
  readonly readings: readonly Reading[];
}

export function svgDocument(title: string, width: number, height: number, content: Content): Markup {
  return html`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
    viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}" font-family="${SANS}" font-size="12"
    fill="${INK}">${content}</svg>`;
}
