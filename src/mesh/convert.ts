import { InputError } from "../support/errors.ts";
import { CELL_TYPES, type CellType, type Shape } from "./cell-types.ts";
import { derive, nodeAt } from "./derive.ts";
import { interpolationOf } from "./interpolation.ts";
import { KeyTable } from "./key-table.ts";
import { type CellBlock, type Mesh, nodeCount, nodePoint } from "./mesh.ts";
import { distance } from "./vectors.ts";

/** The new cells that fill an older one, each as a list of the older one's corners. */
type Split = (type: CellType, nodes: Int32Array) => readonly (readonly number[])[];

/** Where a node of a new cell lies in the older cell. */
interface Site {
  readonly corners: readonly number[];
  /** The older cell's own node there, or −1. */
  readonly existing: number;
  readonly weights: Float64Array;
}

function sitesOf(older: CellType, type: CellType, corners: readonly number[]): Site[] {
  const { natural, nodeCount: size } = CELL_TYPES[older];
  return CELL_TYPES[type].parents.map((own) => {
    const between = own.map((corner) => corners[corner]);
    const xi = natural[0].map(
      (_, axis) => between.reduce((sum, at) => sum + natural[at][axis], 0) / own.length,
    );
    const weights = new Float64Array(size);
    interpolationOf(older)(xi, weights);
    return { corners: between, existing: nodeAt(older, xi), weights };
  });
}

/** The older nodes and those added on edges, faces and diagonals, which neighbours share. */
class NodePool {
  readonly coordinates: number[];
  readonly origins: number[][] = [];
  private readonly shared: number[] = [];
  private readonly table: KeyTable;
  private readonly mesh: Mesh;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.coordinates = Array.from(mesh.coordinates);
    this.table = new KeyTable(nodeCount(mesh));
    for (const { type, nodes } of mesh.blocks) {
      const { parents, cornerCount, nodeCount: size } = CELL_TYPES[type];
      for (let offset = 0; offset < nodes.length; offset += size) {
        for (let local = cornerCount; local < size && parents[local].length <= 4; local++) {
          this.shared[this.table.indexOf(nodes, offset, parents[local], parents[local].length)] =
            nodes[offset + local];
        }
      }
    }
  }

  nodeOf(site: Site, nodes: Int32Array): number {
    const { corners, existing } = site;
    if (corners.length === 1) return nodes[existing];
    if (corners.length > 4) return existing >= 0 ? nodes[existing] : this.add(site, nodes);
    const index = this.table.indexOf(nodes, 0, corners, corners.length);
    if (this.table.distinct === 1) this.shared[index] = nodes[corners[0]];
    this.shared[index] ??= existing >= 0 ? nodes[existing] : this.add(site, nodes);
    return this.shared[index];
  }

  private add({ corners, weights }: Site, nodes: Int32Array): number {
    const { dimension, coordinates } = this.mesh;
    for (let axis = 0; axis < dimension; axis++) {
      let value = 0;
      for (let a = 0; a < nodes.length; a++) value += weights[a] * coordinates[nodes[a] * dimension + axis];
      this.coordinates.push(value);
    }
    this.origins.push(corners.map((corner) => nodes[corner]));
    return this.coordinates.length / dimension - 1;
  }
}

function rebuild(mesh: Mesh, retype: (type: CellType) => CellType, split: Split): Mesh {
  const pool = new NodePool(mesh);
  const parents: number[] = [];
  let cell = 0;
  const blocks = mesh.blocks.map((block): CellBlock => {
    const type = retype(block.type);
    const size = CELL_TYPES[block.type].nodeCount;
    const sites = new Map<number, Site[]>();
    const made: number[] = [];
    for (let offset = 0; offset < block.nodes.length; offset += size, cell++) {
      const nodes = block.nodes.subarray(offset, offset + size);
      for (const corners of split(block.type, nodes)) {
        const code = corners.reduce((sum, corner) => 8 * sum + corner, 0);
        const own = sites.get(code) ?? sitesOf(block.type, type, corners);
        sites.set(code, own);
        for (const site of own) made.push(pool.nodeOf(site, nodes));
        parents.push(cell);
      }
    }
    return { type, nodes: Int32Array.from(made) };
  });
  const older = nodeCount(mesh);
  return derive(mesh, {
    dimension: mesh.dimension,
    coordinates: Float64Array.from(pool.coordinates),
    blocks,
    parents,
    origins: (node) => (node < older ? [node] : pool.origins[node - older]),
  });
}

const TYPES: Record<Shape, readonly CellType[]> = {
  bar: ["bar2", "bar3"],
  tri: ["tri3", "tri6"],
  quad: ["quad4", "quad8", "quad9"],
  tet: ["tet4", "tet10"],
  wedge: ["wedge6", "wedge15"],
  hex: ["hex8", "hex20", "hex27"],
};

/** The type of a shape and order. With `centres`, quadrilaterals and hexahedra have 9 and 27 nodes. */
export function cellTypeOf(shape: Shape, order: 1 | 2, centres = false): CellType {
  if (order !== 1 && order !== 2) throw new InputError(`The order of a mesh is 1 or 2, not ${order}.`);
  return (order === 2 && centres && TYPES[shape][2]) || TYPES[shape][order - 1];
}

function whole(type: CellType): number[][] {
  return [CELL_TYPES[type].parents.slice(0, CELL_TYPES[type].cornerCount).flat()];
}

/**
 * The same cells, linear or quadratic. New nodes lie on the older cells, so straight edges stay
 * straight; one joins a node set when the corners that it lies between are all in it.
 */
export function withOrder(mesh: Mesh, order: 1 | 2, { centres = false }: { centres?: boolean } = {}): Mesh {
  return rebuild(mesh, (type) => cellTypeOf(CELL_TYPES[type].shape, order, centres), whole);
}

/** `corners`, turned to begin at the one with the lowest node number. */
function fromLowest(corners: readonly number[], nodes: Int32Array): number[] {
  let first = 0;
  for (let i = 1; i < corners.length; i++) if (nodes[corners[i]] < nodes[corners[first]]) first = i;
  return corners.map((_, i) => corners[(first + i) % corners.length]);
}

/**
 * A pulling triangulation: cut each face from its lowest node, and join the cell's lowest node to
 * the triangles of the faces that lack it. Neighbours cut a shared face alike, whatever the mesh.
 */
function tetrahedra(type: CellType, nodes: Int32Array): number[][] {
  const [apex] = fromLowest(whole(type)[0], nodes);
  const made: number[][] = [];
  for (const face of CELL_TYPES[type].faces) {
    const corners = fromLowest(face.nodes.slice(0, CELL_TYPES[face.type].cornerCount), nodes);
    if (nodes[corners[0]] === nodes[apex]) continue;
    for (let i = 2; i < corners.length; i++) made.push([apex, corners[0], corners[i - 1], corners[i]]);
  }
  return made;
}

function triangles(mesh: Mesh, nodes: Int32Array): number[][] {
  const diagonal = (from: number): number =>
    distance(nodePoint(mesh, nodes[from]), nodePoint(mesh, nodes[from + 2]));
  const first = diagonal(1) < diagonal(0) * (1 - 1e-9) ? 1 : 0;
  return [0, 2].map((half) => [0, 1, 2].map((corner) => (first + half + corner) % 4));
}

/** Cuts quadrilaterals into two triangles, wedges into three tetrahedra and hexahedra into six. */
export function toSimplices(mesh: Mesh): Mesh {
  const retype = (type: CellType): CellType => {
    const { dimension, order } = CELL_TYPES[type];
    return cellTypeOf((["bar", "tri", "tet"] as const)[dimension - 1], order);
  };
  return rebuild(mesh, retype, (type, nodes) => {
    if (retype(type) === type) return whole(type);
    const pieces = CELL_TYPES[type].dimension === 2 ? triangles(mesh, nodes) : tetrahedra(type, nodes);
    // A collapsed cell repeats nodes, and some of its pieces vanish.
    return pieces.filter((piece) =>
      piece.every((a, i) => piece.findIndex((b) => nodes[a] === nodes[b]) === i),
    );
  });
}
