import { Vector3 } from "three";

const FACETS = 10;

export interface Tubes {
  readonly points: Float32Array;
  readonly normals: Float32Array;
  readonly triangles: number[];
  /** For each vertex, the point of the centre line that it stands round. */
  readonly sampleOf: number[];
}

/** A round tube about each segment, given as a pair of indices into `centres`. */
export function tubesAround(centres: Float32Array, segments: readonly number[], radius: number): Tubes {
  const points = new Float32Array(3 * FACETS * segments.length);
  const normals = new Float32Array(points.length);
  const triangles: number[] = [];
  const sampleOf: number[] = [];
  const [tangent, normal, point] = [new Vector3(), new Vector3(), new Vector3()];
  for (let i = 0; i < segments.length; i += 2) {
    tangent
      .fromArray(centres, 3 * segments[i + 1])
      .sub(point.fromArray(centres, 3 * segments[i]))
      .normalize();
    normal
      .set(0, 0, 0)
      .setComponent(Math.abs(tangent.z) < 0.9 ? 2 : 0, 1)
      .cross(tangent)
      .normalize();
    const first = sampleOf.length;
    for (let facet = 0; facet < FACETS; facet++) {
      normal.applyAxisAngle(tangent, (2 * Math.PI) / FACETS);
      for (const end of [0, 1]) {
        const offset = 3 * (sampleOf.push(segments[i + end]) - 1);
        point.fromArray(centres, 3 * segments[i + end]).addScaledVector(normal, radius);
        // A slight overlap closes the wedge that opens between segments on the outside of a bend.
        point.addScaledVector(tangent, (end - 0.5) * 0.2 * radius).toArray(points, offset);
        normal.toArray(normals, offset);
      }
      const [here, next] = [first + 2 * facet, first + 2 * ((facet + 1) % FACETS)];
      triangles.push(here, next, here + 1, next, next + 1, here + 1);
    }
  }
  return { points, normals, triangles, sampleOf };
}
