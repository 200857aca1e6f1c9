import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CELL_TYPES } from "../../src/mesh/cell-types.ts";
import { renumberNodes } from "../../src/mesh/derive.ts";
import {
  box,
  cellCount,
  cellOf,
  checkMesh,
  createLocator,
  createMesh,
  extractCells,
  faceSet,
  mapMesh,
  measure,
  merge,
  mirror,
  nameCells,
  nameFaces,
  nameNodes,
  nodeCount,
  nodePoint,
  nodeSet,
  polyline,
  rectangle,
  renameSets,
  revolve,
  rotate,
  toSimplices,
  translate,
  withOrder,
} from "../../src/mesh/index.ts";
import { interpolationOf } from "../../src/mesh/interpolation.ts";
import { between, expectConforming, expectSurface, holds, pointsOf, typesOf } from "./helpers.ts";

const SOLID_TYPES = [...typesOf(2), ...typesOf(3)];
const unitBlock = (type, cells = 2) =>
  CELL_TYPES[type].dimension === 2
    ? rectangle({ width: 1, height: 1, cells: [cells, cells], type })
    : box({ size: [1, 1, 1], cells: [cells, cells, cells], type });
const vector = (dimension, min = -3, max = 3) =>
  fc.array(between(min, max), { minLength: dimension, maxLength: dimension });
const direction = (dimension) => vector(dimension).filter((own) => Math.hypot(...own) > 0.1);

function pointAt(mesh, cell, xi) {
  const { type, nodes } = cellOf(mesh, cell);
  const shape = new Float64Array(nodes.length);
  interpolationOf(type)(xi, shape);
  return xi.map((_, axis) =>
    pointsOf(mesh, nodes).reduce((sum, point, a) => sum + shape[a] * point[axis], 0),
  );
}

describe.each(SOLID_TYPES)("%s", (type) => {
  const { dimension } = CELL_TYPES[type];
  const block = unitBlock(type);

  test("turning, shifting and mirroring keep the cells whole and the faces named", () => {
    holds(
      fc.tuple(between(-7, 7), direction(3), direction(dimension), vector(dimension)),
      ([angle, axis, normal, offset]) => {
        const turned = rotate(block, angle, { axis: dimension === 3 ? axis : undefined, centre: offset });
        const mesh = mirror(translate(turned, offset), normal, { through: offset });
        checkMesh(mesh);
        expect(measure(mesh)).toBeCloseTo(1, 12);
        expectSurface(mesh);
        expect(nodeSet(mesh, "right")).toEqual(nodeSet(block, "right"));
      },
      4,
    );
  });

  test("a mirror image welds on without a crack", () => {
    const image = mirror(block, [1, 0, 0].slice(0, dimension));
    const mesh = merge([block, image]);
    expect(nodeCount(mesh)).toBe(2 * nodeCount(block) - nodeSet(block, "left").length);
    expectSurface(
      mesh,
      Object.keys(mesh.faceSets).filter((name) => name !== "left"),
    );
    expectConforming(mesh);
    expect(nodeCount(merge([block, image], { weld: false }))).toBe(2 * nodeCount(block));
  });

  test("a point is found in a bent mesh, at the natural coordinates that give it", () => {
    const bent = mapMesh(block, ([x, y, ...rest]) => [(1 + x) * Math.cos(y), (1 + x) * Math.sin(y), ...rest]);
    const locate = createLocator(bent);
    holds(
      fc.tuple(fc.nat(cellCount(bent) - 1), vector(dimension, 0.01, 0.32)),
      ([cell, xi]) => {
        expect(locate(pointAt(bent, cell, xi))).toEqual({
          cell,
          xi: xi.map((value) => expect.closeTo(value, 9)),
        });
      },
      10,
    );
    expect(locate([0, 0, 0].slice(0, dimension))).toBeUndefined();
  });

  test("an inverted cell is refused by its number", () => {
    const [{ nodes }] = block.blocks;
    const [size, flipped] = [
      CELL_TYPES[type].nodeCount,
      mirror(block, [1, 0, 0].slice(0, dimension)).blocks[0].nodes,
    ];
    const spoilt = {
      ...block,
      blocks: [{ type, nodes: nodes.map((node, i) => (Math.floor(i / size) === 2 ? flipped[i] : node)) }],
    };
    expect(() => checkMesh(spoilt)).toThrow(`Cell 2 (${type}) is inverted.`);
    const cellLabels = new Int32Array(cellCount(block)).map((_, cell) => 100 + cell);
    expect(() => checkMesh({ ...spoilt, cellLabels })).toThrow("Cell 102 ");
  });
});

test("hexahedra and wedges become tetrahedra that conform, however the nodes are numbered", () => {
  const shuffled = fc.constantFrom("hex8", "hex20", "hex27", "wedge6", "wedge15").chain((type) => {
    const mesh = nameCells(unitBlock(type), "near", ([x]) => x < 0.5);
    const nodes = Array.from(nodeSet(mesh, "body"));
    return fc.shuffledSubarray(nodes, { minLength: nodes.length }).map((kept) =>
      renumberNodes(
        mesh,
        Int32Array.from(kept),
        Int32Array.from(nodes, (node) => kept.indexOf(node)),
      ),
    );
  });
  holds(
    shuffled,
    (cells) => {
      const mesh = toSimplices(cells);
      checkMesh(mesh);
      expect(cellCount(mesh)).toBe(48);
      expect([measure(mesh), measure(mesh, "near")]).toEqual([
        expect.closeTo(1, 12),
        expect.closeTo(0.5, 12),
      ]);
      expectSurface(mesh);
      expectConforming(mesh);
    },
    20,
  );
});

test.each(["quad4", "quad8", "tri6"])(
  "cells of %s that collapse on an axis become sound tetrahedra",
  (type) => {
    const cylinder = revolve(unitBlock(type), { cells: 12 });
    const mesh = toSimplices(cylinder);
    checkMesh(mesh);
    expect(measure(mesh)).toBeCloseTo(measure(cylinder), 2);
    expectSurface(mesh);
  },
);

test.each(["tri3", "quad4", "tet4", "wedge6", "hex8"])("%s goes to second order and back", (type) => {
  const linear = nameNodes(unitBlock(type), "edge", ([x, y]) => x === 0 && y === 0);
  const quadratic = withOrder(linear, 2);
  expect(measure(quadratic)).toBeCloseTo(1, 12);
  expect(quadratic.nodeSets.edge.length).toBe(2 * linear.nodeSets.edge.length - 1);
  expectConforming(quadratic);
  expect(withOrder(quadratic, 1)).toEqual(linear);
});

describe("sets", () => {
  const square = unitBlock("quad4");

  test("rectangles side by side have one left and one right", () => {
    const mesh = merge([square, translate(square, [1 + 1e-12, 0])]);
    expect(pointsOf(mesh, nodeSet(mesh, "left")).map(([x]) => x)).toEqual([0, 0, 0]);
    expectSurface(mesh);
  });

  test("a part keeps its share of each set", () => {
    const part = extractCells(
      nameCells(square, "low", ([, y]) => y < 0.5),
      "low",
    );
    expect([
      nodeCount(part),
      measure(part),
      faceSet(part, "left").length,
      faceSet(part, "top").length,
    ]).toEqual([6, 0.5, 2, 0]);
  });

  test("faces are chosen from the surface, or from a part's own", () => {
    const halves = nameCells(square, "low", ([, y]) => y < 0.5);
    expect(
      faceSet(
        nameFaces(halves, "seam", ([, y]) => y === 0.5, { within: "low" }),
        "seam",
      ),
    ).toEqual(Int32Array.of(0, 2, 1, 2));
    expect(() => nameFaces(halves, "seam", ([, y]) => y === 0.5)).toThrow(/No face passes/);
  });

  test("renaming unites and drops, and a misspelt name gets the nearest", () => {
    const mesh = renameSets(square, { left: "sides", right: "sides", top: null });
    expect(Object.keys(mesh.faceSets)).toEqual(["sides", "bottom"]);
    expect(nodeSet(mesh, "sides").length).toBe(6);
    expect(() => nodeSet(mesh, "botom")).toThrow('Did you mean "bottom"?');
    expect(() => nodeSet(mesh, "constructor")).toThrow(/has no set/);
  });
});

test("a point is found in a thin ring whose cells bow by many times their thickness", () => {
  const place = fc.tuple(
    between(1, 4),
    between(0, 1),
    between(0, 1),
    fc.nat(15),
    fc.constantFrom("quad8", "tri6"),
  );
  holds(place, ([power, x, y, station, type]) => {
    const [radius, angle] = [10 ** power, (station * Math.PI) / 8];
    const ring = revolve(translate(unitBlock(type), [radius, 0]), { cells: 8 });
    const point = [(radius + x) * Math.cos(angle), y, (radius + x) * Math.sin(angle)];
    const { cell, xi } = createLocator(ring, 1e-6)(point);
    expect(pointAt(ring, cell, xi)).toEqual(point.map((value) => expect.closeTo(value, 6)));
  });
});

test("a point is found on a bar, in 2D and in 3D", () => {
  for (const rest of [[], [5]]) {
    const bars = polyline([
      [0, 0, ...rest],
      [3, 4, ...rest],
      [3, 8, ...rest],
    ]);
    expect(createLocator(bars)([3, 7, ...rest])).toEqual({ cell: 1, xi: [expect.closeTo(0.5, 9)] });
  }
});

test("a quarter turn is anticlockwise", () => {
  expect(nodePoint(rotate(unitBlock("quad4", 1), Math.PI / 2), 1)).toEqual([expect.closeTo(0, 12), 1]);
});

const nodes = [
  [0, 0],
  [1, 0],
  [0, 1],
  [2, 0],
];
test.each([
  [
    {
      cells: {
        tri3: [
          [0, 1, 2],
          [1, 2, 3],
        ],
      },
    },
    /Cell 1 \(tri3\) is inverted. List its nodes anticlockwise/,
  ],
  [{ cells: { tri3: [[0, 1, 3]] } }, /Cell 0 \(tri3\) is degenerate/],
  [{ cells: { tri3: [[0, 1, 4]] } }, /uses node 4/],
  [{ cells: { tri3: [[0, 1]] } }, /has 3 nodes/],
  [{ cells: { tri: [[0, 1, 2]] } }, /Did you mean "tri3"/],
  [{ cells: { tet4: [[0, 1, 2, 3]] } }, /cannot hold tet4/],
  [{ cells: { tri3: [[0, 1, 2]] }, faceSets: { side: [[0, 3]] } }, /has no face 3/],
  [{ cells: { tri3: [[0, 1, 2]] }, nodeSets: { tip: [9] } }, /"tip" holds node 9/],
  [
    {
      cells: { bar2: [[0, 1]] },
      nodes: [
        [0, 0],
        [Number.NaN, 0],
      ],
    },
    /Node 1 must have 2 finite/,
  ],
])("createMesh refuses bad input %#", (data, message) => {
  expect(() => createMesh({ nodes, ...data })).toThrow(message);
});
