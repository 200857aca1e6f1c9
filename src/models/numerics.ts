/** Small numerical tools that the built-in models share. */

export function radians(angle: number): number {
  return (angle * Math.PI) / 180;
}

export function degrees(angle: number): number {
  return (angle * 180) / Math.PI;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** `count` evenly spaced values, both ends included. */
export function linspace(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));
}

/** The greatest value of a smooth function: the best of `samples` points, refined by golden section. */
export function findPeak(
  f: (x: number) => number,
  from: number,
  to: number,
  samples = 73,
): { at: number; value: number } {
  const grid = linspace(from, to, samples);
  const values = grid.map(f);
  const best = values.indexOf(Math.max(...values));
  let [low, high] = [grid[Math.max(best - 1, 0)], grid[Math.min(best + 1, samples - 1)]];
  for (let narrowing = 0; narrowing < 40; narrowing++) {
    const reach = ((high - low) * (Math.sqrt(5) - 1)) / 2;
    if (f(high - reach) > f(low + reach)) high = low + reach;
    else low = high - reach;
  }
  return { at: (low + high) / 2, value: f((low + high) / 2) };
}

/** A fraction as it stands in a sentence: "4.7 %". */
export function percent(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(2))} %`;
}

/** The mean of y over x by Simpson's rule. Every second x lies midway between its neighbours. */
export function simpsonMean(x: readonly number[], y: readonly number[]): number {
  let integral = 0;
  for (let k = 2; k < x.length; k += 2)
    integral += ((x[k] - x[k - 2]) * (y[k - 2] + 4 * y[k - 1] + y[k])) / 6;
  return integral / (x[x.length - 1] - x[0]);
}
