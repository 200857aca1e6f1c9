import { positive } from "../support/checks.ts";
import { InputError } from "../support/errors.ts";
import { CELL_TYPES, type CellType } from "./cell-types.ts";
import { cellTypeOf, toSimplices } from "./convert.ts";
import { type Curve, line, roughLength } from "./curves.ts";
import { dropUnusedNodes } from "./derive.ts";
import { cellCounts, type Divisions, stationsOf } from "./divisions.ts";
import { requireOptions, requirePoint, requireRoomFor } from "./limits.ts";
import { loft } from "./loft.ts";
import type { Mesh, Point } from "./mesh.ts";
import { checkMesh } from "./quality.ts";
import { orient } from "./transform.ts";
import { add, distance, lerp, subtract } from "./vectors.ts";

export interface CellChoice {
  /** 1 (the default) gives quad4 or hex8, and 2 gives quad8 or hex20. */
  readonly order?: 1 | 2;
  /** Any other type of cell. */
  readonly type?: CellType;
}

function chooseType({ order, type }: CellChoice, dimension: 2 | 3): CellType {
  if (type === undefined) return cellTypeOf(dimension === 2 ? "quad" : "hex", order ?? 1);
  const allowed = (Object.keys(CELL_TYPES) as CellType[]).filter(
    (name) =>
      CELL_TYPES[name].dimension === dimension &&
      CELL_TYPES[name].order === (order ?? CELL_TYPES[name].order),
  );
  if (allowed.includes(type)) return type;
  const kind = `${dimension}D cell${order ? ` of order ${order}` : ""}`;
  throw new InputError(`"${type}" is not a ${kind}. Choose from: ${allowed.join(", ")}.`);
}

/** The image of the unit square, in any type of 2D cell. */
function grid(
  cells: readonly [Divisions, Divisions],
  type: CellType,
  place: (u: number, v: number) => Point,
): Mesh {
  const { order, shape } = CELL_TYPES[type];
  const quad = shape === "quad" ? type : cellTypeOf("quad", order, true);
  const [nx, ny] = cellCounts(cells, 2);
  const [us, vs] = [stationsOf(cells[0], order), stationsOf(cells[1], order)];
  requireRoomFor(us.length * vs.length);
  const coordinates = new Float64Array(2 * us.length * vs.length);
  for (const [j, v] of vs.entries()) {
    for (const [i, u] of us.entries()) coordinates.set(place(u, v), 2 * (j * us.length + i));
  }
  const offsets = CELL_TYPES[quad].natural.map(([x, y]) => (order * (x + 1 + (y + 1) * us.length)) / 2);
  const nodes = new Int32Array(nx * ny * offsets.length).map((_, i) => {
    const cell = Math.floor(i / offsets.length);
    return order * ((cell % nx) + Math.floor(cell / nx) * us.length) + offsets[i % offsets.length];
  });
  const side = (count: number, first: number, step: number, face: number): Int32Array =>
    new Int32Array(2 * count).map((_, i) => (i % 2 === 0 ? first + (i / 2) * step : face));
  const faceSets = {
    left: side(ny, 0, nx, 3),
    right: side(ny, nx - 1, nx, 1),
    bottom: side(nx, 0, 1, 0),
    top: side(nx, nx * (ny - 1), 1, 2),
  };
  const quads = orient({
    dimension: 2,
    coordinates,
    blocks: [{ type: quad, nodes }],
    nodeSets: {},
    faceSets,
    cellSets: {},
  });
  const mesh = shape === "quad" ? dropUnusedNodes(quads) : toSimplices(quads);
  checkMesh(mesh);
  return mesh;
}

/** What `rectangle` takes. */
export interface RectangleOptions extends CellChoice {
  readonly width: number;
  readonly height: number;
  readonly cells: readonly [Divisions, Divisions];
  /** The bottom left corner. */
  readonly origin?: Point;
}

/** A rectangle with the face sets "left", "right", "bottom" and "top". */
export function rectangle(options: RectangleOptions): Mesh {
  requireOptions("rectangle", options, ["width", "height", "cells", "origin", "order", "type"]);
  const { width, height, cells, origin = [0, 0] } = options;
  positive("The width", width);
  positive("The height", height);
  requirePoint("The origin", origin, 2);
  return grid(cells, chooseType(options, 2), (u, v) => [origin[0] + u * width, origin[1] + v * height]);
}

/** What `box` takes. */
export interface BoxOptions extends CellChoice {
  readonly size: Point;
  readonly cells: readonly [Divisions, Divisions, Divisions];
  /** The corner with the least coordinates. */
  readonly origin?: Point;
}

/** A box with the face sets "left" and "right" (x), "bottom" and "top" (y), "back" and "front" (z). */
export function box(options: BoxOptions): Mesh {
  requireOptions("box", options, ["size", "cells", "origin", "order", "type"]);
  const { size, cells, origin = [0, 0, 0] } = options;
  requirePoint("The size", size, 3);
  requirePoint("The origin", origin, 3);
  positive("The depth", size[2]);
  const type = chooseType(options, 3);
  const { shape, order } = CELL_TYPES[type];
  requireRoomFor(cellCounts(cells, 3).reduce((nodes, count) => nodes * (order * count + 1), 1));
  const base = rectangle({
    width: size[0],
    height: size[1],
    cells: [cells[0], cells[1]],
    origin: origin.slice(0, 2),
    type: cellTypeOf(shape === "wedge" ? "tri" : "quad", order, type !== "hex20"),
  });
  const place = ([x, y]: Point, t: number): Point => [x, y, origin[2] + t * size[2]];
  const mesh = loft(base, { cells: cells[2], ends: ["back", "front"], place });
  return shape === "tet" ? toSimplices(mesh) : mesh;
}

/** What `mappedBlock` takes. */
export interface BlockOptions extends CellChoice {
  /** Bottom left, bottom right, top right, top left. Not needed if two opposite sides are given. */
  readonly corners?: readonly Point[];
  /** Curved sides. Bottom and top run from left to right; left and right from bottom to top. */
  readonly bottom?: Curve;
  readonly top?: Curve;
  readonly left?: Curve;
  readonly right?: Curve;
  /** Cells from left to right, and from bottom to top. */
  readonly cells: readonly [Divisions, Divisions];
}

function cornersOf({ corners, bottom, top, left, right }: BlockOptions): readonly Point[] {
  if (corners?.length === 4) return corners;
  if (!corners && bottom && top) return [bottom(0), bottom(1), top(1), top(0)];
  if (!corners && left && right) return [left(0), right(0), right(1), left(1)];
  throw new InputError("A mapped block needs four corners, or two opposite sides.");
}

/** A four-sided patch by transfinite interpolation, with face sets named after its sides. */
export function mappedBlock(options: BlockOptions): Mesh {
  requireOptions("mappedBlock", options, [
    "corners",
    "bottom",
    "top",
    "left",
    "right",
    "cells",
    "order",
    "type",
  ]);
  const [a, b, c, d] = cornersOf(options);
  const side = (name: "bottom" | "top" | "left" | "right", from: Point, to: Point): Curve => {
    const curve = options[name] ?? line(from, to);
    if (distance(curve(0), from) + distance(curve(1), to) <= 1e-8 * roughLength(curve)) return curve;
    throw new InputError(
      `The block's ${name} side must run from [${from}] to [${to}], but runs from [${curve(0)}] to [${curve(1)}].`,
    );
  };
  const [bottom, top, left, right] = [
    side("bottom", a, b),
    side("top", d, c),
    side("left", a, d),
    side("right", b, c),
  ];
  // Coons: the sum of the two ruled surfaces, less the bilinear one through the corners.
  return grid(options.cells, chooseType(options, 2), (u, v) =>
    add(
      lerp(bottom(u), top(u), v),
      subtract(lerp(left(v), right(v), u), lerp(lerp(a, b, u), lerp(d, c, u), v)),
    ),
  );
}
