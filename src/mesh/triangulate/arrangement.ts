import { InputError } from "../../support/errors.ts";
import { formatPoint } from "../../support/vectors.ts";
import type { Curve } from "../curves.ts";
import { requirePoint } from "../limits.ts";
import type { Point } from "../mesh.ts";
import { distance, dot, norm, scale, subtract } from "../vectors.ts";

/** A curve as the user gave it: a side of one of the closed loops. */
export interface Side {
  readonly curve: Curve;
  readonly loop: number;
  readonly name?: string;
}

/** A piece of curve between two corners. Several sides may run along it. */
export interface Stretch {
  readonly curve: Curve;
  readonly ends: readonly [number, number];
  readonly sides: Side[];
}

/** Curves cut wherever they meet, so that stretches touch only at corners. */
export interface Arrangement {
  readonly corners: readonly Point[];
  readonly stretches: readonly Stretch[];
  /** The least x and y, then the greatest. */
  readonly box: Box;
  /** Points closer than this are one. */
  readonly tolerance: number;
}

type Box = readonly number[];

/** A side with boxes that hold each of its equal parts, and the whole. */
interface BoxedSide extends Side {
  readonly parts: readonly Box[];
  readonly box: Box;
}

const MAX_CURVES = 5000;
const PARTS = 32;
const NEWTON_STEPS = 20;
/** Curves that meet at a smaller angle, in radians, run along each other and do not cross. */
const GRAZING = 1e-3;
const RELATIVE_TOLERANCE = 1e-7;

function boxAround(points: readonly Point[], margin = 0): Box {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return [
    Math.min(...xs) - margin,
    Math.min(...ys) - margin,
    Math.max(...xs) + margin,
    Math.max(...ys) + margin,
  ];
}

function unite(boxes: readonly Box[]): Box {
  return boxAround(boxes.flatMap((box) => [box.slice(0, 2), box.slice(2)]));
}

function overlap(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

function withBoxes(side: Side): BoxedSide {
  const points = Array.from({ length: PARTS + 1 }, (_, i) => side.curve(i / PARTS));
  for (const point of points) requirePoint("A point of a curve", point, 2);
  const parts = points.slice(1).map((end, i) => boxAround([points[i], end], distance(points[i], end) / 8));
  return { ...side, parts, box: unite(parts) };
}

function clamp(t: number): number {
  return Math.min(Math.max(t, 0), 1);
}

function velocity(curve: Curve, t: number): Point {
  const [before, after] = [clamp(t - 1e-5), clamp(t + 1e-5)];
  return scale(subtract(curve(after), curve(before)), 1 / (after - before));
}

function cross(a: Point, b: Point): number {
  return a[0] * b[1] - a[1] * b[0];
}

/** The middles of the parts of a side that reach into a box: where Newton's method starts. */
function startsIn({ parts }: BoxedSide, box: Box): number[] {
  return parts.flatMap((part, i) => (overlap(part, box) ? [(i + 0.5) / PARTS] : []));
}

/** Newton's method on a(s) = b(t). */
function crossingNear(a: Curve, b: Curve, start: Point, tolerance: number): Point | undefined {
  let [s, t] = start;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const [u, v, gap] = [velocity(a, s), velocity(b, t), subtract(b(t), a(s))];
    const sine = cross(u, v);
    if (!(Math.abs(sine) > GRAZING * norm(u) * norm(v))) return undefined;
    if (norm(gap) < 1e-4 * tolerance) return a(s);
    [s, t] = [clamp(s + cross(gap, v) / sine), clamp(t + cross(gap, u) / sine)];
  }
  return undefined;
}

function* crossings(a: BoxedSide, b: BoxedSide, tolerance: number): Generator<Point> {
  for (const s of startsIn(a, b.box)) {
    for (const t of startsIn(b, a.parts[Math.floor(s * PARTS)])) {
      const point = crossingNear(a.curve, b.curve, [s, t], tolerance);
      if (point) yield point;
    }
  }
}

/** Where a side passes through a point, if it does. */
function passage(side: BoxedSide, point: Point, tolerance: number): number | undefined {
  for (let t of startsIn(side, boxAround([point]))) {
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const along = velocity(side.curve, t);
      t = clamp(t + (dot(subtract(point, side.curve(t)), along) / dot(along, along) || 0));
    }
    if (distance(side.curve(t), point) <= tolerance) return t;
  }
  return undefined;
}

/** A side's stretches, between its own ends and every other corner that lies on it. */
function cut(
  side: BoxedSide,
  ends: readonly number[],
  corners: readonly Point[],
  tolerance: number,
): Stretch[] {
  const stops = ends.map((corner, t) => ({ corner, t }));
  const { box } = side;
  corners.forEach((point, corner) => {
    if (point[0] < box[0] || point[0] > box[2] || point[1] < box[1] || point[1] > box[3]) return;
    const t = ends.includes(corner) ? undefined : passage(side, point, tolerance);
    if (t !== undefined) stops.push({ corner, t });
  });
  stops.sort((a, b) => a.t - b.t);
  return stops.slice(1).map((to, i) => ({
    curve: (t) => side.curve((1 - t) * stops[i].t + t * to.t),
    ends: [stops[i].corner, to.corner],
    sides: [side],
  }));
}

/** Stretches that coincide become one, which lists all their sides. */
function withoutRepeats(stretches: readonly Stretch[], tolerance: number): Stretch[] {
  const byEnds = new Map<string, Stretch[]>();
  for (const stretch of stretches) {
    const key = String(stretch.ends.toSorted((a, b) => a - b));
    const rivals = byEnds.get(key) ?? [];
    const twin = rivals.find(
      ({ curve }) => passage(withBoxes({ curve, loop: 0 }), stretch.curve(0.5), tolerance) !== undefined,
    );
    if (twin) twin.sides.push(...stretch.sides);
    else byEnds.set(key, [...rivals, stretch]);
  }
  return [...byEnds.values()].flat();
}

/** A loop is closed when an even number of its stretches end at each corner. */
function requireClosed(
  stretches: readonly Stretch[],
  corners: readonly Point[],
  loops: readonly string[],
): void {
  const loose = loops.map(() => new Set<number>());
  for (const { ends, sides } of stretches) {
    for (const { loop } of sides) for (const end of ends) if (!loose[loop].delete(end)) loose[loop].add(end);
  }
  const open = loose.findIndex((ends) => ends.size > 0);
  if (open < 0) return;
  const [first, second] = [...loose[open]].map((corner) => corners[corner]);
  throw new InputError(
    `${loops[open]} is not closed: it has loose ends at ${formatPoint(first)} and ${formatPoint(second)}, ${Number(distance(first, second).toPrecision(2))} apart. Join them.`,
  );
}

/** `loops` holds what messages call each loop. */
export function arrange(given: readonly Side[], loops: readonly string[]): Arrangement {
  if (given.length > MAX_CURVES) {
    throw new InputError(`The outlines have ${given.length} curves; the limit is ${MAX_CURVES}.`);
  }
  const boxed = given.map(withBoxes);
  const box = unite(boxed.map((side) => side.box));
  const tolerance = RELATIVE_TOLERANCE * Math.hypot(box[2] - box[0], box[3] - box[1]);
  const sides = boxed.filter(
    (side) => Math.hypot(side.box[2] - side.box[0], side.box[3] - side.box[1]) > tolerance,
  );

  const corners: Point[] = [];
  const cornerAt = (point: Point): number => {
    const known = corners.findIndex(
      (corner) => Math.abs(corner[0] - point[0]) <= tolerance && distance(corner, point) <= tolerance,
    );
    return known >= 0 ? known : corners.push(point) - 1;
  };
  const ends = sides.map(({ curve }) => [cornerAt(curve(0)), cornerAt(curve(1))]);
  for (let i = 0; i < sides.length; i++) {
    for (let j = 0; j < i; j++) {
      if (!overlap(sides[i].box, sides[j].box)) continue;
      for (const point of crossings(sides[i], sides[j], tolerance)) cornerAt(point);
    }
  }
  const pieces = sides.flatMap((side, i) => cut(side, ends[i], corners, tolerance));
  requireClosed(pieces, corners, loops);
  return { corners, stretches: withoutRepeats(pieces, tolerance), box, tolerance };
}
