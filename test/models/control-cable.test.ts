import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runExperiment } from "../../src/index.ts";
import { analyse } from "../../src/models/control-cable/analysis.ts";
import { castiglianoCoefficients, energyCoefficients } from "../../src/models/control-cable/core.ts";
import { crossings, layUp } from "../../src/models/control-cable/geometry.ts";
import { pointPressure } from "../../src/models/control-cable/hertz.ts";
import cable from "../../src/models/control-cable/model.ts";
import { crossingPoints } from "../../src/models/control-cable/scene.ts";
import { radians } from "../../src/models/numerics.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const digits = (value, count = 6) => Number(value.toPrecision(count));
const STRAND = {
  counts: [6],
  centreDiameter: 3.94,
  coreDiameter: 3.73,
  coreModulus: 197.9e3,
  poisson: 0.3,
  seated: true,
};

describe("the formulas", () => {
  test("give the reference values to their digits", () => {
    const { results } = cable.run();
    expect([1, 2, 3, 4].map((layer) => digits(cable.run({ layer }).results.layerRadius))).toEqual([
      1.43937, 3.43937, 5.43937, 7.43937,
    ]);
    expect(
      Object.fromEntries(Object.entries(results).map(([name, value]) => [name, digits(value)])),
    ).toMatchObject({
      axialStiffness: 1.61962e7,
      torsionalStiffness: 4.43573e7,
      couplingStiffness: -8.78474e6,
      bendingStiffness: 4.49248e6,
      coefficientD: 1.52951e7,
      coefficientG: 2.04074e6,
      radialStrainRatio: -7.49487,
    });
  });

  test("Castigliano's route and the energy route agree to rounding", () => {
    const core = fc.record({
      radius: between(0.5, 50),
      angle: between(1, 80),
      sign: fc.constantFrom(-1, 1),
      axial: between(1e2, 1e7),
      gyration: between(0.05, 0.5),
      torsionShare: between(0.2, 2),
    });
    const agree = ({ radius, angle, sign, axial, gyration, torsionShare }) => {
      const helix = { radius, angle: sign * radians(angle) };
      const bending = axial * gyration ** 2;
      const rigidity = { axial, bending, torsional: torsionShare * bending };
      const [energy, castigliano] = [energyCoefficients, castiglianoCoefficients].map((route) =>
        route(helix, rigidity),
      );
      const scale = { a: energy.a, b: energy.b, k: Math.sqrt(energy.a * energy.b) };
      for (const key of ["a", "b", "k"])
        expect(Math.abs(castigliano[key] - energy[key]) / scale[key]).toBeLessThan(1e-10);
    };
    fc.assert(fc.property(core, agree), { seed: 1, numRuns: 500 });
  });

  test.each([
    [17.03, 0.962],
    [12.2, 0.689],
    [9.23, 0.521],
  ])("a 1 + 6 strand at %s° has C/A = %s mm", (angle, expected) => {
    const torque = (contraction) =>
      cable.run({ ...STRAND, layAngles: [angle], contraction }).results.torquePerTension;
    expect(digits(torque(false), 3)).toBe(expected);
    expect(torque(true)).toBeLessThan(torque(false));
  });

  test("a straight cable carries its force, and no torque if it is free to turn", () => {
    const [held, free] = ["fixed", "free"].map((load) => cable.run({ load, force: 3000 }).results);
    expect(held.tension).toBeCloseTo(3000, 6);
    expect(held.cableStrain).toBeCloseTo(3000 / 1.61962e7, 9);
    expect(free.tension).toBeCloseTo(3000, 6);
    expect(free.torque).toBeCloseTo(0, 6);
    expect(free.cableStrain * (1.61962e7 - 8.78474e6 ** 2 / 4.43573e7)).toBeCloseTo(3000, 1);
  });

  test("a core with no bending stiffness presses as a string does, with its tension times its curvature", () => {
    const limp = { coreBendingStiffness: 1e-2, coreTorsionalStiffness: 1e-2, load: "fixed" };
    const { contactLoad, tensileStress, layerRadius } = cable.run(limp).results;
    expect(contactLoad / ((tensileStress * Math.PI * Math.sin(radians(15)) ** 2) / layerRadius)).toBeCloseTo(
      1,
      5,
    );
  });

  test("a sheath adds its own stiffnesses", () => {
    const bare = cable.run().results;
    const sheathed = cable.run({
      sheathAxialStiffness: 1e4,
      sheathTorsionalStiffness: 2e5,
      sheathBendingStiffness: 3e5,
    }).results;
    const added = ["axialStiffness", "torsionalStiffness", "bendingStiffness"].map((name) =>
      digits(sheathed[name] - bare[name]),
    );
    expect(added).toEqual([1e4, 2e5, 3e5]);
  });
});

describe("contact", () => {
  test("a twisted pair touches along its axis", () => {
    const { layerRadius, contactRadius } = cable.run({ counts: [2], layAngles: [20] }).results;
    expect(layerRadius).toBeCloseTo(1, 12);
    expect(contactRadius).toBeCloseTo(0, 12);
  });

  test("any cable has finite results, and carries the force that it is given", () => {
    const layer = fc.tuple(fc.integer({ min: 2, max: 40 }), between(1, 80), fc.constantFrom(-1, 1));
    const holds = (layers, centreDiameter, contraction) => {
      const lay = {
        counts: layers.map(([count]) => count),
        layAngles: layers.map(([, angle, sign]) => angle * sign),
      };
      const { tension } = cable.run({ ...lay, centreDiameter, contraction, load: "free" }).results;
      expect(tension).toBeCloseTo(5000, 4);
    };
    const layers = fc.array(layer, { minLength: 1, maxLength: 5 });
    fc.assert(fc.property(layers, fc.constantFrom(0, 0.2, 6), fc.boolean(), holds), {
      seed: 1,
      numRuns: 100,
    });
  });

  test("Hertz's pressure is a sphere's for equal curvatures, and matches the tables for an ellipse", () => {
    expect(pointPressure(10, 0.5, 0.5, 1e5)).toBeCloseTo(Math.cbrt((6 * 10 * 1e10 * 0.25) / Math.PI ** 3), 6);
    // Whittemore and Petrenko's coefficients at θ = 30°: the semi-axes are 2.731 and 0.493 times a sphere's radius.
    const skew = Math.cos(radians(30));
    const ratio = pointPressure(10, 1 - skew, 1 + skew, 1e5) / pointPressure(10, 1, 1, 1e5);
    expect(ratio).toBeCloseTo(1 / (2.731 * 0.493), 2);
  });

  test("the marked points are as many as the formula counts, and equal lay lengths have none", () => {
    const [, inner, outer] = layUp(cable.resolve());
    const marks = crossingPoints(inner, outer, 1, 0, 100 * Math.abs(outer.layLength));
    expect(marks.length / (100 * outer.count)).toBeCloseTo(crossings(outer, inner).count, 1);
    expect(crossings(outer, { ...inner, layLength: outer.layLength }).count).toBe(0);
  });

  test("each layer bears the load of those that rest on it", () => {
    const { layers } = analyse(cable.resolve({ load: "fixed" }));
    const perCable = (load) => (layer) => (load(layer) * layer.count) / Math.cos(layer.angle);
    const own = layers.map(perCable((layer) => layer.loads.contactLoad));
    expect(layers.map(perCable((layer) => layer.support.load))[1]).toBeCloseTo(own[1] + own[2] + own[3], 8);
  });
});

describe("a solid helix", () => {
  const gap = (given) => {
    const { solidAxialRatio, solidTorsionalRatio, solidCouplingRatio } = cable.run({
      solidDivisions: 3,
      ...given,
    }).results;
    return Math.max(
      ...[solidAxialRatio, solidTorsionalRatio, solidCouplingRatio].map((ratio) => Math.abs(ratio - 1)),
    );
  };

  test.each([1, 2, 3, 4])("in layer %i is within 3 percent of a, b and k", (layer) => {
    expect(gap({ layer })).toBeLessThan(0.03);
  });

  test("departs from the formulas as the angle grows", () => {
    const gaps = [1, 15, 45, 80].map((angle) => gap({ counts: [4], layAngles: [angle] }));
    expect(gaps[0]).toBeLessThan(0.002);
    expect(gaps[1]).toBeGreaterThan(gaps[0]);
    expect(gaps[2]).toBeGreaterThan(gaps[1]);
  });
});

test.each([
  [{ layAngles: [15, -15, 90, -15] }, /layer 3 90°.*ring/],
  [{ layAngles: [15, 0, 15, -15] }, /layer 2 0°.*straight/],
  [{ counts: [4, 10] }, /counts has 2 entries and layAngles has 4/],
  [{ counts: [1, 6, 12, 18] }, /centreDiameter/],
  [{ helixRadius: 0.5 }, /helixRadius.*into itself/],
  [{ conductorDiameter: 3 }, /conductorDiameter.*inside its core/],
  [{ seated: true, counts: [4, 14, 16, 22] }, /layer 2 would overlap/],
  [{ layer: 5 }, /layer must be at most 4/],
])("%j is refused", (given, message) => {
  expect(() => cable.run(given)).toThrow(message);
});

test("the experiment sets the measurements in the ledger, and peels 52 cores", () => {
  const { ledger, figures } = runExperiment(cable);
  const measured = ledger.filter(({ claim }) => claim.includes("Utting"));
  expect(measured.map(({ published }) => published)).toEqual([0.86, 0.72, 0.69, 0.65, 0.58, 0.47]);
  expect(measured.every(({ verdict }) => verdict === "differs")).toBe(true);
  const [{ title, frames }] = figures.scenes;
  expect(title).toContain("52");
  expect(frames.map(({ hidden }) => hidden.length)).toEqual([0, 1, 2, 3]);
  expect(frames[0].markers.length).toBeGreaterThan(0);
});
