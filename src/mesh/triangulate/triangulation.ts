import Delaunator from "delaunator";
import type { Point } from "../mesh.ts";
import type { Segment, Skeleton } from "./skeleton.ts";

/** Triangle t owns the half-edges 3t, 3t + 1 and 3t + 2, which run clockwise. */
export function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

export function triangleOf(edge: number): number {
  return Math.floor(edge / 3);
}

/** The loops that enclose a triangle. Loop 0 is the outline. */
export type Zone = readonly number[];

/** Crossing a side enters its loop, or leaves it. */
function beyond(zone: Zone, { stretch }: Segment): Zone {
  const loops = new Set(zone);
  for (const { loop } of stretch.sides) if (!loops.delete(loop)) loops.add(loop);
  return [...loops];
}

/** A Delaunay triangulation of a skeleton's vertices in which every segment is an edge. */
export class Triangulation {
  readonly skeleton: Skeleton;
  /** The vertex at which each half-edge starts. */
  readonly starts: Uint32Array;
  /** The opposite of each half-edge, or −1 on the frame. */
  readonly twins: Int32Array;
  /** The segment along each half-edge, or −1. */
  readonly segmentAt: Int32Array;
  readonly zones: Zone[];
  /** Whether each triangle belongs to the body. */
  readonly solid: Uint8Array;
  /** For each triangle, its circumcentre's x and y and its circumradius. */
  readonly circles: Float64Array;

  /** Splits segments until all of them appear. */
  constructor(skeleton: Skeleton, isSolid: (zone: Zone) => boolean) {
    this.skeleton = skeleton;
    for (;;) {
      const { triangles, halfedges } = new Delaunator(Float64Array.from(skeleton.coordinates));
      [this.starts, this.twins] = [triangles, halfedges];
      this.segmentAt = new Int32Array(triangles.length).fill(-1);
      const missing = this.findSegments();
      if (missing.length === 0) break;
      for (const segment of missing) skeleton.split(segment);
    }
    this.zones = this.flood();
    this.solid = Uint8Array.from(this.zones, (zone) => Number(isSolid(zone)));
    this.circles = new Float64Array(this.starts.length);
    for (let triangle = 0; triangle < this.solid.length; triangle++) this.circumscribe(triangle);
  }

  length(edge: number): number {
    const { coordinates } = this.skeleton;
    const [a, b] = [2 * this.starts[edge], 2 * this.starts[nextEdge(edge)]];
    return Math.sqrt((coordinates[a] - coordinates[b]) ** 2 + (coordinates[a + 1] - coordinates[b + 1]) ** 2);
  }

  /** The angle at the start of a half-edge. */
  angle(edge: number): number {
    const [a, opposite, b] = [edge, nextEdge(edge), nextEdge(nextEdge(edge))].map((own) => this.length(own));
    return Math.acos(Math.max(-1, Math.min(1, (a * a + b * b - opposite * opposite) / (2 * a * b))));
  }

  /** abc/4R */
  area(triangle: number): number {
    const edge = 3 * triangle;
    return (this.length(edge) * this.length(edge + 1) * this.length(edge + 2)) / (4 * this.circles[edge + 2]);
  }

  centroid(triangle: number): Point {
    const { coordinates } = this.skeleton;
    const [a, b, c] = this.starts.subarray(3 * triangle, 3 * triangle + 3);
    return [0, 1].map(
      (axis) => (coordinates[2 * a + axis] + coordinates[2 * b + axis] + coordinates[2 * c + axis]) / 3,
    );
  }

  /** Fills `segmentAt`, and returns the segments that are not edges. */
  private findSegments(): number[] {
    const { starts, twins } = this;
    const { segments, vertexCount } = this.skeleton;
    const begins = new Uint8Array(vertexCount);
    const missing = new Map<number, number>();
    segments.forEach(({ vertices: [from, to] }, index) => {
      begins[from] = 1;
      missing.set(from * vertexCount + to, index);
    });
    for (let edge = 0; edge < starts.length; edge++) {
      if (!begins[starts[edge]]) continue;
      const key = starts[edge] * vertexCount + starts[nextEdge(edge)];
      const segment = missing.get(key);
      if (segment === undefined) continue;
      this.segmentAt[edge] = this.segmentAt[twins[edge]] = segment;
      missing.delete(key);
    }
    return [...missing.values()];
  }

  /** Spreads inwards from the frame. */
  private flood(): Zone[] {
    const zones = new Array<Zone>(this.starts.length / 3);
    const pending = [triangleOf(this.twins.indexOf(-1))];
    zones[pending[0]] = [];
    for (let triangle = pending.pop(); triangle !== undefined; triangle = pending.pop()) {
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        const neighbour = triangleOf(this.twins[edge]);
        if (neighbour < 0 || zones[neighbour]) continue;
        const segment = this.segmentAt[edge];
        zones[neighbour] =
          segment < 0 ? zones[triangle] : beyond(zones[triangle], this.skeleton.segments[segment]);
        pending.push(neighbour);
      }
    }
    return zones;
  }

  private circumscribe(triangle: number): void {
    const { starts, circles } = this;
    const { coordinates } = this.skeleton;
    const at = 3 * triangle;
    const x = coordinates[2 * starts[at]];
    const y = coordinates[2 * starts[at] + 1];
    const ux = coordinates[2 * starts[at + 1]] - x;
    const uy = coordinates[2 * starts[at + 1] + 1] - y;
    const vx = coordinates[2 * starts[at + 2]] - x;
    const vy = coordinates[2 * starts[at + 2] + 1] - y;
    const half = 0.5 / (ux * vy - uy * vx);
    const dx = (vy * (ux * ux + uy * uy) - uy * (vx * vx + vy * vy)) * half;
    const dy = (ux * (vx * vx + vy * vy) - vx * (ux * ux + uy * uy)) * half;
    circles[at] = x + dx;
    circles[at + 1] = y + dy;
    circles[at + 2] = Math.sqrt(dx * dx + dy * dy);
  }
}
