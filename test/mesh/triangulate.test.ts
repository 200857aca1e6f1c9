import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  arc,
  boundaryFaces,
  cellCount,
  cellSet,
  line,
  measure,
  nodeSet,
  polygon,
  triangulate,
} from "../../src/mesh/index.ts";
import { between, cellsOf, expectConforming, expectSurface, holds, pointsOf } from "./helpers.ts";

const { PI, cos, sin, hypot } = Math;
const box = (width, height, [x, y] = [0, 0]) =>
  polygon([
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]);
const gap = (a, b) => hypot(a[0] - b[0], a[1] - b[1]);
const triangles = (mesh) => cellsOf(mesh).map(({ nodes }) => pointsOf(mesh, nodes.subarray(0, 3)));

/** In degrees, at each corner of a polygon, on its narrower side. */
const anglesOf = (corners) =>
  corners.map((at, i) => {
    const [before, after] = [corners.at(i - 1), corners[(i + 1) % corners.length]];
    const [a, b] = [gap(at, before), gap(at, after)];
    return (Math.acos(Math.max(-1, (a * a + b * b - gap(before, after) ** 2) / (2 * a * b))) * 180) / PI;
  });
const smallestAngle = (mesh) =>
  triangles(mesh).reduce((least, own) => Math.min(least, ...anglesOf(own)), 180);
const shoelace = (corners) =>
  corners.reduce((sum, [x, y], i) => sum + (corners.at(i - 1)[0] * y - corners.at(i - 1)[1] * x) / 2, 0);

const star = fc
  .array(fc.tuple(between(0.1, 1), between(0, 0.45)), { minLength: 3, maxLength: 12 })
  .map((rays) =>
    rays.map(([r, shift], i) => [cos, sin].map((f) => r * f((2 * PI * (i + shift)) / rays.length))),
  );

describe("properties", () => {
  test("any polygon, at any scale and place, is filled exactly", () => {
    const shape = fc.tuple(star, between(0.08, 2), between(-6, 6), between(-100, 100), fc.boolean());
    holds(
      shape,
      ([unit, size, power, offset, clockwise]) => {
        const scale = 10 ** power;
        const corners = unit.map((point) => point.map((value) => scale * (value + offset)));
        const mesh = triangulate({
          outline: polygon(clockwise ? corners.toReversed() : corners),
          size: size * scale,
        });
        expect(measure(mesh) / scale ** 2).toBeCloseTo(shoelace(unit), 9);
        expectSurface(mesh);
        const sharpest = Math.min(...anglesOf(unit));
        expect(smallestAngle(mesh)).toBeGreaterThanOrEqual(sharpest >= 30 ? 20 : 0.45 * sharpest);
      },
      60,
    );
  });

  test("round holes and inclusions, however close, have their areas and lie on their circles", () => {
    const discs = fc.array(fc.tuple(between(0.02, 0.499), between(0, 2 * PI), fc.boolean()), {
      minLength: 1,
      maxLength: 4,
    });
    holds(fc.tuple(discs, between(0.15, 3)), ([given, size]) => {
      const circles = given.map(([radius, start, hollow], i) => ({
        i,
        radius,
        hollow,
        rim: { [`rim${i}`]: arc([i + 0.5, 0.5], radius, start) },
      }));
      const mesh = triangulate({
        outline: box(given.length, 1),
        holes: circles.filter(({ hollow }) => hollow).map(({ rim }) => rim),
        regions: Object.fromEntries(
          circles.filter(({ hollow }) => !hollow).map(({ i, rim }) => [`disc${i}`, rim]),
        ),
        size,
        order: 2,
      });
      let area = given.length;
      for (const { i, radius, hollow } of circles) {
        if (hollow) area -= PI * radius ** 2;
        else expect(measure(mesh, `disc${i}`) / (PI * radius ** 2)).toBeCloseTo(1, 4);
        const misses = pointsOf(mesh, nodeSet(mesh, `rim${i}`)).map((point) =>
          Math.abs(gap(point, [i + 0.5, 0.5]) - radius),
        );
        expect(Math.max(...misses)).toBeLessThan(1e-12);
      }
      expect(measure(mesh) / area).toBeCloseTo(1, 3);
      expect(smallestAngle(mesh)).toBeGreaterThanOrEqual(20);
      expectConforming(mesh);
      expectSurface(mesh, ["outline", ...circles.filter(({ hollow }) => hollow).map(({ i }) => `rim${i}`)]);
    });
  });

  test("a circle that crosses the outline is clipped to it", () => {
    holds(fc.tuple(between(-0.995, 0.995), between(0, 2 * PI), between(0.3, 3)), ([height, start, size]) => {
      const circle = arc([2, height], 1, start);
      const inside = Math.acos(-height) + height * Math.sqrt(1 - height ** 2);
      const region = triangulate({
        outline: box(4, 3),
        regions: { cord: circle },
        rest: "rubber",
        size,
        order: 2,
      });
      expect(measure(region, "cord")).toBeCloseTo(inside, 3);
      expect(measure(region, "rubber")).toBeCloseTo(12 - inside, 3);
      expect(measure(triangulate({ outline: box(4, 3), holes: [circle], size, order: 2 }))).toBeCloseTo(
        12 - inside,
        3,
      );
    });
  });

  test("edges follow a size field", () => {
    holds(
      fc.tuple(between(0, 1), between(0, 1), between(0.001, 0.05), between(0.15, 0.4)),
      ([x, y, finest, slope]) => {
        const size = (point) => finest + slope * gap(point, [x, y]);
        const ratios = triangles(triangulate({ outline: box(1, 1), size })).flatMap((own) =>
          own.map(
            (to, i) =>
              gap(to, own.at(i - 1)) / size([0, 1].map((axis) => (to[axis] + own.at(i - 1)[axis]) / 2)),
          ),
        );
        const mean = ratios.reduce((a, b) => a + b) / ratios.length;
        expect(Math.max(...ratios)).toBeLessThan(1.9);
        expect(mean).toBeGreaterThan(0.75);
        expect(mean).toBeLessThan(1.15);
      },
      15,
    );
  });
});

test("regions may share sides with the outline and with each other", () => {
  const mesh = triangulate({
    outline: box(4, 3),
    regions: {
      lagging: box(4, 1),
      patch: box(1, 1, [2, 1]),
      cord: { bond: arc([0, 3], 1, 0, -PI / 2), cut: [line([0, 2], [0, 3]), line([1, 3], [0, 3])] },
    },
    size: 0.4,
    order: 2,
  });
  const areas = ["lagging", "patch", "cord", "rest"].map((name) => measure(mesh, name));
  expect(areas).toEqual([4, 1, PI / 4, 7 - PI / 4].map((area) => expect.closeTo(area, 4)));
  expectSurface(mesh, ["outline"]);
  expect(mesh.faceSets.bond.every((cell, i) => i % 2 === 1 || cellSet(mesh, "cord").includes(cell))).toBe(
    true,
  );
  expect(boundaryFaces(mesh, cellSet(mesh, "cord")).length).toBe(
    mesh.faceSets.bond.length + mesh.faceSets.cut.length,
  );
});

test("a later region lies on top, and a region may be the whole outline", () => {
  const mesh = triangulate({
    outline: arc([0, 0], 2),
    regions: { ring: arc([0, 0], 2, 1), core: arc([0, 0], 1) },
    size: 1,
    order: 2,
  });
  expect(Object.keys(mesh.cellSets)).toEqual(["ring", "core"]);
  expect(measure(mesh, "ring")).toBeCloseTo(3 * PI, 2);
});

test("a small hole between a coarse chord and its arc is found", () => {
  const mesh = triangulate({
    outline: arc([0, 0], 1),
    holes: [arc([0.99 * cos(PI / 16), 0.99 * sin(PI / 16)], 0.004)],
    size: 5,
    order: 2,
  });
  expect(mesh.faceSets.holes.length / 2).toBeGreaterThanOrEqual(16);
  expect(smallestAngle(mesh)).toBeGreaterThanOrEqual(20);
});

test("the area of an ellipse converges as the fourth power of the size", () => {
  const error = (size) =>
    Math.abs(measure(triangulate({ outline: arc([0, 0], [2, 1]), size, order: 2 })) - 2 * PI);
  expect(Math.log2(error(0.16) / error(0.08))).toBeCloseTo(4, 0);
});

test("a square needs only two triangles", () => {
  expect(cellCount(triangulate({ outline: box(1, 1), size: 2 }))).toBe(2);
});

test.each([
  [
    { outline: box(1, 1).slice(1) },
    /The outline is not closed: it has loose ends at \(1, 0\) and \(0, 0\), 1 apart/,
  ],
  [{ holes: [arc([0.5, 0.5], 0.2, 0, 6.28)] }, /Hole 0 is not closed/],
  [{ holes: arc([0.5, 0.5], 0.2) }, /holes must be a list/],
  [
    {
      outline: [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
    },
    /must be made of curves/,
  ],
  [{ outline: [line([0, 0], [1, 0]), line([1, 0], [0, 0])] }, /encloses no area/],
  [{ outline: line([0, 0], [0, 0]) }, /encloses no area/],
  [{ holes: [arc([0.5, 0.5], 2)] }, /encloses no area/],
  [{ regions: { cord: arc([5, 5], 1) } }, /"cord" has no cells/],
  [{ holes: [arc([0.4, 0.2], 0.2)] }, /touch or form a cusp near \(0\.(4|39)/],
  [{ size: 0 }, /size must be greater than 0/],
  [{ size: ([x]) => 0.5 - x }, /The size at .* must be greater than 0/],
  [{ size: 1e-9 }, /over 1000000 vertices/],
  [{ size: 2e-4 }, /over 1000000 vertices/],
  [{ order: 3 }, /1 or 2/],
])("refuses bad input %#", (options, message) => {
  expect(() => triangulate({ outline: box(1, 1), size: 0.3, ...options })).toThrow(message);
});
