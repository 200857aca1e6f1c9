/**
 * Mortar coupling of two surfaces whose meshes do not match. With Φᵢ the traction's shape function at
 * node i of the surface, that node's separation from the obstacle is the weighted mean
 *
 *     dᵢ = ∫ Φᵢ (x − y) dA / ∫ Φᵢ dA,
 *
 * where y is the obstacle's point opposite x. The integrals run over the overlaps of pairs of faces,
 * so a uniform pressure crosses the interface exactly.
 */
import { CELL_TYPES } from "../../mesh/cell-types.ts";
import { type Facet, facetsOf, locateOver, smoothNormals } from "./facets.ts";
import { centroidOf, clip, type Flat, holds, integrationPoints, measureOf } from "./overlap.ts";
import { type BallTree, ballTree, itemsAlong } from "./search.ts";
import { type Face, FacePoint, type Surface } from "./surface.ts";
import {
  cross,
  dot,
  type Frame,
  frameOn,
  minus,
  norm,
  plus,
  scaled,
  toGlobal,
  unit,
  type Vector,
  ZERO,
} from "./vector.ts";

/** Facets face each other if their normals are opposed by at least this cosine. */
const LEAST_FACING = 0.2;
/**
 * An obstacle that lies deeper behind a facet is the far side of something: the bound is so many radii of
 * the two facets, or a share of the whole obstacle's radius if that is more.
 */
const DEEPEST_OVERLAP = { facets: 8, obstacle: 0.2 };
/** Overlaps smaller than this share of a facet are rounding. */
const LEAST_OVERLAP = 1e-7;

/** One node's separation as a sum over nodes: d = Σ weights[k] · x(nodes[k]). */
export interface Coupling {
  /** ∫ Φ dA. */
  readonly area: number;
  readonly nodes: Int32Array;
  /** They sum to 1 over the surface and to −1 over the obstacle. */
  readonly weights: Float64Array;
  /** The mean of the obstacle's smoothed normal. */
  readonly normal: Vector;
  /** The mean surface gradient of each of the obstacle's shape functions. */
  readonly gradients: readonly Vector[];
}

class Integrals {
  area = 0;
  normal = ZERO;
  readonly terms = new Map<number, { weight: number; gradient: Vector }>();

  add(node: number, weight: number, gradient = ZERO): void {
    const term = this.terms.get(node);
    if (!term) this.terms.set(node, { weight, gradient });
    else {
      term.weight += weight;
      term.gradient = plus(term.gradient, gradient);
    }
  }

  mean(): Coupling {
    const nodes = Int32Array.from(this.terms.keys()).sort();
    const terms = [...this.terms].sort(([a], [b]) => a - b).map(([, term]) => term);
    return {
      area: this.area,
      nodes,
      weights: Float64Array.from(terms, ({ weight }) => weight / this.area),
      normal: unit(this.normal),
      gradients: terms.map(({ gradient }) => scaled(gradient, 1 / this.area)),
    };
  }
}

/** A facet's own plane, in which points are (x, y, height above the facet). */
class Plane {
  readonly axes: Frame;
  readonly origin: Vector;

  constructor({ normal, centre }: Facet, dimension: number) {
    const [, first, second] = frameOn(normal, dimension);
    this.axes = [first, second, normal];
    this.origin = centre;
  }

  place(points: readonly Vector[]): Vector[] {
    const [first, second, normal] = this.axes;
    return points.map((point) => {
      const offset = minus(point, this.origin);
      return [dot(offset, first), dot(offset, second), dot(offset, normal)];
    });
  }
}

interface Overlap {
  readonly other: Facet;
  readonly shape: readonly Flat[];
  readonly middle: Flat;
  /** The other facet's height over `middle`. */
  readonly height: number;
}

const flatten = (points: readonly Vector[]): Flat[] => points.map(([x, y]) => [x, y]);

/** Where a facet lies opposite the obstacle, leaving out whatever a nearer part of the obstacle hides. */
function visibleOverlaps(facet: Facet, plane: Plane, tree: BallTree<Facet>, dimension: number): Overlap[] {
  const window = flatten(plane.place(facet.corners));
  const least = LEAST_OVERLAP * measureOf(window, dimension);
  const heightOf = (other: Facet, [x, y]: Flat): number => {
    const foot = plus(plane.origin, toGlobal(plane.axes, [x, y, 0]));
    return dot(minus(other.centre, foot), other.normal) / dot(facet.normal, other.normal);
  };
  const overlaps: Overlap[] = [];
  for (const other of itemsAlong(tree, facet, facet.normal)) {
    if (other.face.cell === facet.face.cell) continue;
    const shape = clip(flatten(plane.place(other.corners)), window);
    if (measureOf(shape, dimension) <= least) continue;
    const middle = centroidOf(shape);
    overlaps.push({ other, shape, middle, height: heightOf(other, middle) });
  }
  return overlaps.filter(({ other, middle, height }) => {
    if (dot(other.normal, facet.normal) > -LEAST_FACING) return false;
    const { facets, obstacle } = DEEPEST_OVERLAP;
    if (-height > Math.max(facets * (facet.radius + other.radius), obstacle * tree.radius)) return false;
    const hides = (nearer: Overlap): boolean =>
      nearer.other !== other &&
      Math.abs(heightOf(nearer.other, middle)) < Math.abs(height) - 1e-3 * facet.radius &&
      holds(nearer.shape, middle);
    return !overlaps.some(hides);
  });
}

/** Adds ∇N · weight for each node of a face to `sums`, in the plane's axes. */
function addGradients(at: FacePoint, face: Face, weight: number, sums: Float64Array, offset: number): void {
  const onEdge = CELL_TYPES[face.type].dimension === 1;
  const second: Vector = onEdge ? [0, 1, 0] : at.second;
  const normal = cross(at.first, second);
  const scale = weight / dot(normal, normal);
  const alongXi = cross(second, normal);
  const alongEta = cross(normal, at.first);
  for (let k = 0; k < face.nodes.length; k++) {
    const dXi = scale * at.slopes[onEdge ? k : 2 * k];
    const dEta = onEdge ? 0 : scale * at.slopes[2 * k + 1];
    for (let axis = 0; axis < 3; axis++)
      sums[offset + 3 * k + axis] += dXi * alongXi[axis] + dEta * alongEta[axis];
  }
}

const onPiece = new FacePoint();
const onFace = new FacePoint();
const opposite = new FacePoint();
/** For each corner of a piece: ∫ΦN on the face, ∫ΦN on the obstacle, and ∫Φ∇N on the obstacle. */
const own = new Float64Array(4 * 9);
const theirs = new Float64Array(4 * 9);
const gradients = new Float64Array(4 * 27);

function integrateOverlap(surface: Surface, facet: Facet, plane: Plane, { other, shape }: Overlap): void {
  const [corners, points, otherPoints] = [facet.corners, facet.points, other.points].map((list) =>
    plane.place(list),
  );
  for (const sums of [own, theirs, gradients]) sums.fill(0);
  for (const { point, weight } of integrationPoints(shape)) {
    locateOver(onFace, facet.face.type, points, point[0], point[1]);
    locateOver(opposite, other.face.type, otherPoints, point[0], point[1]);
    const linear = facet.piece.type === facet.face.type;
    const { values } = linear ? onFace : locateOver(onPiece, facet.piece.type, corners, point[0], point[1]);
    const projected = Math.abs(surface.dimension === 2 ? onFace.first[0] : onFace.normal[2]);
    const depth = surface.depth(facet.face, plus(plane.origin, toGlobal(plane.axes, onFace.position)));
    const area = (weight * depth * onFace.jacobian) / projected;
    for (let i = 0; i < corners.length; i++) {
      const share = area * values[i];
      for (let j = 0; j < points.length; j++) own[9 * i + j] += share * onFace.values[j];
      for (let k = 0; k < otherPoints.length; k++) theirs[9 * i + k] += share * opposite.values[k];
      addGradients(opposite, other.face, share, gradients, 27 * i);
    }
  }
}

/** The coupling of each node of `surface` that has some of `obstacle` opposite it. */
export function mortarCouplings(
  surface: Surface,
  obstacle: Surface,
  positions: Float64Array,
): Map<number, Coupling> {
  const { dimension } = surface;
  const integrals = new Map<number, Integrals>();
  if (obstacle.faces.length === 0) return new Map();
  const tree = ballTree(facetsOf(obstacle.faces, positions, dimension));
  const normals = smoothNormals(obstacle.faces, positions, dimension);
  for (const facet of facetsOf(surface.faces, positions, dimension)) {
    const plane = new Plane(facet, dimension);
    for (const overlap of visibleOverlaps(facet, plane, tree, dimension)) {
      integrateOverlap(surface, facet, plane, overlap);
      const { face } = overlap.other;
      facet.piece.corners.forEach((corner, i) => {
        const sums = integrals.get(facet.face.nodes[corner]) ?? new Integrals();
        integrals.set(facet.face.nodes[corner], sums);
        facet.face.nodes.forEach((node, j) => {
          sums.area += own[9 * i + j];
          sums.add(node, own[9 * i + j]);
        });
        normals.get(face)?.forEach((normal, k) => {
          const at = 27 * i + 3 * k;
          const gradient = toGlobal(plane.axes, [gradients[at], gradients[at + 1], gradients[at + 2]]);
          sums.add(face.nodes[k], -theirs[9 * i + k], gradient);
          sums.normal = plus(sums.normal, normal, theirs[9 * i + k]);
        });
      });
    }
  }
  const found = [...integrals].filter(([, sums]) => sums.area > 0 && norm(sums.normal) > 0);
  return new Map(found.map(([node, sums]) => [node, sums.mean()]));
}
