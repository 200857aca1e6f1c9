import { InputError } from "../support/errors.ts";
import { CELL_TYPES, type CellType } from "./cell-types.ts";
import { derive, nodeAt } from "./derive.ts";
import { type Divisions, stationsOf } from "./divisions.ts";
import { requireOptions, requirePoint, requireRoomFor } from "./limits.ts";
import { blockSize, type CellBlock, cellCount, type Mesh, nodeCount, nodePoint, type Point } from "./mesh.ts";
import { checkMesh } from "./quality.ts";
import { orient } from "./transform.ts";

/** How a section is divided as it is carried through space. */
export interface LayerOptions {
  /** The layers of cells. */
  readonly cells: Divisions;
  /** Names for the face sets at the two ends: "start" and "end" by default. */
  readonly ends?: readonly [string, string];
}

/** What `loft` takes. */
export interface LoftOptions extends LayerOptions {
  /** Where a point of the section lies at `t`, which runs from 0 to 1. */
  readonly place: (point: Point, t: number) => Point;
  /** Joins the last layer to the first, leaving no ends. */
  readonly closed?: boolean;
  /** Points of the section that stay put, as on the axis of a revolution. Their cells collapse. */
  readonly pinned?: (point: Point) => boolean;
}

const SOLIDS: Partial<Record<CellType, CellType>> = {
  tri3: "wedge6",
  tri6: "wedge15",
  quad4: "hex8",
  quad8: "hex20",
  quad9: "hex27",
};

/** The order of a section's cells, once it is known to be fit to sweep. */
export function sectionOrder(section: Mesh): 1 | 2 {
  if (
    section.dimension !== 2 ||
    cellCount(section) === 0 ||
    section.blocks.some(({ type }) => !SOLIDS[type])
  ) {
    throw new InputError("A section must be a 2D mesh of triangles and quadrilaterals.");
  }
  const orders = new Set(section.blocks.map(({ type }) => CELL_TYPES[type].order));
  if (orders.size > 1) throw new InputError("A section must be all linear or all quadratic. Use withOrder.");
  return [...orders][0];
}

function stack(block: CellBlock, layers: number, nodeOf: (node: number, level: number) => number): CellBlock {
  const type = SOLIDS[block.type] as CellType;
  const { natural, order } = CELL_TYPES[type];
  const size = CELL_TYPES[block.type].nodeCount;
  const below = natural.map((xi) => nodeAt(block.type, xi));
  const rise = natural.map((xi) => (order * (xi[2] + 1)) / 2);
  const nodes = new Int32Array(blockSize(block) * layers * natural.length);
  for (let offset = 0, at = 0; offset < block.nodes.length; offset += size) {
    for (let layer = 0; layer < layers; layer++) {
      for (let a = 0; a < natural.length; a++)
        nodes[at++] = nodeOf(block.nodes[offset + below[a]], order * layer + rise[a]);
    }
  }
  return { type, nodes };
}

function nameEnds(mesh: Mesh, layers: number, [start, end]: readonly [string, string]): Mesh {
  const taken = [start, end].find((name) => Object.hasOwn(mesh.faceSets, name));
  if (taken !== undefined || start === end) {
    throw new InputError(
      `The face set "${taken ?? end}" is named twice. Give other names with the option ends.`,
    );
  }
  const cap = (layer: number, face: number): Int32Array =>
    new Int32Array((2 * cellCount(mesh)) / layers).map((_, i) =>
      i % 2 === 0 ? (i / 2) * layers + layer : face,
    );
  return { ...mesh, faceSets: { ...mesh.faceSets, [start]: cap(0, 0), [end]: cap(layers - 1, 1) } };
}

/**
 * Carries a 2D section through space by any rule: triangles become wedges and quadrilaterals
 * hexahedra. Sets are swept with it. Section cell c in layer l becomes cell c × layers + l.
 */
export function loft(section: Mesh, options: LoftOptions): Mesh {
  requireOptions("loft", options, ["cells", "ends", "place", "closed", "pinned"]);
  const { cells, place, closed = false, pinned, ends = ["start", "end"] } = options;
  const order = sectionOrder(section);
  const stations = stationsOf(cells, order);
  const layers = (stations.length - 1) / order;
  if (closed && layers < 3) throw new InputError("A closed body needs three layers of cells or more.");
  const levels = stations.length - (closed ? 1 : 0);
  const count = nodeCount(section);
  requireRoomFor(levels * count);

  const points = Array.from({ length: count }, (_, node) => nodePoint(section, node));
  const coordinates = new Float64Array(3 * levels * count);
  for (let node = 0; node < levels * count; node++) {
    const point = place(points[node % count], stations[Math.floor(node / count)]);
    requirePoint("A swept point", point, 3);
    coordinates.set(point, 3 * node);
  }
  const stays = points.map((point) => pinned?.(point) ?? false);
  const nodeOf = (node: number, level: number): number =>
    stays[node] ? node : (level % levels) * count + node;
  const solid = derive(section, {
    dimension: 3,
    coordinates,
    blocks: section.blocks.map((block) => stack(block, layers, nodeOf)),
    parents: new Int32Array(cellCount(section) * layers).map((_, cell) => cell / layers),
    origins: (node) => [node % count],
  });
  const mesh = orient(closed ? solid : nameEnds(solid, layers, ends));
  checkMesh(mesh);
  return mesh;
}
