import { expect } from "vitest";

/** Every entry lies within `tolerance` times the largest expected one (or times 1, if all are zero). */
export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-9) {
  expect(actual.length).toBe(expected.length);
  const wanted = Array.from(expected);
  const scale = wanted.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const error = wanted.reduce((most, value, i) => Math.max(most, Math.abs(actual[i] - value)), 0);
  const shown = (values) => Array.from(values).slice(0, 8).join(", ");
  expect(error / scale, `${shown(actual)} against ${shown(wanted)}`).toBeLessThanOrEqual(tolerance);
}
