import { nodeCount } from "../../mesh/mesh.ts";
import type { SceneField, SceneFrame } from "../../study/scene.ts";
import type { Body } from "./body.ts";
import { extremesOf, scalarsOf } from "./fields.ts";

export type Range = readonly [low: number, high: number];

export function fieldIn(frame: SceneFrame, name: string): SceneField | undefined {
  return frame.fields.find((field) => field.name === name);
}

/** A field's chosen component at the nodes of a body; NaN if there is no such field. */
export function spreadField(body: Body, field: SceneField | undefined, component: string): Float32Array {
  if (field) return body.spread(scalarsOf(field, component), component);
  return new Float32Array(nodeCount(body.mesh)).fill(Number.NaN);
}

/** An end that is mere rounding beside the other is zero. */
export function denoised([low, high]: Range): Range {
  const noise = 1e-6 * Math.max(Math.abs(low), Math.abs(high));
  return [Math.abs(low) < noise ? 0 : low, Math.abs(high) < noise ? 0 : high];
}

/** The range of the nodes that count, over several frames' values. */
export function rangeOf(frames: readonly Float32Array[], counts: (node: number) => boolean): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of frames) {
    const found = extremesOf(values, counts);
    [low, high] = [Math.min(low, found.low), Math.max(high, found.high)];
  }
  return low <= high ? denoised([low, high]) : [0, 1];
}

/** A range that colours can span. A field that is uniform but for rounding gets the middle colour. */
export function widened([low, high]: Range): Range {
  if (high - low > 1e-5 * Math.abs(high)) return [low, high];
  const margin = 0.01 * Math.abs(low) || 1;
  return [low - margin, low + margin];
}
