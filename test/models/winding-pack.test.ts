import { expect, test } from "vitest";
import { BELTS } from "../../src/models/belt/presets.ts";
import { cellFactors } from "../../src/models/belt-cell/cell.ts";
import { PUBLISHED_EDGE } from "../../src/models/winding-pack/claims.ts";
import { edgeFactor, fitEdgeFactor } from "../../src/models/winding-pack/edge-fit.ts";
import model from "../../src/models/winding-pack/model.ts";
import { compress, slideOfSlice } from "../../src/models/winding-pack/pack.ts";
import { packEdgeFactor } from "../../src/models/winding-pack/smeared.ts";

const belt = { ...BELTS["GTL-3150"], poisson: 0.49 };
const off = (value, target) => Math.abs(value / target - 1);

test("a sliding pack one cord wide is the lone strip", () => {
  const { results } = model.run({ cords: 1, layers: 2, bottom: "sliding" });
  const strip = cellFactors({ ...belt, freeSides: true });
  expect(off(results.compressionFactor, strip.compressionFactor)).toBeLessThan(0.002);
  expect(off(results.shearFactor, strip.shearFactor)).toBeLessThan(0.001);
});

test("a wide sliding pack has the reference cell's factors", () => {
  const { results } = model.run({
    cordDiameter: 1,
    pitch: 1.6,
    thickness: 2.3,
    cords: 40,
    layers: 1,
    bottom: "sliding",
    divisions: 2,
  });
  expect(off(results.compressionFactor, 2.448)).toBeLessThan(0.01);
  expect(off(results.shearFactor, 1.478)).toBeLessThan(0.001);
  expect(results.centralShare).toBeCloseTo(0.8, 1);
});

test("the default mesh is within 0.5 % of a finer one", () => {
  const [usual, finer] = [{}, { divisions: 6 }].map(
    (mesh) => model.run({ cords: 5, layers: 2, ...mesh }).results,
  );
  for (const name of Object.keys(finer)) expect(off(usual[name], finer[name]), name).toBeLessThan(0.005);
});

test("incompressible rubber bulges by the volume that the platen displaces", () => {
  const pack = model.resolve({ cords: 4, layers: 2, poisson: 0.4999 });
  const { solution, side } = compress(pack, "fixed");
  const { heights, bulges } = side;
  const swept = heights
    .slice(1)
    .reduce((sum, y, i) => sum + ((y - heights[i]) * (bulges[i] + bulges[i + 1])) / 2, 0);
  expect(off(swept, -30 * solution.displacementAt([0, 44.2])[1])).toBeLessThan(0.01);
});

test("the smeared pack gives the edge factors of the meshed one within 2 %", () => {
  const pack = model.resolve({ cords: 10, layers: 3, divisions: 2 });
  const [held, sliding] = ["fixed", "sliding"].map((bottom) => compress(pack, bottom).factors);
  const smeared = packEdgeFactor(pack);
  for (const i of [0, 1, 2]) expect(off(smeared(i + 1, 3), held[i] / sliding[i])).toBeLessThan(0.02);
  expect(smeared(900, 1000)).toBe(1);
});

test("in shear along the cords, holding the bottom sideways changes nothing", () => {
  const pack = model.resolve({ cords: 2, layers: 1, divisions: 2 });
  const plain = ((500 / (100 * 30)) * 22.1) / (4.5 / 2.98);
  expect(off(slideOfSlice(pack, "fixed"), slideOfSlice(pack, "sliding"))).toBeLessThan(1e-6);
  expect(off(slideOfSlice(pack, "fixed"), plain / cellFactors(belt).shearFactor)).toBeLessThan(0.002);
});

test("rings on a huge core are a straight pack", () => {
  const [straight, rings] = [{}, { form: "axisymmetric", coreRadius: 1e6 }].map(
    (form) => model.run({ cords: 4, layers: 2, ...form }).results,
  );
  for (const name of ["compressionFactor", "edgeFactor", "bulge", "corePressure"])
    expect(off(rings[name], straight[name]), name).toBeLessThan(0.01);
});

test("on a real core the hoops carry the load, and unloaded layers get no factor", () => {
  const pack = model.resolve({ cords: 1, layers: 3, form: "axisymmetric", bottom: "sliding", divisions: 2 });
  const { solution, pressures } = compress(pack, "sliding");
  const radii = [0.5, 1.5, 2.5].map((layer) => 420 + 22.1 * layer);
  const hoops = radii.reduce(
    (sum, r) => sum - (6e6 * (8.1 / 10.9) ** 2 * solution.displacementAt([r, 0])[0]) / r,
    0,
  );
  expect(off(hoops, 15 * (pressures[3] * (420 + 66.3) - pressures[0] * 420))).toBeLessThan(0.02);
  expect(model.run(pack).results).not.toHaveProperty("edgeFactor");
});

test("the fit recovers seven known constants", () => {
  const packs = [1, 2, 3, 5, 8].map((j) =>
    Array.from({ length: j }, (_, i) => edgeFactor(PUBLISHED_EDGE.torsion, i + 1, j)),
  );
  expect(fitEdgeFactor(packs).constants).toEqual(
    PUBLISHED_EDGE.torsion.map((value) => expect.closeTo(value, 4)),
  );
});
