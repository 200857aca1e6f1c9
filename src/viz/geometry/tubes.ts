import { Vector3 } from "three";

const FACETS = 12;

export interface Tubes {
  readonly points: Float32Array;
  readonly normals: Float32Array;
  readonly triangles: number[];
  /** For each vertex, the point of the centre line that it stands round. */
  readonly sampleOf: number[];
}

/** The ends of segments that meet no other. */
export function freeEndsOf(centres: Float32Array, segments: readonly number[]): Set<number> {
  const alone = new Map<string, number>();
  for (const end of segments) {
    const place = centres.subarray(3 * end, 3 * end + 3).join();
    alone.set(place, alone.has(place) ? -1 : end);
  }
  return new Set([...alone.values()].filter((end) => end >= 0));
}

/** A round tube about each segment, given as a pair of indices into `centres`, with a lid on each of `freeEnds`. */
export function tubesAround(
  centres: Float32Array,
  segments: readonly number[],
  radius: number,
  freeEnds: ReadonlySet<number>,
): Tubes {
  const points = new Float32Array(3 * FACETS * (segments.length + freeEnds.size));
  const normals = new Float32Array(points.length);
  const triangles: number[] = [];
  const sampleOf: number[] = [];
  const [tangent, spoke, point] = [new Vector3(), new Vector3(), new Vector3()];

  /** `side` is −1 at a segment's start and 1 at its end. Returns the ring's first vertex. */
  function addRing(centre: number, side: number, normal: Vector3): number {
    for (let facet = 0; facet < FACETS; facet++) {
      const offset = 3 * (sampleOf.push(centre) - 1);
      point.fromArray(centres, 3 * centre).addScaledVector(spoke, radius);
      // A slight overlap closes the wedge that opens between segments on the outside of a bend.
      point.addScaledVector(tangent, 0.1 * side * radius).toArray(points, offset);
      normal.toArray(normals, offset);
      spoke.applyAxisAngle(tangent, (2 * Math.PI) / FACETS);
    }
    return sampleOf.length - FACETS;
  }

  function addLid(centre: number, side: number): void {
    const first = addRing(centre, side, tangent);
    for (let facet = 2; facet < FACETS; facet++) triangles.push(first, first + facet - 1, first + facet);
  }

  for (let i = 0; i < segments.length; i += 2) {
    const [from, to] = [segments[i], segments[i + 1]];
    tangent
      .fromArray(centres, 3 * to)
      .sub(point.fromArray(centres, 3 * from))
      .normalize();
    spoke
      .set(0, 0, 0)
      .setComponent(Math.abs(tangent.z) < 0.9 ? 2 : 0, 1)
      .cross(tangent)
      .normalize();
    const [start, end] = [addRing(from, -1, spoke), addRing(to, 1, spoke)];
    for (let facet = 0; facet < FACETS; facet++) {
      const next = (facet + 1) % FACETS;
      triangles.push(start + facet, start + next, end + facet, start + next, end + next, end + facet);
    }
    if (freeEnds.has(from)) addLid(from, -1);
    if (freeEnds.has(to)) addLid(to, 1);
  }
  return { points, normals, triangles, sampleOf };
}
