import { positive } from "../../support/checks.ts";
import { InputError } from "../../support/errors.ts";
import { formatPoint } from "../../support/vectors.ts";
import { cellTypeOf } from "../convert.ts";
import type { Curve } from "../curves.ts";
import { dropUnusedNodes } from "../derive.ts";
import { requireOptions } from "../limits.ts";
import type { Mesh, Point } from "../mesh.ts";
import { checkMesh } from "../quality.ts";
import { indicesWhere, type Sets, uniteSets } from "../sets.ts";
import { orient } from "../transform.ts";
import { lerp } from "../vectors.ts";
import { arrange, type Side } from "./arrangement.ts";
import { refine } from "./refine.ts";
import { type SizeField, Skeleton } from "./skeleton.ts";
import { nextEdge, type Triangulation, triangleOf, type Zone } from "./triangulation.ts";

/** Curves that close, in any order and direction. Given by name, they become face sets. */
export type Outline = Curve | readonly Curve[] | Readonly<Record<string, Curve | readonly Curve[]>>;

/** What `triangulate` takes. */
export interface TriangulateOptions {
  /** Curves without a name become the face set "outline". */
  readonly outline: Outline;
  /** Curves without a name become the face set "holes". A hole may cut the outline or another hole. */
  readonly holes?: readonly Outline[];
  /** Each becomes a cell set, clipped to the body. Where regions overlap, the later one has the cells. */
  readonly regions?: Readonly<Record<string, Outline>>;
  /** The name of the cell set outside all regions: "rest" by default. */
  readonly rest?: string;
  /** The length of edges, everywhere or at each point. They are shorter where the geometry needs it. */
  readonly size: number | SizeField;
  /** 1 (the default) gives tri3, and 2 gives tri6 whose edges follow the curves. */
  readonly order?: 1 | 2;
}

interface Loop {
  readonly outline: Outline;
  readonly title: string;
  readonly faceSet?: string;
}

function sidesOf({ outline, title, faceSet }: Loop, loop: number): Side[] {
  const named = typeof outline === "object" && outline !== null && !Array.isArray(outline);
  const groups: [string | undefined, unknown][] = named ? Object.entries(outline) : [[faceSet, outline]];
  const sides = groups.flatMap(([name, curves]) => [curves].flat().map((curve) => ({ curve, loop, name })));
  if (sides.length > 0 && sides.every(({ curve }) => typeof curve === "function")) return sides as Side[];
  throw new InputError(`${title} must be made of curves. Use line, arc or polygon.`);
}

function checkedSize(size: TriangulateOptions["size"]): SizeField {
  if (typeof size !== "function") {
    positive("The size", size);
    return () => size;
  }
  return (point) => {
    const value = size(point);
    if (!(value > 0 && value < Infinity)) positive(`The size at ${formatPoint(point)}`, value);
    return value;
  };
}

/** The nodes of the cells. The middle nodes of quadratic ones are added to the skeleton's vertices. */
function connect(
  mesh: Triangulation,
  cells: Int32Array,
  order: 1 | 2,
): { nodes: Int32Array; coordinates: number[] } {
  const { skeleton, starts, twins, segmentAt } = mesh;
  const coordinates = [...skeleton.coordinates];
  const middles = new Int32Array(starts.length).fill(-1);
  const middleOf = (edge: number): Point =>
    segmentAt[edge] >= 0
      ? skeleton.segments[segmentAt[edge]].middle
      : lerp(skeleton.point(starts[edge]), skeleton.point(starts[nextEdge(edge)]), 0.5);
  const nodes = new Int32Array(3 * order * cells.length).map((_, i) => {
    const edge = 3 * cells[Math.floor(i / (3 * order))] + (i % 3);
    if (i % (3 * order) < 3) return starts[edge];
    if (middles[edge] < 0) middles[edge] = middles[twins[edge]] = coordinates.push(...middleOf(edge)) / 2 - 1;
    return middles[edge];
  });
  return { nodes, coordinates };
}

/** A named curve gives the faces on the body's surface or, within the body, those inside its own loop. */
function faceSetsOf(mesh: Triangulation, cells: Int32Array): Sets {
  const faces: [string, Int32Array][] = [];
  cells.forEach((triangle, cell) => {
    for (let face = 0; face < 3; face++) {
      const edge = 3 * triangle + face;
      if (mesh.segmentAt[edge] < 0) continue;
      const buried = mesh.solid[triangleOf(mesh.twins[edge])];
      for (const { name, loop } of mesh.skeleton.segments[mesh.segmentAt[edge]].stretch.sides) {
        if (name === undefined || (buried && !mesh.zones[triangle].includes(loop))) continue;
        faces.push([name, Int32Array.of(cell, face)]);
      }
    }
  });
  return uniteSets(faces, 2);
}

/** `names` holds the cell set of each loop; a cell belongs to the last loop that encloses it. */
function cellSetsOf({ zones }: Triangulation, cells: Int32Array, names: ReadonlyMap<number, string>): Sets {
  const owners = cells.map((triangle) => Math.max(...zones[triangle]));
  const sets = [...names].flatMap(([loop, name]) => {
    const members = indicesWhere(cells.length, (cell) => owners[cell] === loop);
    if (members.length > 0) return [[name, members] as const];
    if (loop === 0) return [];
    throw new InputError(
      `The region "${name}" has no cells: it lies outside the body, or under a later region.`,
    );
  });
  return uniteSets(sets, 1);
}

/**
 * Fills an outline with triangles. No angle is below 20°, unless curves meet at less than 30°.
 *
 * ```ts
 * triangulate({ outline: polygon([[0, 0], [9, 0], [9, 4], [0, 4]]), holes: [{ bore: arc([3, 2], 1) }], size: 0.5 })
 * ```
 */
export function triangulate(options: TriangulateOptions): Mesh {
  requireOptions("triangulate", options, ["outline", "holes", "regions", "rest", "size", "order"]);
  const { outline, holes = [], regions = {}, rest = "rest", order = 1 } = options;
  const type = cellTypeOf("tri", order);
  const size = checkedSize(options.size);
  if (!Array.isArray(holes)) throw new InputError("holes must be a list, with an outline for each hole.");
  const loops: Loop[] = [
    { outline, title: "The outline", faceSet: "outline" },
    ...holes.map((hole, index) => ({ outline: hole, title: `Hole ${index}`, faceSet: "holes" })),
    ...Object.entries(regions).map(([name, region]) => ({ outline: region, title: `The region "${name}"` })),
  ];
  const arrangement = arrange(
    loops.flatMap(sidesOf),
    loops.map(({ title }) => title),
  );
  const isSolid = (zone: Zone): boolean =>
    zone.includes(0) && zone.every((loop) => loop === 0 || loop > holes.length);
  const empty = new InputError("The outline, less its holes, encloses no area.");
  if (arrangement.stretches.length === 0) throw empty;
  const triangulation = refine(new Skeleton(arrangement, size), size, isSolid);
  const cells = indicesWhere(triangulation.solid.length, (triangle) => triangulation.solid[triangle] === 1);
  if (cells.length === 0) throw empty;

  const names = new Map(Object.keys(regions).map((name, index) => [1 + holes.length + index, name]));
  if (names.size > 0) names.set(0, rest);
  const { nodes, coordinates } = connect(triangulation, cells, order);
  const mesh = orient(
    dropUnusedNodes({
      dimension: 2,
      coordinates: Float64Array.from(coordinates),
      blocks: [{ type, nodes }],
      nodeSets: {},
      faceSets: faceSetsOf(triangulation, cells),
      cellSets: cellSetsOf(triangulation, cells, names),
    }),
  );
  checkMesh(mesh);
  return mesh;
}
