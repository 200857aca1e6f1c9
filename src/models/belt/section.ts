import {
  arc,
  type CellType,
  type Curve,
  graded,
  InputError,
  line,
  type Mesh,
  mapMesh,
  mappedBlock,
  merge,
  nameCells,
  nameFaces,
  type Point,
  rectangle,
  toSimplices,
} from "../../index.ts";
import type { Belt } from "./presets.ts";

export interface SectionOptions extends Belt {
  /** The height of a cord's centre above its belt's bottom face; by default half the thickness. */
  readonly cordHeight?: number;
  /** Cords across the whole width. */
  readonly cords?: number;
  /** Belts stacked on each other, bonded. */
  readonly layers?: number;
  /** Rubber added at each side, beyond the outermost half pitch. */
  readonly edgeWidth?: number;
  /** Keep only x ≥ 0. With one cord that is half a cell. */
  readonly half?: boolean;
  /** Leave holes in place of the cords. */
  readonly hollow?: boolean;
  /** Mesh each cord as one fan of triangles: the fewest nodes, and enough where its section stays rigid. */
  readonly fan?: boolean;
  /** Cells along an eighth of a cord's circumference. */
  readonly divisions: number;
  readonly type?: CellType;
}

/** The x of each cord's centre, across the whole width. */
export function cordPositions({ cords = 1, pitch }: Pick<SectionOptions, "cords" | "pitch">): number[] {
  return Array.from({ length: cords }, (_, cord) => (cord - (cords - 1) / 2) * pitch);
}

/**
 * The cross-section of a belt, or of a stack of belts, in mapped cells. It is centred on x = 0 and
 * stands on y = 0. Cell sets: "rubber" and "cord". Face sets: "left", "right", "bottom", "top", and
 * "bond", the rubber's faces on the cords.
 */
export function beltSection(options: SectionOptions): Mesh {
  const { pitch, thickness, cords = 1, layers = 1, edgeWidth = 0, half = false } = options;
  const below = options.cordHeight ?? thickness / 2;
  const above = thickness - below;
  const boxed = boxing(options, Math.min(below, above));
  const halfCell = (width: number): Mesh =>
    merge([
      quarter(options, [boxed(pitch / 2), boxed(above)], [width, above]),
      mapMesh(quarter(options, [boxed(pitch / 2), boxed(below)], [width, below]), ([x, y]) => [x, -y]),
    ]);
  const inner = halfCell(pitch / 2);
  const outer = edgeWidth > 0 ? halfCell(pitch / 2 + edgeWidth) : inner;
  const halfWidth = (cords * pitch) / 2 + edgeWidth;

  const pieces: Mesh[] = [];
  for (let layer = 0; layer < layers; layer++) {
    cordPositions(options).forEach((centre, cord) => {
      for (const side of [-1, 1]) {
        if (half && centre + (side * pitch) / 4 < 0) continue;
        const piece = cord === (side < 0 ? 0 : cords - 1) ? outer : inner;
        pieces.push(mapMesh(piece, ([x, y]) => [centre + side * x, layer * thickness + below + y]));
      }
    });
  }
  return nameSides(merge(pieces), half ? 0 : -halfWidth, halfWidth, layers * thickness);
}

/** The quarter of a cell above and to the right of its cord's centre, which is the origin. Sets as in `beltSection`. */
export function quarterCell(options: Belt & Pick<SectionOptions, "hollow" | "divisions" | "type">): Mesh {
  const reach = [options.pitch / 2, options.thickness / 2];
  return nameSides(quarter(options, reach.map(boxing(options, reach[1])), reach), 0, reach[0], reach[1]);
}

/** The ring of cells round a cord fills a box that is near enough square. This cuts a reach down to that box. */
function boxing({ cordDiameter, pitch }: Belt, cover: number): (reach: number) => number {
  const least = Math.min(pitch / 2, cover);
  if (!(cordDiameter / 2 < least)) {
    throw new InputError(`A cord of ${cordDiameter} mm does not fit: its rubber leaves ${2 * least} mm.`);
  }
  return (reach) => (reach > 1.7 * least ? 1.2 * least : reach);
}

function nameSides(mesh: Mesh, left: number, right: number, top: number): Mesh {
  const sides = [
    ["left", 0, left],
    ["right", 0, right],
    ["bottom", 1, 0],
    ["top", 1, top],
  ] as const;
  return sides.reduce(
    (named, [name, axis, value]) =>
      nameFaces(named, name, (point) => Math.abs(point[axis] - value) < 1e-8 * right),
    mesh,
  );
}

/** The part of a cell with x, y ≥ 0 from its cord's centre: a ring out to `box`, then blocks out to `reach`. */
function quarter(options: SectionOptions, box: Point, reach: Point): Mesh {
  const { divisions, type = "quad8" } = options;
  const radius = options.cordDiameter / 2;
  const corner = (Math.atan2(box[1], box[0]) + Math.PI / 4) / 2;
  const rims = [arc([0, 0], radius, 0, corner), arc([0, 0], radius, corner, Math.PI / 2)];
  const outwards = graded(Math.ceil(0.75 * divisions), Math.max(1.5, box[0] / radius));
  const ring = sidesTo(box).map((right, sector) => {
    const block = mappedBlock({ left: rims[sector], right, cells: [outwards, divisions], type });
    return { ...block, faceSets: { bond: block.faceSets.left } };
  });

  const spans = [0, 1].map((axis) => {
    const rest = reach[axis] - box[axis];
    const cells = Math.ceil((divisions * Math.min(rest / box[axis], 3)) / 1.5);
    const beyond = rest > 0 ? [{ from: box[axis], size: rest, cells }] : [];
    return [{ from: 0, size: box[axis], cells: divisions }, ...beyond];
  });
  const blocks = spans[0]
    .flatMap((x) => spans[1].map((y) => ({ x, y })))
    .slice(1)
    .map(({ x, y }) =>
      rectangle({ origin: [x.from, y.from], width: x.size, height: y.size, cells: [x.cells, y.cells], type }),
    );
  const rubber = nameCells(merge([...ring, ...blocks.map(bare)]), "rubber");
  if (options.hollow) return rubber;

  const cord = options.fan ? fanOf(options, rims) : blocksOf(options, rims);
  return merge([rubber, nameCells(bare(cord), "cord")]);
}

/** A quarter of a cord: a square heart, and a block from it to each of the two rims. */
function blocksOf({ cordDiameter, divisions, type = "quad8" }: SectionOptions, rims: readonly Curve[]): Mesh {
  const heart = cordDiameter / 4;
  return merge([
    rectangle({ width: heart, height: heart, cells: [divisions, divisions], type }),
    ...sidesTo([heart, heart]).map((left, sector) =>
      mappedBlock({ left, right: rims[sector], cells: [1, divisions], type }),
    ),
  ]);
}

/** A quarter of a cord, as triangles from its centre to the rims. */
function fanOf({ divisions, type = "quad8" }: SectionOptions, rims: readonly Curve[]): Mesh {
  const collapsed = type === "quad4" || type === "tri3" ? "quad4" : "quad8";
  return toSimplices(
    merge(
      rims.map((right) => mappedBlock({ left: () => [0, 0], right, cells: [1, divisions], type: collapsed })),
    ),
  );
}

/** The right and top sides of the box from the origin to a corner, anticlockwise. */
function sidesTo(corner: Point): Curve[] {
  return [line([corner[0], 0], corner), line(corner, [0, corner[1]])];
}

function bare(mesh: Mesh): Mesh {
  return { ...mesh, faceSets: {} };
}
