import { inRange, type NumberParameter } from "../../../study/parameters.ts";
import { roundDown } from "../../format.ts";

/** A slider stays within this factor of the usual value, unless its declared range is narrow anyway. */
const REACH = 4;
const NARROW = 30;
const STOPS = 100;

function endsOf({ min, max, above, below }: NumberParameter, usual: number): [number, number] {
  const [low, high] = [min ?? above ?? -Infinity, max ?? below ?? Infinity];
  const size = Math.abs(usual) || (Number.isFinite(high - low) ? high - low : 1);
  if (high - low <= NARROW * size) return [low, high];
  const near = usual > 0 && low > 0 ? usual / REACH : Math.min(0, REACH * usual || -size);
  return [
    Math.max(low, usual > 0 ? Math.max(0, near) : near),
    Math.min(high, Math.max(0, REACH * usual || size)),
  ];
}

/**
 * The values at which a number's slider stops: round ones within its range, and the usual one. They
 * are even, or in even ratios where the range spans decades, or crowd to the low end if the usual value is there. Any other value can be typed.
 */
export function stopsOf(parameter: NumberParameter, usual: number): number[] {
  const [low, high] = endsOf(parameter, usual);
  const stops = new Set([low, usual, high]);
  if (low > 0 && high / low > NARROW) {
    for (let i = 1; i < STOPS; i++) stops.add(Number((low * (high / low) ** (i / STOPS)).toPrecision(2)));
  } else if (usual - low < (high - low) / NARROW) {
    for (let i = 1; i < STOPS; i++) {
      const rise = Number(((high - low) * (i / STOPS) ** 2).toPrecision(2));
      stops.add(Number((low + rise).toPrecision(12)));
    }
  } else if (high > low) {
    const step = roundDown((high - low) / STOPS);
    for (let i = Math.ceil(low / step); i * step < high; i++) stops.add(Number((i * step).toPrecision(12)));
  }
  const whole = (stop: number): number => (parameter.integer ? Math.round(stop) : stop);
  return [...new Set([...stops].map(whole))].filter((stop) => inRange(stop, parameter)).sort((a, b) => a - b);
}
