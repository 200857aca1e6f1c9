import { quadratureRule } from "../../mesh/quadrature.ts";

/** A point of the plane onto which two faces are projected. In 2D that plane is a line, and y is 0. */
export type Flat = readonly [x: number, y: number];

export interface WeightedPoint {
  readonly point: Flat;
  readonly weight: number;
}

const LINE_RULE = quadratureRule("bar", 5);
const TRIANGLE_RULE = quadratureRule("tri", 4);

/** Twice the area of triangle abc, positive if it runs anticlockwise. */
function turn(a: Flat, b: Flat, c: Flat): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** The length of an interval or the area of a polygon. */
export function measureOf(shape: readonly Flat[], dimension: number): number {
  if (dimension === 2) return shape.length === 2 ? Math.abs(shape[1][0] - shape[0][0]) : 0;
  let twice = 0;
  for (let i = 2; i < shape.length; i++) twice += turn(shape[0], shape[i - 1], shape[i]);
  return Math.abs(twice) / 2;
}

export function centroidOf(shape: readonly Flat[]): Flat {
  const mean = (axis: number): number => shape.reduce((sum, point) => sum + point[axis], 0) / shape.length;
  return [mean(0), mean(1)];
}

/** Whether an interval or a convex polygon holds a point. */
export function holds(shape: readonly Flat[], point: Flat): boolean {
  if (shape.length === 2) return (point[0] - shape[0][0]) * (point[0] - shape[1][0]) <= 0;
  const sides = shape.map((corner, i) => turn(corner, shape[(i + 1) % shape.length], point));
  const rounding = 1e-9 * measureOf(shape, 3);
  return sides.every((side) => side >= -rounding) || sides.every((side) => side <= rounding);
}

/** The part of `shape` inside `window`: an ascending interval, or an anticlockwise convex polygon. */
export function clip(shape: readonly Flat[], window: readonly Flat[]): readonly Flat[] {
  if (window.length === 2) {
    return shape.map(([x]) => [Math.min(Math.max(x, window[0][0]), window[1][0]), 0]);
  }
  // Sutherland and Hodgman: cut by one edge of the window after another.
  let kept = shape;
  for (let edge = 0; edge < window.length && kept.length > 0; edge++) {
    const from = window[edge];
    const to = window[(edge + 1) % window.length];
    const next: Flat[] = [];
    for (let i = 0; i < kept.length; i++) {
      const a = kept[i];
      const b = kept[(i + 1) % kept.length];
      const sideA = turn(from, to, a);
      const sideB = turn(from, to, b);
      if (sideA >= 0) next.push(a);
      if (sideA * sideB < 0) {
        const share = sideA / (sideA - sideB);
        next.push([a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]);
      }
    }
    kept = next;
  }
  return kept;
}

/** Quadrature points over an interval or a convex polygon. */
export function integrationPoints(shape: readonly Flat[]): WeightedPoint[] {
  const [a] = shape;
  if (shape.length === 2) {
    const half = (shape[1][0] - a[0]) / 2;
    return LINE_RULE.points.map(([xi], q) => ({
      point: [a[0] + half * (1 + xi), 0],
      weight: Math.abs(half) * LINE_RULE.weights[q],
    }));
  }
  const points: WeightedPoint[] = [];
  const rounding = 1e-12 * measureOf(shape, 3);
  for (let i = 2; i < shape.length; i++) {
    const b = shape[i - 1];
    const c = shape[i];
    const jacobian = Math.abs(turn(a, b, c));
    if (jacobian <= rounding) continue;
    TRIANGLE_RULE.points.forEach(([r, s], q) => {
      const point: Flat = [
        a[0] + r * (b[0] - a[0]) + s * (c[0] - a[0]),
        a[1] + r * (b[1] - a[1]) + s * (c[1] - a[1]),
      ];
      points.push({ point, weight: jacobian * TRIANGLE_RULE.weights[q] });
    });
  }
  return points;
}
