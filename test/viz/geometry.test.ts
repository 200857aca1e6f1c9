import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { Triangle } from "three";
import { describe, expect, test } from "vitest";
import {
  box,
  fixed,
  isotropic,
  mapMesh,
  nodeCount,
  rectangle,
  sceneOf,
  solve,
  toSimplices,
  traction,
  translate,
} from "../../src/index.ts";
import { bodyOf } from "../../src/viz/geometry/body.ts";
import { choicesOf, extremesOf } from "../../src/viz/geometry/fields.ts";
import { probeOf } from "../../src/viz/geometry/probe.ts";
import { rangeOf, widened } from "../../src/viz/geometry/range.ts";
import { cutOf, heightsAbove } from "../../src/viz/geometry/section.ts";
import { skinOf, visibleFaces } from "../../src/viz/geometry/skin.ts";
import { mirrored, revolved } from "../../src/viz/geometry/symmetry.ts";
import { freeEndsOf, tubesAround } from "../../src/viz/geometry/tubes.ts";

const ORIGIN = [0, 0, 0];
const all = () => true;
const brick = (order) => box({ size: [4, 3, 2], cells: [3, 2, 2], order });
const BRICKS = { hex8: brick(1), hex20: brick(2), tet4: toSimplices(brick(1)), tet10: toSimplices(brick(2)) };
const whole = (mesh, divisions = 4) => skinOf(mesh, visibleFaces(mesh), divisions, all);
const share = fc.double({ min: 0.001, max: 0.999, noNaN: true });

function trianglesOf(points, indices) {
  return Array.from({ length: indices.length / 3 }, (_, i) => {
    const triangle = new Triangle();
    for (const [k, corner] of ["a", "b", "c"].entries())
      triangle[corner].fromArray(points, 3 * indices[3 * i + k]);
    return triangle;
  });
}

const facets = (mesh, skin) => trianglesOf(skin.samples.points(mesh.coordinates, ORIGIN), skin.triangles);
const area = (triangles) => triangles.reduce((sum, triangle) => sum + triangle.getArea(), 0);
/** By the divergence theorem, so it is right only for a closed surface that faces outwards. */
const volume = (triangles) => triangles.reduce((sum, { a, b, c }) => sum + a.dot(b.clone().cross(c)) / 6, 0);

function length(mesh, skin, pairs) {
  const points = skin.samples.points(mesh.coordinates, ORIGIN);
  let sum = 0;
  for (let i = 0; i < pairs.length; i += 2)
    sum += Math.hypot(...[0, 1, 2].map((k) => points[3 * pairs[i] + k] - points[3 * pairs[i + 1] + k]));
  return sum;
}

describe.each(Object.entries(BRICKS))("a brick of %s", (_, mesh) => {
  test("has a closed skin, with its twelve edges as the outline", () => {
    const skin = whole(mesh);
    expect(volume(facets(mesh, skin))).toBeCloseTo(24, 4);
    expect(length(mesh, skin, skin.outline)).toBeCloseTo(36, 4);
  });

  test("is cut through once by any section, even one that lies on its nodes", () => {
    const place = fc.oneof(share, fc.constantFrom(0.5, 1 / 3));
    const property = fc.property(
      fc.integer({ min: 0, max: 2 }),
      place,
      fc.boolean(),
      (axis, part, flipped) => {
        const at = part * [4, 3, 2][axis];
        const cut = cutOf(mesh, heightsAbove(mesh, { axis, at, flipped }), 2, all);
        expect(area(facets(mesh, cut))).toBeCloseTo([6, 8, 12][axis], 4);
        const field = new Float64Array(nodeCount(mesh)).map((_, node) => mesh.coordinates[3 * node + axis]);
        expect(Math.max(...cut.samples.values(field).map((value) => Math.abs(value - at)))).toBeLessThan(
          1e-5,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test("the edges of quadratic cells are drawn curved", () => {
  const strip = rectangle({ width: 1, height: Math.PI / 2, cells: [1, 2], order: 2 });
  const { mesh } = bodyOf({
    mesh: mapMesh(strip, ([r, angle]) => [(1 + r) * Math.cos(angle), (1 + r) * Math.sin(angle)]),
  });
  const skin = whole(mesh, 8);
  // Straight sides between the corners would give 6.59, and through the midpoints 6.68.
  expect(length(mesh, skin, skin.outline)).toBeCloseTo(2 + 1.5 * Math.PI, 2);
});

test("a mirror image joins its half, and turns the components that cross the plane", () => {
  const body = mirrored(bodyOf({ mesh: BRICKS.hex20 }), { axis: "x", at: 4 });
  const skin = facets(body.mesh, whole(body.mesh));
  expect(volume(skin)).toBeCloseTo(48, 4);
  expect(area(skin)).toBeCloseTo(92, 4);
  const ones = new Float32Array(nodeCount(BRICKS.hex20)).fill(1);
  const signs = ["x", "y", "xx", "xy", "yz", "von Mises"].map((name) => body.spread(ones, name).at(-1));
  expect(signs).toEqual([-1, 1, 1, -1, 1, 1]);
  expect([...body.carry(new Float32Array(3 * ones.length).fill(1)).slice(-3)]).toEqual([-1, 1, 1]);
});

test.each([1, 2])(
  "a revolved section of order %i has three quarters of Pappus's volume, and swells radially",
  (order) => {
    const mesh = translate(rectangle({ width: 2, height: 3, cells: [2, 2], order }), [5, 0]);
    const body = revolved(bodyOf({ mesh }));
    expect(volume(facets(body.mesh, whole(body.mesh))) / (0.75 * 2 * Math.PI * 6 * 6)).toBeCloseTo(
      1,
      order === 1 ? 1 : 3,
    );
    const moved = body.carry(new Float32Array(3 * nodeCount(mesh)).map((_, i) => (i % 3 === 0 ? 1 : 0)));
    const [x, , z] = body.mesh.coordinates.slice(-3);
    expect(moved.at(-3)).toBeCloseTo(x / Math.hypot(x, z), 6);
    expect(moved.at(-1)).toBeCloseTo(z / Math.hypot(x, z), 6);
  },
);

test("a chain of bars is a cylinder with a lid at each end", () => {
  const [centres, segments] = [Float32Array.of(0, 0, 0, 3, 4, 12, 3, 4, 12, 6, 8, 24), [0, 1, 2, 3]];
  const freeEnds = freeEndsOf(centres, segments);
  expect([...freeEnds]).toEqual([0, 3]);
  const { points, triangles } = tubesAround(centres, segments, 2, freeEnds);
  expect(area(trianglesOf(points, triangles)) / (2 * Math.PI * 2 * (26 + 2))).toBeCloseTo(1, 1);
});

test("principal values are the tensor's eigenvalues, for stresses and engineering strains", () => {
  const components = ["xx", "yy", "zz", "xy", "xz", "yz"];
  const tensor = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 6, maxLength: 6 });
  const property = fc.property(tensor, fc.boolean(), (values, engineeringShear) => {
    const [xx, yy, zz, xy, xz, yz] = values.map((value, i) =>
      engineeringShear && i > 2 ? value / 2 : value,
    );
    const { realEigenvalues } = new EigenvalueDecomposition(
      new Matrix([
        [xx, xy, xz],
        [xy, yy, yz],
        [xz, yz, zz],
      ]),
    );
    const choices = choicesOf({ components, engineeringShear });
    expect(choices.get("max principal")(values, 0)).toBeCloseTo(Math.max(...realEigenvalues), 6);
    expect(choices.get("min principal")(values, 0)).toBeCloseTo(Math.min(...realEigenvalues), 6);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("extremes pass over missing values and hidden nodes", () => {
  const found = extremesOf(Float32Array.of(Number.NaN, 9, 3, Infinity, -2, 1), (node) => node !== 1);
  expect(found).toEqual({ low: -2, lowNode: 4, high: 3, highNode: 2 });
});

test("a colour range spans all frames, and takes rounding for what it is", () => {
  expect(rangeOf([Float32Array.of(-1e-20, 1), Float32Array.of(4, Number.NaN)], all)).toEqual([0, 4]);
  expect(widened([100, 100.00001])).toEqual([99, 101]);
  expect(widened([0, 0])).toEqual([-1, 1]);
});

test("a probe inside a section reads what the solution gives", () => {
  const solution = solve({
    mesh: BRICKS.tet10,
    materials: { body: isotropic({ E: 1000, nu: 0.3 }) },
    constraints: [fixed("left")],
    loads: [traction("right", [1, 2, 3])],
  });
  const scene = sceneOf(solution);
  const body = bodyOf(scene);
  const { samples, triangles } = cutOf(body.mesh, heightsAbove(body.mesh, { axis: 2, at: 0.7 }), 2, all);
  const probe = probeOf(body, scene.frames[0].fields[0], "xz");
  for (let i = 0; i < triangles.length; i += 30) {
    const { point, value } = probe({ samples, indices: triangles.slice(i, i + 3), weights: [0.2, 0.3, 0.5] });
    expect(point[2]).toBeCloseTo(0.7, 9);
    expect(value).toBeCloseTo(solution.stressAt(point)[4], 4);
  }
  expect(triangles.length).toBeGreaterThan(300);
});
