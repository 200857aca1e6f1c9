import { hydrostaticPressure, vonMises } from "../../fem/results/invariants.ts";
import type { SceneField } from "../../study/scene.ts";

/** A number from the components at a node. */
type Reduction = (values: ArrayLike<number>, node: number) => number;

/**
 * The largest (k = 0) or smallest (k = 1) principal value, by the trigonometric root of the cubic:
 * λ = m + 2r·cos(θ + 2πk/3), where m is the mean, 6r² = s:s of the deviator, and cos 3θ = det s / 2r³.
 */
function principal(k: 0 | 1, shear: number): Reduction {
  return (values, node) => {
    const at = 6 * node;
    const mean = -hydrostaticPressure(values, node);
    const [a, b, c] = [values[at] - mean, values[at + 1] - mean, values[at + 2] - mean];
    const [d, e, f] = [shear * values[at + 3], shear * values[at + 4], shear * values[at + 5]];
    const r = Math.sqrt((a * a + b * b + c * c + 2 * (d * d + e * e + f * f)) / 6);
    if (r === 0) return mean;
    const determinant = a * b * c + 2 * d * e * f - a * f * f - b * e * e - c * d * d;
    const theta = Math.acos(Math.max(-1, Math.min(1, determinant / (2 * r ** 3)))) / 3;
    return mean + 2 * r * Math.cos(theta + (2 * Math.PI * k) / 3);
  };
}

function magnitude(width: number): Reduction {
  return (values, node) => {
    let squares = 0;
    for (let i = width * node; i < width * (node + 1); i++) squares += values[i] * values[i];
    return Math.sqrt(squares);
  };
}

/** All that can be shown of a field, by name. A scalar's one choice is "". */
export function choicesOf({ components = [], engineeringShear }: SceneField): Map<string, Reduction> {
  const width = components.length;
  if (width === 0) return new Map([["", (values, node) => values[node]]]);
  const own = components.map((name, k): [string, Reduction] => [
    name,
    (values, node) => values[width * node + k],
  ]);
  if (width > 1 && components.every((name) => name.length === 1))
    return new Map([["magnitude", magnitude(width)], ...own]);
  if (components.join() !== "xx,yy,zz,xy,xz,yz") return new Map(own);
  const [most, least] = ([0, 1] as const).map((k) => principal(k, engineeringShear ? 0.5 : 1));
  const principals: [string, Reduction][] = [
    ["max principal", most],
    ["min principal", least],
  ];
  if (engineeringShear) return new Map([...principals, ...own]);
  const maxShear: Reduction = (values, node) => (most(values, node) - least(values, node)) / 2;
  return new Map([
    ["von Mises", vonMises],
    ...own,
    ...principals,
    ["max shear", maxShear],
    ["pressure", hydrostaticPressure],
  ]);
}

/** One number for each node; NaN if the field has no such choice. */
export function scalarsOf(field: SceneField, choice: string): Float32Array {
  const scalars = new Float32Array(field.values.length / (field.components?.length || 1));
  const reduce = choicesOf(field).get(choice);
  for (let node = 0; node < scalars.length; node++)
    scalars[node] = reduce ? reduce(field.values, node) : Number.NaN;
  return scalars;
}

export interface Extremes {
  low: number;
  high: number;
  /** The nodes where they are; −1 if no node has a value. */
  lowNode: number;
  highNode: number;
}

export function extremesOf(values: Float32Array, counts: (node: number) => boolean): Extremes {
  const found = { low: Infinity, high: -Infinity, lowNode: -1, highNode: -1 };
  for (let node = 0; node < values.length; node++) {
    const value = values[node];
    if ((value >= found.low && value <= found.high) || !Number.isFinite(value) || !counts(node)) continue;
    if (value < found.low) [found.low, found.lowNode] = [value, node];
    if (value > found.high) [found.high, found.highNode] = [value, node];
  }
  return found;
}
