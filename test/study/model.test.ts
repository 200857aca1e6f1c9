import { readFileSync } from "node:fs";
import {
  defineModel,
  fixed,
  InputError,
  isotropic,
  planeStress,
  rectangle,
  runExperiment,
  SolveError,
  solve,
  traction,
} from "capstan-fem";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { judge } from "../../src/study/ledger.ts";
import { convertUnit } from "../../src/study/units.ts";
import { toy } from "./toy.ts";

describe("parameters", () => {
  test("a given value overrides a preset, and a preset the default", () => {
    expect(toy.resolve({ belt: "heavy", width: 650 })).toMatchObject({
      tension: 5000,
      width: 650,
      wrap: 180,
    });
  });

  test.each([
    ["width", "0.912 m", 912],
    ["width", "0,912 м", 912],
    ["width", "2in", 50.8],
    ["tension", "16.2 kN", 16200],
    ["tension", "16 200", 16200],
    ["tension", "1.62D+4", 16200],
    ["tension", "1 kg*m/s^2", 1],
    ["tension", "2 MPa·cm²", 200],
    ["wrap", "210°", 210],
    ["friction", "35 %", 0.35],
    ["wet", "YES", true],
    ["lagging", "Rubber", "rubber"],
    ["broken", "1, 2, 5", [1, 2, 5]],
  ])("%s = %s", (name, text, value) => {
    expect(toy.resolve({ [name]: text })[name]).toEqual(value);
  });

  test.each([
    [{ widht: 1 }, 'Unknown parameter "widht". Did you mean "width"?'],
    [{ friction: 2 }, "friction must be from 0 to 1.2, not 2."],
    [{ width: 1200 }, "width must be at most 1000 mm, not 1200, because the belt must fit the drum."],
    [{ width: "3 kN" }, "kN has the wrong dimension; give a value in mm"],
    [{ width: "3 furlongs" }, '"furlongs" is not a known unit'],
    [{ tension: "16,200" }, "is ambiguous"],
    [{ tension: "" }, "tension must be a number in N"],
    [{ tension: Number.NaN }, "tension must be a number in N, not NaN."],
    [{ drums: 1.5 }, "drums must be a whole number"],
    [{ lagging: "steel" }, "one of none, rubber"],
    [{ width: 1, WIDTH: 2 }, "width is given twice."],
  ])("%j is refused", (given, message) => {
    expect(() => toy.resolve(given)).toThrow(InputError);
    expect(() => toy.resolve(given)).toThrow(message);
  });

  test("any positive number survives being written as text", () => {
    const positive = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
    fc.assert(
      fc.property(positive, (value) => toy.resolve({ tension: `${value} N` }).tension === value),
      { seed: 1 },
    );
  });

  test("any text is either a finite number or bad input", () => {
    const text = fc.string({ unit: fc.constantFrom(..."0123456789.,eE+- kNm/^%()") });
    const check = (tension) => {
      try {
        return Number.isFinite(toy.resolve({ tension }).tension);
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(text, check), { seed: 1, numRuns: 2000 });
    expect(() => toy.resolve({ tension: "1e308 MN" })).toThrow(InputError);
  });

  test.each([
    [1, "N/mm²", "MPa", 1],
    [7850, "kg/m3", "t/mm³", 7.85e-9],
    [1, "kN·m/rad", "N·mm/deg", 17453.2925199433],
    [1000, "psi", "MPa", 6.89475729316836],
  ])("%d %s in %s", (value, from, to, expected) => {
    expect(convertUnit(value, from, to)).toBe(expected);
  });
});

test.each([
  [{ limit: () => [] }, 'unknown key "limit". Did you mean "limits"?'],
  [
    { parameters: { a: { default: 1, mins: 0 } } },
    'The parameter a has an unknown key "mins". Did you mean "min"?',
  ],
  [{ parameters: { a: 1 } }, "Declare the parameter a as an object"],
  [{ parameters: { a: { default: "1 m", unit: "mm" } } }, "The default of a is text"],
  [{ parameters: { a: { default: 1, min: 2 } } }, "The default of a must be at least 2"],
  [{ results: { y: "mm" } }, "Declare the result y as an object"],
  [{ limits: () => [{ parameter: "aa", min: 3, because: "" }] }, 'Unknown parameter "aa"'],
  [{ run: () => ({ results: {}, figures: {} }) }, "figures must be a function"],
])("slip %# in a definition that no compiler saw is named", (slip, message) => {
  const sound = { name: "m", parameters: { a: { default: 1 } }, results: {}, run: () => ({ results: {} }) };
  expect(() => defineModel({ ...sound, ...slip }).run()).toThrow(message);
});

describe("a run", () => {
  const declared = { name: "m", parameters: {}, results: { y: { description: "" } } };

  test("fails on a result that is missing or not finite", () => {
    expect(() => defineModel({ ...declared, run: () => ({ results: { y: 0 / 0 } }) }).run()).toThrow(
      SolveError,
    );
    expect(() => defineModel({ ...declared, run: () => ({ results: {} }) }).run()).toThrow("no number for y");
  });

  test("records the version, the largest mesh, the solver and the residual", () => {
    const stretch = (cells) =>
      solve({
        mesh: rectangle({ width: 2, height: 1, cells, order: 1 }),
        kinematics: planeStress({ thickness: 1 }),
        materials: { body: isotropic({ E: 1, nu: 0 }) },
        constraints: [fixed("left")],
        loads: [traction("right", [1, 0])],
      }).displacementAt([2, 0])[0];
    const model = defineModel({
      ...declared,
      run: () => ({ results: { y: stretch([4, 2]) + stretch([2, 1]) } }),
    });
    const { provenance } = model.run();
    const { version } = JSON.parse(readFileSync("package.json", "utf8"));
    expect(provenance).toMatchObject({ version, solves: 2, nodes: 15, cells: 8, unknowns: 30 });
    expect(provenance.solver).toMatch(/cholesky/i);
    expect(provenance.residual).toBeLessThan(1e-10);
    expect(runExperiment(model).provenance.solves).toBe(2);
  });
});

describe("the ledger", () => {
  test.each([
    [{ published: 100, computed: 101, tolerance: { relative: 0.01 } }, "reproduced"],
    [{ published: 100, computed: 101.1, tolerance: { relative: 0.01 } }, "differs"],
    [{ published: -2, computed: -2.04, tolerance: { relative: 0.01, absolute: 0.05 } }, "reproduced"],
    [{ published: { min: 2, max: 2.5 }, computed: 2.6 }, "differs"],
    [{ published: { below: 3 }, computed: 2.6 }, "reproduced"],
    [{ published: 1, computed: 1, missing: "the pitch" }, "not checkable"],
    [{ published: null, computed: 1 }, "not checkable"],
  ])("%j: %s", (claim, verdict) => {
    expect(judge("m", { claim: "c", ...claim }).verdict).toBe(verdict);
  });

  test("refuses a value that is not finite", () => {
    expect(() => judge("m", { claim: "c", published: 1, computed: Number.NaN })).toThrow(SolveError);
  });
});
