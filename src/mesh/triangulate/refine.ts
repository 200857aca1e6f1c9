/**
 * Ruppert's Delaunay refinement, in rounds. Each round triangulates afresh, splits the segments that
 * are crowded, and adds the circumcentres of poor triangles whose cavities do not overlap.
 */
import type { Point } from "../mesh.ts";
import { dot, subtract } from "../vectors.ts";
import { requireFewVertices, type SizeField, type Skeleton } from "./skeleton.ts";
import { nextEdge, Triangulation, triangleOf, type Zone } from "./triangulation.ts";

const MIN_ANGLE = (25 * Math.PI) / 180;
/** The largest circumradius over the size. It makes the mean edge about as long as the size. */
const MAX_RADIUS = 0.78;
/** A corner must hold two curved edges that bulge into it, with room to spare. */
const BULGES_IN_A_CORNER = 2.2;
const SMOOTHING_PASSES = 3;

/** Whether the segment along a half-edge is too long for the triangle on that side. */
function isCrowded(mesh: Triangulation, edge: number): boolean {
  const { vertices, bulge } = mesh.skeleton.segments[mesh.segmentAt[edge]];
  const inwards = mesh.starts[edge] === vertices[0] ? -bulge : bulge;
  const [first, second] = [mesh.angle(edge), mesh.angle(nextEdge(edge))];
  // Outside the body it matters only that no vertex lies between the chord and its curve.
  if (!mesh.solid[triangleOf(edge)]) return first + second < inwards;
  return first + second < Math.PI / 2 - 1e-6 || Math.min(first, second) < BULGES_IN_A_CORNER * inwards;
}

/** The triangles that are too large or too thin, largest first. */
function poorTriangles(mesh: Triangulation, size: SizeField): number[] {
  const { circles, starts, skeleton } = mesh;
  const poor: number[] = [];
  let expectedVertices = 0;
  for (let triangle = 0; triangle < mesh.solid.length; triangle++) {
    if (!mesh.solid[triangle]) continue;
    const radius = circles[3 * triangle + 2];
    const wanted = size(mesh.centroid(triangle));
    // One sample may overrate a large triangle's share, so that share is capped.
    expectedVertices += Math.min(mesh.area(triangle) / wanted ** 2, 1000);
    let shortest = 3 * triangle;
    for (let edge = shortest + 1; edge < 3 * triangle + 3; edge++) {
      if (mesh.length(edge) < mesh.length(shortest)) shortest = edge;
    }
    const thin =
      mesh.length(shortest) < 2 * radius * Math.sin(MIN_ANGLE) &&
      !skeleton.spansSharpCorner(starts[shortest], starts[nextEdge(shortest)]);
    if (thin || radius > MAX_RADIUS * wanted) poor.push(triangle);
  }
  requireFewVertices(expectedVertices / 2);
  return poor.sort((a, b) => circles[3 * b + 2] - circles[3 * a + 2]);
}

/** The triangles that a new point in `seed`'s circumcircle would replace, and the segments round them. */
function cavityOf(
  mesh: Triangulation,
  seed: number,
  [x, y]: Point,
): { triangles: number[]; walls: number[] } {
  const { circles, segmentAt, twins } = mesh;
  const triangles = [seed];
  const walls: number[] = [];
  for (const triangle of triangles) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const at = 3 * triangleOf(twins[edge]);
      if (segmentAt[edge] >= 0) walls.push(segmentAt[edge]);
      else if ((x - circles[at]) ** 2 + (y - circles[at + 1]) ** 2 < circles[at + 2] ** 2 * (1 + 1e-9)) {
        if (!triangles.includes(at / 3)) triangles.push(at / 3);
      }
    }
  }
  return { triangles, walls };
}

/** Whether a point lies in the circle that has a segment for its diameter. */
function encroaches(skeleton: Skeleton, point: Point, segment: number): boolean {
  const [from, to] = skeleton.segments[segment].vertices.map((vertex) =>
    subtract(skeleton.point(vertex), point),
  );
  return dot(from, to) < 0;
}

/** One round. Returns whether it added any vertex. */
function improve(mesh: Triangulation, size: SizeField): boolean {
  const { skeleton, segmentAt, circles } = mesh;
  const before = skeleton.vertexCount;
  const crowded = new Set<number>();
  for (let edge = 0; edge < segmentAt.length; edge++) {
    if (segmentAt[edge] >= 0 && isCrowded(mesh, edge)) crowded.add(segmentAt[edge]);
  }
  const replaced = new Uint8Array(mesh.solid.length);
  for (const triangle of poorTriangles(mesh, size)) {
    if (replaced[triangle]) continue;
    const centre = [circles[3 * triangle], circles[3 * triangle + 1]];
    const { triangles, walls } = cavityOf(mesh, triangle, centre);
    if (triangles.some((own) => replaced[own]) || walls.some((wall) => crowded.has(wall))) continue;
    const encroached = walls.filter((wall) => encroaches(skeleton, centre, wall));
    for (const wall of encroached) crowded.add(wall);
    for (const own of triangles) replaced[own] = 1;
    if (encroached.length === 0) skeleton.add(centre);
  }
  for (const segment of crowded) skeleton.split(segment);
  return skeleton.vertexCount > before;
}

/** Moves each free vertex to the mean of its neighbours. */
function smooth({ skeleton, starts, segmentAt, solid }: Triangulation): void {
  const { coordinates, vertexCount } = skeleton;
  const sums = new Float64Array(2 * vertexCount);
  const counts = new Float64Array(vertexCount);
  starts.forEach((vertex, edge) => {
    counts[vertex] += solid[triangleOf(edge)] && segmentAt[edge] < 0 ? 1 : -Infinity;
    for (let axis = 0; axis < 2; axis++)
      sums[2 * vertex + axis] += coordinates[2 * starts[nextEdge(edge)] + axis];
  });
  for (let i = 0; i < sums.length; i++) if (counts[i >> 1] > 0) coordinates[i] = sums[i] / counts[i >> 1];
}

/** Refines, smooths, and refines again where smoothing has spoilt a triangle. */
export function refine(skeleton: Skeleton, size: SizeField, isSolid: (zone: Zone) => boolean): Triangulation {
  const settle = (): Triangulation => {
    for (;;) {
      const mesh = new Triangulation(skeleton, isSolid);
      if (!improve(mesh, size)) return mesh;
    }
  };
  const rough = settle();
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) smooth(rough);
  return settle();
}
