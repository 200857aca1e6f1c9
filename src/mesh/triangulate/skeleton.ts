import { InputError } from "../../support/errors.ts";
import { formatPoint } from "../../support/vectors.ts";
import type { Point } from "../mesh.ts";
import { distance, dot, subtract } from "../vectors.ts";
import type { Arrangement, Stretch } from "./arrangement.ts";

/** The wanted length of edges near a point. */
export type SizeField = (point: Point) => number;

/** A chord of a stretch, which must become an edge of the mesh. */
export interface Segment {
  readonly stretch: Stretch;
  readonly vertices: readonly [number, number];
  /** The curve's parameter at each vertex. */
  readonly span: readonly [number, number];
  /** The point of the curve that is equally far from both vertices. */
  readonly middle: Point;
  /** The angle from the chord to the curve at its ends, positive if the curve lies to the left. */
  readonly bulge: number;
}

const MAX_VERTICES = 1_000_000;
/** A circle has 16 edges or more, and quadratic edges then hold its area within 0.005 %. */
const MAX_TURN = Math.PI / 8;

export function requireFewVertices(count: number): void {
  if (count <= MAX_VERTICES) return;
  throw new InputError(
    `That triangulation would have over ${MAX_VERTICES} vertices, the limit. Give a larger size.`,
  );
}

/** On a circle, the tangent leaves the chord at twice the angle at which the arc's middle is seen. */
function bulgeOf(from: Point, middle: Point, to: Point): number {
  const [chord, half] = [subtract(to, from), subtract(middle, from)];
  return 2 * Math.atan2(chord[0] * half[1] - chord[1] * half[0], dot(chord, half));
}

/** The parameters that cut a stretch into edges of about the wanted size, none turning too far. */
function divide({ curve }: Stretch, size: SizeField): number[] {
  const samples = [{ t: 0, edges: 0 }];
  let turn = 0;
  const walk = (from: number, to: number): void => {
    const [start, middle, end] = [from, (from + to) / 2, to].map(curve);
    const edges = distance(start, end) / size(middle);
    requireFewVertices(samples[samples.length - 1].edges + edges);
    if (to - from > 1 / 32 || edges > 0.5) {
      walk(from, (from + to) / 2);
      walk((from + to) / 2, to);
      return;
    }
    const bend = 2 * Math.abs(bulgeOf(start, middle, end));
    turn += bend;
    samples.push({ t: to, edges: samples[samples.length - 1].edges + Math.max(edges, bend / MAX_TURN) });
  };
  walk(0, 1);
  const total = samples[samples.length - 1].edges;
  // A curved stretch needs a vertex of its own, or it could share its chord with another.
  const count = Math.max(Math.ceil(total - 1e-6), turn > 1e-6 ? 2 : 1);
  const cuts = [0];
  for (let i = 1; cuts.length < count; ) {
    const [wanted, before, after] = [(total * cuts.length) / count, samples[i - 1], samples[i]];
    if (after.edges < wanted) i++;
    else
      cuts.push(before.t + ((after.t - before.t) * (wanted - before.edges)) / (after.edges - before.edges));
  }
  return [...cuts, 1];
}

/** The parameter at which `excess`, negative at the start of a span and positive at its end, is zero. */
function bisect({ curve }: Stretch, span: Segment["span"], excess: (point: Point) => number): number {
  let [low, high] = span;
  const enough = 1e-9 * distance(curve(low), curve(high));
  for (let step = 0; step < 40; step++) {
    const found = excess(curve((low + high) / 2));
    if (Math.abs(found) <= enough) break;
    if (found < 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return (low + high) / 2;
}

/** The vertices of a mesh in the making, and the segments that stand for its curves. */
export class Skeleton {
  /** x and y of each vertex. The arrangement's corners come first. */
  readonly coordinates: number[] = [];
  readonly segments: Segment[] = [];
  /** The stretch on which a vertex lies, unless it is a corner or lies on none. */
  readonly stretchOf = new Map<number, Stretch>();
  readonly cornerCount: number;
  private readonly tolerance: number;

  constructor({ corners, stretches, box, tolerance }: Arrangement, size: SizeField) {
    this.cornerCount = corners.length;
    this.tolerance = tolerance;
    for (const corner of corners) this.add(corner);
    // A frame far outside keeps the rows of points on straight sides off the convex hull.
    const margin = Math.max(box[2] - box[0], box[3] - box[1]);
    for (const x of [box[0] - margin, box[2] + margin]) {
      for (const y of [box[1] - margin, box[3] + margin]) this.add([x, y]);
    }
    for (const stretch of stretches) {
      const cuts = divide(stretch, size);
      const chain = [
        stretch.ends[0],
        ...cuts.slice(1, -1).map((t) => this.addOn(stretch, t)),
        stretch.ends[1],
      ];
      for (let i = 1; i < cuts.length; i++) {
        this.segments.push(this.segment(stretch, [chain[i - 1], chain[i]], [cuts[i - 1], cuts[i]]));
      }
    }
  }

  get vertexCount(): number {
    return this.coordinates.length / 2;
  }

  point(vertex: number): Point {
    return [this.coordinates[2 * vertex], this.coordinates[2 * vertex + 1]];
  }

  add([x, y]: Point): number {
    requireFewVertices(this.vertexCount);
    return this.coordinates.push(x, y) / 2 - 1;
  }

  /**
   * Halves a segment. Beside a corner it is cut a power of two away from it, so that curves that meet
   * sharply get vertices on the same circles and stop splitting each other (Ruppert's concentric shells).
   */
  split(index: number): void {
    const { stretch, vertices, span } = this.segments[index];
    const [from, to] = vertices.map((vertex) => this.point(vertex));
    const length = distance(from, to);
    if (length < this.tolerance) {
      throw new InputError(
        `The outlines touch or form a cusp near ${formatPoint(from)}, where no triangle fits. Leave a gap there, or let them meet at an angle.`,
      );
    }
    const shell = 2 ** Math.round(Math.log2(length / 2));
    const [first, last] = vertices.map((vertex) => vertex < this.cornerCount);
    const t = bisect(stretch, span, (point) => {
      if (first === last) return distance(point, from) - distance(point, to);
      return first ? distance(point, from) - shell : shell - distance(point, to);
    });
    const vertex = this.addOn(stretch, t);
    this.segments[index] = this.segment(stretch, [vertices[0], vertex], [span[0], t]);
    this.segments.push(this.segment(stretch, [vertex, vertices[1]], [t, span[1]]));
  }

  /**
   * Whether two vertices face each other across a sharp corner, on one shell. Refining a triangle on
   * that edge would only repeat it nearer the corner (Miller, Pav and Walkington).
   */
  spansSharpCorner(a: number, b: number): boolean {
    const [one, other] = [this.stretchOf.get(a), this.stretchOf.get(b)];
    if (!one || !other || one === other) return false;
    return one.ends.some((corner) => {
      const [reach, otherReach] = [a, b].map((vertex) => distance(this.point(vertex), this.point(corner)));
      const sharp = distance(this.point(a), this.point(b)) < 0.8 * reach;
      return other.ends.includes(corner) && sharp && Math.abs(reach - otherReach) < 0.01 * reach;
    });
  }

  private addOn(stretch: Stretch, t: number): number {
    const vertex = this.add(stretch.curve(t));
    this.stretchOf.set(vertex, stretch);
    return vertex;
  }

  private segment(stretch: Stretch, vertices: Segment["vertices"], span: Segment["span"]): Segment {
    const [from, to] = vertices.map((vertex) => this.point(vertex));
    const middle = stretch.curve(
      bisect(stretch, span, (point) => distance(point, from) - distance(point, to)),
    );
    return { stretch, vertices, span, middle, bulge: bulgeOf(from, middle, to) };
  }
}
