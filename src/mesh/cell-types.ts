/**
 * Cell types. Nodes and faces are numbered as in Abaqus and CalculiX: corners first, then edge
 * midpoints. "hex27" goes on, as in VTK, with the centres of −x, +x, −y, +y, −z, +z and the cell.
 */
export type CellType =
  | "bar2"
  | "bar3"
  | "tri3"
  | "tri6"
  | "quad4"
  | "quad8"
  | "quad9"
  | "tet4"
  | "tet10"
  | "wedge6"
  | "wedge15"
  | "hex8"
  | "hex20"
  | "hex27";

export type Shape = "bar" | "tri" | "quad" | "tet" | "wedge" | "hex";

export interface CellFace {
  readonly type: CellType;
  /** Anticlockwise seen from outside; an edge of a 2D cell has the cell on its left. */
  readonly nodes: readonly number[];
}

export interface CellInfo {
  readonly shape: Shape;
  readonly dimension: 1 | 2 | 3;
  readonly order: 1 | 2;
  readonly nodeCount: number;
  readonly cornerCount: number;
  /** Natural coordinates of each node: 0…1 on simplices, −1…1 otherwise. */
  readonly natural: readonly (readonly number[])[];
  /** For each node, the corners that it lies midway between. A corner lists itself. */
  readonly parents: readonly (readonly number[])[];
  /** Pairs of corners, in the order of the midpoint nodes. */
  readonly edges: readonly (readonly number[])[];
  readonly faces: readonly CellFace[];
}

type Table = readonly (readonly number[])[];

// biome-ignore format: tables
const SHAPES: Record<Shape, { corners: Table; edges: Table; faces: Table; centres: Table }> = {
  bar: { corners: [[-1], [1]], edges: [[0, 1]], faces: [], centres: [] },
  tri: {
    corners: [[0, 0], [1, 0], [0, 1]],
    edges: [[0, 1], [1, 2], [2, 0]],
    faces: [[0, 1], [1, 2], [2, 0]],
    centres: [],
  },
  quad: {
    corners: [[-1, -1], [1, -1], [1, 1], [-1, 1]],
    edges: [[0, 1], [1, 2], [2, 3], [3, 0]],
    faces: [[0, 1], [1, 2], [2, 3], [3, 0]],
    centres: [[0, 1, 2, 3]],
  },
  tet: {
    corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]],
    edges: [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]],
    faces: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]],
    centres: [],
  },
  wedge: {
    corners: [[0, 0, -1], [1, 0, -1], [0, 1, -1], [0, 0, 1], [1, 0, 1], [0, 1, 1]],
    edges: [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3], [0, 3], [1, 4], [2, 5]],
    faces: [[0, 2, 1], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]],
    centres: [],
  },
  hex: {
    corners: [[-1, -1, -1], [1, -1, -1], [1, 1, -1], [-1, 1, -1], [-1, -1, 1], [1, -1, 1], [1, 1, 1], [-1, 1, 1]],
    edges: [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4], [0, 4], [1, 5], [2, 6], [3, 7]],
    faces: [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]],
    centres: [[0, 3, 4, 7], [1, 2, 5, 6], [0, 1, 4, 5], [2, 3, 6, 7], [0, 1, 2, 3], [4, 5, 6, 7], [0, 1, 2, 3, 4, 5, 6, 7]],
  },
};

function describe(shape: Shape, nodeCount: number): CellInfo {
  const { corners, edges, faces, centres } = SHAPES[shape];
  const parents = [...corners.map((_, corner) => [corner]), ...edges, ...centres].slice(0, nodeCount);
  const nodeBetween = (ends: readonly number[]): number =>
    parents.findIndex((own) => own.length === ends.length && ends.every((end) => own.includes(end)));

  const describeFace = (face: readonly number[]): CellFace => {
    const faceShape = (["bar", "tri", "quad"] as const)[face.length - 2];
    const between = [...SHAPES[faceShape].edges, ...SHAPES[faceShape].centres];
    const extra = between.map((ends) => nodeBetween(ends.map((end) => face[end])));
    const nodes = [...face, ...extra.filter((node) => node >= 0)];
    return { type: `${faceShape}${nodes.length}` as CellType, nodes };
  };

  return {
    shape,
    dimension: corners[0].length as 1 | 2 | 3,
    order: nodeCount > corners.length ? 2 : 1,
    nodeCount,
    cornerCount: corners.length,
    natural: parents.map((own) =>
      corners[0].map((_, axis) => own.reduce((sum, corner) => sum + corners[corner][axis], 0) / own.length),
    ),
    parents,
    edges,
    faces: faces.map(describeFace),
  };
}

export const CELL_TYPES: Readonly<Record<CellType, CellInfo>> = {
  bar2: describe("bar", 2),
  bar3: describe("bar", 3),
  tri3: describe("tri", 3),
  tri6: describe("tri", 6),
  quad4: describe("quad", 4),
  quad8: describe("quad", 8),
  quad9: describe("quad", 9),
  tet4: describe("tet", 4),
  tet10: describe("tet", 10),
  wedge6: describe("wedge", 6),
  wedge15: describe("wedge", 15),
  hex8: describe("hex", 8),
  hex20: describe("hex", 20),
  hex27: describe("hex", 27),
};
