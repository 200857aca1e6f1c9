import fc from "fast-check";
import { expect, test } from "vitest";
import { boundaryFaces, checkMesh, extractCells, measure } from "../../src/index.ts";
import { BELTS } from "../../src/models/belt/presets.ts";
import { beltSection } from "../../src/models/belt/section.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });

test("any section has the right areas and no cracks", () => {
  const shape = fc.record({
    pitch: between(1.05, 6),
    below: between(0.53, 4),
    above: between(0.53, 4),
    cords: fc.integer({ min: 1, max: 3 }),
    layers: fc.integer({ min: 1, max: 2 }),
    edgeWidth: fc.constantFrom(0, 0.7),
    half: fc.boolean(),
    fan: fc.boolean(),
  });
  const holds = ({ below, above, ...rest }) => {
    const thickness = below + above;
    const mesh = beltSection({ ...rest, cordDiameter: 1, thickness, cordHeight: below, divisions: 2 });
    checkMesh(mesh);
    const share = rest.layers * (rest.half ? 0.5 : 1);
    expect(measure(mesh)).toBeCloseTo(share * thickness * (rest.cords * rest.pitch + 2 * rest.edgeWidth), 8);
    expect(measure(extractCells(mesh, "cord")) / (share * rest.cords)).toBeCloseTo(Math.PI / 4, 3);
    const { left, right, bottom, top, bond } = mesh.faceSets;
    expect(boundaryFaces(mesh).length).toBe(left.length + right.length + bottom.length + top.length);
    expect(bond.length / 2).toBe(16 * share * rest.cords);
  };
  fc.assert(fc.property(shape, holds), { seed: 1, numRuns: 15 });
});

test("a hollow section has rubber only", () => {
  const mesh = beltSection({ ...BELTS.ST3150, hollow: true, divisions: 3 });
  expect(measure(mesh)).toBeCloseTo(15 * 22.1 - (Math.PI * 8.1 ** 2) / 4, 2);
});

test("a cord that does not fit is refused", () => {
  expect(() => beltSection({ ...BELTS.ST3150, pitch: 8, divisions: 2 })).toThrow(/does not fit/);
});
