import { cross, dot } from "../support/vectors.ts";
import type { Mesh, Point } from "./mesh.ts";

// These keep a point's own number of coordinates, two or three.
export { cross, dot };

export function add(a: Point, b: Point, factor = 1): number[] {
  return a.map((value, axis) => value + factor * b[axis]);
}

export function subtract(a: Point, b: Point): number[] {
  return add(a, b, -1);
}

export function scale(a: Point, factor: number): number[] {
  return a.map((value) => value * factor);
}

export function norm(a: Point): number {
  return Math.sqrt(dot(a, a));
}

export function unit(a: Point): number[] {
  return scale(a, 1 / norm(a));
}

export function distance(a: Point, b: Point): number {
  return norm(subtract(a, b));
}

export function lerp(a: Point, b: Point, t: number): number[] {
  return a.map((value, axis) => (value === b[axis] ? value : (1 - t) * value + t * b[axis]));
}

/** The corners of the smallest box that holds every node. */
export function boundingBox({ coordinates, dimension }: Mesh): { min: number[]; max: number[] } {
  const min = new Array<number>(dimension).fill(Infinity);
  const max = new Array<number>(dimension).fill(-Infinity);
  for (let i = 0; i < coordinates.length; i++) {
    min[i % dimension] = Math.min(min[i % dimension], coordinates[i]);
    max[i % dimension] = Math.max(max[i % dimension], coordinates[i]);
  }
  return { min, max };
}
