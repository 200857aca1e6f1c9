import { expect, test } from "vitest";
import {
  antiPlane,
  arc,
  axisymmetric,
  box,
  cylindricalAxes,
  fibres,
  fixed,
  initialStrain,
  isotropic,
  mappedBlock,
  nameCells,
  orthotropic,
  planeStrain,
  planeStress,
  prescribed,
  pressure,
  rectangle,
  solve,
  temperature,
  traction,
} from "../../src/index.ts";
import { expectClose } from "./close.ts";

const PLY = { E: [140, 10, 12], nu: [0.3, 0.25, 0.4], G: [5, 6, 4] };
const square = rectangle({ width: 1, height: 1, cells: [2, 2], order: 2 });
const cube = box({ size: [1, 1, 1], cells: [2, 2, 2] });
const rollers = [fixed("left", "x"), fixed("bottom", "y"), fixed("back", "z")];

test("an orthotropic block pulled along its second axis contracts by its own ratios", () => {
  const block = solve({
    mesh: cube,
    materials: { body: orthotropic(PLY) },
    constraints: rollers,
    loads: [traction("top", [0, 1, 0])],
  });
  expectClose(block.displacementAt([1, 1, 1]), [-0.3 / 140, 1 / 10, -0.4 / 10]);
});

test("a ply pulled at 30° to its fibres has the off-axis modulus of laminate theory", () => {
  const [c, s] = [Math.cos(Math.PI / 6), 0.5];
  const plate = solve({
    mesh: square,
    kinematics: planeStress(),
    materials: {
      body: orthotropic({
        ...PLY,
        axes: [
          [c, s, 0],
          [-s, c, 0],
        ],
      }),
    },
    constraints: [fixed("left", "x"), fixed([0, 0], "y")],
    loads: [traction("right", [1, 0])],
  });
  const compliance = c ** 4 / 140 + s ** 4 / 10 + (1 / 5 - (2 * 0.3) / 140) * (c * s) ** 2;
  expect(plate.displacementAt([1, 0])[0]).toBeCloseTo(compliance, 12);
});

test("a ring with cylindrical axes has Lekhnitskii's hoop stress", () => {
  const [left, right] = [1, 2].map((radius) => arc([0, 0], radius, 0, Math.PI / 2));
  const ring = solve({
    mesh: mappedBlock({ left, right, cells: [30, 10], order: 2 }),
    kinematics: planeStress(),
    materials: {
      body: orthotropic({ E: [1, 9, 1], nu: [0.03, 0.2, 0.2], G: [1, 1, 1], axes: cylindricalAxes() }),
    },
    constraints: [fixed("bottom", "y"), fixed("top", "x")],
    loads: [pressure("left", 1)],
  });
  expectClose([ring.stressAt([1, 0])[1]], [(3 * (1 + 0.5 ** 6)) / (1 - 0.5 ** 6)], 5e-3);
});

test("heat expands a free body without stress, and stresses a held one", () => {
  const problem = {
    mesh: cube,
    materials: { body: isotropic({ E: 200, nu: 0.3, expansion: 1e-3 }) },
    initialTemperature: 20,
    loads: [temperature(70)],
  };
  const free = solve({ ...problem, constraints: rollers });
  expectClose(free.displacementAt([1, 1, 1]), [0.05, 0.05, 0.05]);
  expectClose(free.stressAt([0.3, 0.3, 0.3]), [0, 0, 0, 0, 0, 0]);
  const held = solve({ ...problem, constraints: [...rollers, fixed("right", "x")] });
  expectClose(held.stressAt([0.3, 0.3, 0.3]), [-10, 0, 0, 0, 0, 0]);
  expect(held.strainEnergy()).toBeCloseTo(0.25, 10);
});

test("a modulus that depends on temperature is taken at the temperature reached", () => {
  const body = isotropic({ E: (T) => 200 - T, nu: 0.3 });
  const block = solve({
    mesh: cube,
    materials: { body },
    constraints: rollers,
    loads: [temperature(100), traction("right", [1, 0, 0])],
  });
  expect(block.displacementAt([1, 0, 0])[0]).toBeCloseTo(0.01, 12);
});

test("stress jumps at an interface, and each material keeps its own", () => {
  const mesh = nameCells(
    nameCells(square, "steel", ([, y]) => y < 0.5),
    "rubber",
    ([, y]) => y > 0.5,
  );
  const strip = solve({
    mesh,
    kinematics: planeStress(),
    materials: { steel: isotropic({ E: 1000, nu: 0.3 }), rubber: isotropic({ E: 1, nu: 0.3 }) },
    constraints: [fixed("left", "x"), fixed([0, 0], "y"), prescribed("right", { x: 0.01 })],
  });
  expectClose(
    ["steel", "rubber"].map((name) => strip.stressAt([0.4, 0.5], name)[0] / (name === "steel" ? 1000 : 1)),
    [0.01, 0.01],
  );
  expect(() => strip.stress()).toThrow("Name the material that you mean: steel, rubber.");
  expect(() => strip.stressAt([0.4, 0.9], "steel")).toThrow('outside "steel"');
});

test("anti-plane shear of a layer gives τ = G w / h", () => {
  const layer = solve({
    mesh: square,
    kinematics: antiPlane({ thickness: 3 }),
    materials: { body: isotropic({ E: 3, nu: 0.4999 }) },
    constraints: [fixed("bottom"), prescribed("top", { z: 0.1 })],
  });
  expectClose(layer.reaction("top"), [(3 * 0.1 * 3) / 2.9998]);
});

test("tension-only fibres stiffen a pull and not a push", () => {
  const body = fibres({ matrix: isotropic({ E: 1, nu: 0 }), E: 99, direction: [1, 0, 0], tensionOnly: true });
  const stretch = (load) =>
    solve({
      mesh: square,
      kinematics: planeStrain(),
      materials: { body },
      constraints: rollers.slice(0, 2),
      loads: [traction("right", [load, 0])],
    }).displacementAt([1, 0])[0];
  expectClose([stretch(0.01), stretch(-0.01)], [1e-4, -0.01], 1e-7);
});

test("a hoop strain held back by a rigid core presses on it", () => {
  const ring = solve({
    mesh: rectangle({ origin: [100, 0], width: 0.1, height: 2, cells: [1, 1], order: 2 }),
    kinematics: axisymmetric(),
    materials: { body: isotropic({ E: 1000, nu: 0 }) },
    constraints: [fixed("left")],
    loads: [initialStrain("body", [0, 0, -0.01])],
  });
  expectClose(ring.reaction("left"), [2 * Math.PI * 10 * 0.2, 0], 1e-4);
});

test("impossible constants are refused by name", () => {
  expect(() => isotropic({ E: 1, nu: 0.5 })).toThrow("use 0.4999");
  expect(() => isotropic({ E: -1, nu: 0.3 })).toThrow("Young's modulus E must be greater than 0");
  expect(() => orthotropic({ ...PLY, nu: [4, 0.2, 0.2] })).toThrow("Poisson's ratios");
});
