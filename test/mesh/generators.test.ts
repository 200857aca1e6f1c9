import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CELL_TYPES } from "../../src/mesh/cell-types.ts";
import {
  arc,
  box,
  cellCount,
  extrude,
  graded,
  line,
  loft,
  mappedBlock,
  measure,
  nameCells,
  nodeCount,
  nodeSet,
  polygon,
  polyline,
  rectangle,
  revolve,
  sweep,
  triangulate,
} from "../../src/mesh/index.ts";
import { between, expectConforming, expectSurface, holds, pointsOf, typesOf } from "./helpers.ts";

const { PI, cos, sin, hypot } = Math;
const count = (max) => fc.integer({ min: 1, max });
const divisions = fc.oneof(
  count(3),
  fc.tuple(count(3), between(0.2, 5)).map(([cells, ratio]) => graded(cells, ratio)),
);

/** The largest value of `miss` over the nodes of a set. */
const worst = (mesh, name, miss) =>
  Math.max(...pointsOf(mesh, nodeSet(mesh, name)).map((point) => Math.abs(miss(point))));

describe("blocks", () => {
  test("grading is geometric, with the given ratio of last to first", () => {
    holds(fc.tuple(fc.integer({ min: 2, max: 30 }), between(0.01, 100)), ([cells, ratio]) => {
      const ends = graded(cells, ratio);
      const lengths = ends.slice(1).map((end, i) => end - ends[i]);
      expect([ends[0], ends[cells]]).toEqual([0, 1]);
      expect(lengths[cells - 1] / lengths[0] / ratio).toBeCloseTo(1, 9);
      expect(lengths[1] / lengths[0]).toBeCloseTo(ratio ** (1 / (cells - 1)), 9);
    });
  });

  test.each([...typesOf(2), ...typesOf(3)])(
    "a rectangle or box of %s is whole, and its sides are named",
    (type) => {
      const { dimension } = CELL_TYPES[type];
      const triple = (arbitrary) => fc.array(arbitrary, { minLength: dimension, maxLength: dimension });
      holds(
        fc.tuple(triple(between(0.1, 9)), triple(divisions), triple(between(-50, 50))),
        ([size, cells, origin]) => {
          const mesh =
            dimension === 2
              ? rectangle({ width: size[0], height: size[1], cells, origin, type })
              : box({ size, cells, origin, type });
          expect(mesh.blocks.map((block) => block.type)).toEqual([type]);
          expect(measure(mesh)).toBeCloseTo(
            size.reduce((a, b) => a * b),
            9,
          );
          expect(nodeSet(mesh, "body").length).toBe(nodeCount(mesh));
          expectSurface(mesh);
          expectConforming(mesh);
          ["left", "right", "bottom", "top", "back", "front"].slice(0, 2 * dimension).forEach((name, k) => {
            expect(
              worst(mesh, name, (point) => point[k >> 1] - origin[k >> 1] - (k % 2) * size[k >> 1]),
            ).toBeLessThan(1e-12);
          });
        },
        6,
      );
    },
  );

  test("a mapped sector follows its arcs, whichever way they run", () => {
    const sector = fc.tuple(
      between(0.5, 3),
      between(0.5, 3),
      between(0.2, 3),
      fc.constantFrom(1, -1),
      fc.constantFrom("quad8", "quad9", "tri6"),
      divisions,
    );
    holds(sector, ([inner, wall, angle, way, type, radial]) => {
      const [left, right] = [inner, inner + wall].map((radius) => arc([0, 0], radius, 0, way * angle));
      const mesh = mappedBlock({ left, right, cells: [radial, 16], type });
      expect(measure(mesh) / ((angle * wall * (2 * inner + wall)) / 2)).toBeCloseTo(1, 5);
      expect(worst(mesh, "left", (point) => hypot(...point) - inner)).toBeLessThan(1e-12);
      expectSurface(mesh);
    });
  });
});

describe("solids from sections", () => {
  const plate = (order) =>
    triangulate({
      outline: polygon([
        [1, 0],
        [3, 0],
        [3, 2],
        [1, 2],
      ]),
      regions: {
        core: polygon([
          [1, 0],
          [2, 0],
          [1, 1],
        ]),
      },
      size: 1,
      order,
    });

  test("an extrusion keeps the section's sets", () => {
    holds(
      fc.tuple(between(0.1, 20), divisions, fc.constantFrom(1, 2)),
      ([length, cells, order]) => {
        const mesh = extrude(plate(order), { length, cells });
        expect(measure(mesh)).toBeCloseTo(4 * length, 9);
        expect(measure(mesh, "core")).toBeCloseTo(length / 2, 9);
        expect(worst(mesh, "end", ([, , z]) => z - length)).toBeLessThan(1e-12);
        expectSurface(mesh);
        expectConforming(mesh);
      },
      10,
    );
  });

  test("a revolution has Pappus's volume, on the axis or off it, in part or in full", () => {
    const shape = fc.tuple(
      fc.oneof(fc.constant(0), between(0.1, 5)),
      fc.oneof(fc.constant(2 * PI), between(0.2, 6)),
      fc.constantFrom(...typesOf(2)),
    );
    holds(shape, ([inner, angle, type]) => {
      const mesh = revolve(rectangle({ width: 2, height: 3, origin: [inner, 0], cells: [2, 1], type }), {
        angle,
        cells: 16,
      });
      // Linear cells fill a polygon, not a circle.
      const turned = CELL_TYPES[type].order === 1 ? 16 * sin(angle / 16) : angle;
      expect(measure(mesh) / (6 * (inner + 1) * turned)).toBeCloseTo(1, 3);
      expect("start" in mesh.faceSets).toBe(angle < 2 * PI);
      expectSurface(mesh);
    });
  });

  test("a helix has its section times its length, and its ends are square to it", () => {
    holds(
      fc.tuple(between(3, 9), between(-20, 20), between(0.3, 1.5)),
      ([radius, rise, turns]) => {
        const path = (t) => [
          radius * cos(2 * PI * turns * t),
          radius * sin(2 * PI * turns * t),
          rise * turns * t,
        ];
        const mesh = sweep(
          rectangle({ width: 1, height: 0.5, origin: [-0.5, -0.25], cells: [1, 1], order: 2 }),
          { path, cells: 40 },
        );
        const length = hypot(2 * PI * radius, rise);
        expect(measure(mesh) / (0.5 * turns * length)).toBeCloseTo(1, 4);
        expect(worst(mesh, "start", ([, y, z]) => (2 * PI * radius * y + rise * z) / length)).toBeLessThan(
          1e-8,
        );
        expectSurface(mesh);
      },
      10,
    );
  });

  test("a section is carried without twist: on a helix it lags the normal by the total torsion", () => {
    const section = rectangle({ width: 0.2, height: 0.1, cells: [1, 1] });
    const mesh = sweep(section, {
      path: (t) => [3 * cos(2 * PI * t), 3 * sin(2 * PI * t), 4 * t],
      xAxis: [-1, 0, 0],
      cells: 30,
    });
    const [x, y, z] = pointsOf(mesh, nodeSet(mesh, "end"))[1];
    expect(hypot(x - 3, y, z - 4)).toBeCloseTo(0.2, 9);
    expect((3 - x) / 0.2).toBeCloseTo(cos((2 * PI * 4) / hypot(6 * PI, 4)), 6);
  });

  test("a closed knot meets itself", () => {
    const path = (t) =>
      [2, 2, 3].map((n, axis) =>
        axis < 2 ? (4 + cos(6 * PI * t)) * [cos, sin][axis](2 * PI * n * t) : sin(2 * PI * n * t),
      );
    const mesh = sweep(nameCells(rectangle({ width: 0.3, height: 0.2, cells: [1, 1] }), "rope"), {
      path,
      cells: 90,
      closed: true,
    });
    expect([nodeCount(mesh), mesh.cellSets.rope.length]).toEqual([360, 90]);
    expectSurface(mesh);
  });

  test("a loft may taper", () => {
    const place = ([x, y], t) => [x * (1 - t / 2), y * (1 - t / 2), -3 * t];
    expect(measure(loft(rectangle({ width: 1, height: 1, cells: [2, 2] }), { place, cells: 3 }))).toBeCloseTo(
      1.75,
      12,
    );
  });
});

test("a polyline has its length, open or closed", () => {
  const points = [
    [0, 0, 0],
    [3, 0, 0],
    [3, 0, 4],
  ];
  expect([
    measure(polyline(points)),
    measure(polyline(points, { closed: true })),
    cellCount(polyline(points)),
  ]).toEqual([7, 12, 2]);
});

const square = rectangle({ width: 1, height: 1, cells: [1, 1] });
test.each([
  [() => rectangle({ width: -1, height: 1, cells: [1, 1] }), /width must be greater than 0/],
  [() => rectangle({ width: 1, height: 1, cells: [1.5, 1] }), /whole number/],
  [() => rectangle({ width: 1, height: 1, cells: [[0, 2, 1], 1] }), /each above the last/],
  [() => rectangle({ width: 1, height: 1, cells: [1e5, 1e5] }), /the limit is/],
  [() => rectangle({ width: 1, height: 1, cells: [1, 1], type: "hex8" }), /not a 2D cell/],
  [() => rectangle({ width: 1, height: 1 }), /cells must list 2/],
  [
    () => rectangle({ width: 1, height: 1, cells: [2, 2], oder: 2 }),
    /no option "oder". Did you mean "order"/,
  ],
  [() => box({ size: [1, 1, 1], cells: [2, 2] }), /cells must list 3/],
  [() => box({ size: [1, 1, 1], cells: [1000, 1000, 1000] }), /the limit is/],
  [() => mappedBlock({ bottom: line([0, 0], [1, 0]), cells: [1, 1] }), /four corners, or two opposite sides/],
  [
    () => mappedBlock({ bottom: line([0, 0], [2, 0]), top: line([1, 1], [0, 1]), cells: [2, 4] }),
    /Cell \d+ \(quad4\) is inverted/,
  ],
  [() => extrude(extrude(square, { length: 1, cells: 1 }), { length: 1, cells: 1 }), /must be a 2D mesh/],
  [() => extrude(square, { length: 1, cells: 1, ends: ["top", "end"] }), /named twice/],
  [() => revolve(square, { angle: 90, cells: 4 }), /radians/],
  [() => revolve(rectangle({ width: 2, height: 1, origin: [-1, 0], cells: [1, 1] }), { cells: 8 }), /x ≥ 0/],
  [() => sweep(square, { path: () => [0, 0, 0], cells: 2 }), /stands still/],
  [() => sweep(square, { path: (t) => [0, 0, t], cells: 4, closed: true }), /must end where it starts/],
  [
    () => sweep(square, { path: (t) => [0.3 * cos(t), 0.3 * sin(t), 0], xAxis: [-1, 0, 0], cells: 4 }),
    /Cell \d+ \(hex8\) is inverted/,
  ],
])("refuses bad input %#", (make, message) => {
  expect(make).toThrow(message);
});
