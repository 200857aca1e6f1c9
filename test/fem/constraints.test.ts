import { expect, test } from "vitest";
import {
  arc,
  bar,
  box,
  equation,
  fixed,
  force,
  InputError,
  isotropic,
  mappedBlock,
  merge,
  nameCells,
  periodic,
  planeStrain,
  planeStress,
  polyline,
  prescribed,
  pressure,
  rectangle,
  renameSets,
  solve,
  staysPlane,
  tied,
  traction,
  translate,
} from "../../src/index.ts";
import { expectClose } from "./close.ts";

const body = isotropic({ E: 100, nu: 0.25 });
const square = rectangle({ width: 1, height: 1, cells: [4, 4], order: 2 });
const plate = { mesh: square, kinematics: planeStress(), materials: { body } };

test("a face that stays plane spreads a point force evenly", () => {
  const pressed = solve({
    ...plate,
    constraints: [fixed("bottom", "y"), fixed([0, 0], "x"), staysPlane("top", "y")],
    loads: [force([1, 1], [0, -2])],
  });
  expectClose(pressed.displacementAt([0, 1]), [0, -0.02]);
  expectClose(pressed.stressAt([0.9, 0.9]), [0, -2, 0, 0, 0, 0]);
});

test("a periodic laminate in shear has the harmonic mean of its moduli", () => {
  const mesh = nameCells(
    nameCells(square, "soft", ([, y]) => y < 0.5),
    "stiff",
    ([, y]) => y > 0.5,
  );
  const cell = solve({
    mesh,
    kinematics: planeStrain(),
    materials: { soft: isotropic({ E: 2, nu: 0 }), stiff: isotropic({ E: 6, nu: 0 }) },
    constraints: [
      periodic("left", "right"),
      periodic("bottom", "top", { jump: [0.1, 0] }),
      fixed([0.5, 0.5]),
    ],
  });
  expect(cell.strainEnergy()).toBeCloseTo((1.5 * 0.1 ** 2) / 2, 12);
});

test("a sector that repeats by rotation gives Lamé's displacement", () => {
  const [left, right] = [1, 2].map((radius) => arc([0, 0], radius, 0, Math.PI / 6));
  const sector = solve({
    ...plate,
    mesh: mappedBlock({ left, right, cells: [10, 4], order: 2 }),
    constraints: [periodic("bottom", "top", { rotation: { angle: Math.PI / 6 } }), fixed([1, 0], "y")],
    loads: [pressure("left", 1)],
  });
  expectClose(sector.displacementAt([1, 0]), [(5 / 3 + 0.25) / 100, 0], 1e-4);
});

test("blocks with different meshes, tied, stretch as one", () => {
  const block = (cells, prefix, y) =>
    renameSets(box({ size: [1, 1, 1], cells: [cells, 1, cells], origin: [0, y, 0] }), {
      top: `${prefix} top`,
      bottom: `${prefix} bottom`,
    });
  const mesh = merge([block(2, "lower", 0), block(4, "upper", 1)], { weld: false });
  const problem = { mesh, materials: { body }, loads: [traction("upper top", [0, 1, 0])] };
  const rollers = [fixed("lower bottom", "y"), fixed("left", "x"), fixed("back", "z")];
  const pulled = solve({ ...problem, constraints: [...rollers, tied("upper bottom", "lower top")] });
  expectClose(pulled.displacementAt([1, 2, 1]), [-0.0025, 0.02, -0.0025]);
  expect(() => solve({ ...problem, constraints: [...rollers, tied("upper top", "lower top")] })).toThrow(
    "too far from the faces",
  );
  expect(() => solve({ ...problem, constraints: rollers })).toThrow(
    /holds cell 4\) is not restrained: it can move along y/,
  );
});

test("a support's reaction counts what ties and platens hand to it", () => {
  const strip = (cells, y, names) =>
    renameSets(rectangle({ width: 2, height: 1, cells: [cells, 2], origin: [0, y] }), names);
  const mesh = merge([strip(2, 0, { top: "beneath", bottom: null }), strip(5, 1, { bottom: "above" })], {
    weld: false,
  });
  const loads = [force("right", [3, -1])];
  expectClose(
    solve({ ...plate, mesh, loads, constraints: [fixed("left"), tied("above", "beneath")] }).reaction("left"),
    [-3, 1],
  );
  const platen = [staysPlane("top", "y"), prescribed([1, 1], { y: -0.02 })];
  expectClose(
    solve({ ...plate, constraints: [fixed("bottom", "y"), fixed([0, 0], "x"), ...platen] }).reaction([1, 1]),
    [0, -2],
  );
});

test("a truss on an inclined roller has the reactions of statics", () => {
  const truss = solve({
    mesh: polyline(
      [
        [0, 0],
        [2, 0],
        [1, 1],
      ],
      { closed: true },
    ),
    kinematics: planeStress(),
    materials: { body: bar({ E: 100, area: 2 }) },
    constraints: [fixed([0, 0]), fixed([2, 0], [-1, 2])],
    loads: [force([1, 1], [0, -4])],
  });
  expectClose([...truss.reaction([0, 0]), ...truss.reaction([2, 0])], [1, 2, -1, 2]);
  expectClose(truss.barForces("body"), [1, -2 * Math.SQRT2, -2 * Math.SQRT2]);
});

test("an equation works as a lever", () => {
  const lever = equation([
    { node: [2, 0], direction: "x", factor: 1 },
    { node: [1, 0], direction: "x", factor: -3 },
  ]);
  const bars = solve({
    mesh: polyline([
      [0, 0],
      [1, 0],
      [2, 0],
    ]),
    kinematics: planeStress(),
    materials: { body: bar({ E: 1, area: 1 }) },
    constraints: [fixed("body", "y"), fixed("start"), lever],
    loads: [force("end", [5, 0])],
  });
  expectClose(bars.displacement, [0, 0, 3, 0, 9, 0]);
});

test.each([
  [[], "move along x, move along y, turn about z"],
  [[fixed("left", "x")], "it can move along y."],
  [[fixed([1, 0])], "turn about z through (1, 0)"],
  [[fixed("left"), prescribed("bottom", { x: 1 })], "contradict each other at node 0 along x"],
  [[fixed("lfet")], 'Did you mean "left"?'],
  [[fixed("left", "z")], "Its axes are x, y"],
  [[fixed([0.3, 0.3])], "The nearest is at (0.25, 0.25)"],
  [[periodic("left", "top")], "matching nodes"],
])("bad constraints are explained: %#", (constraints, message) => {
  expect(() => solve({ ...plate, constraints })).toThrow(message);
  expect(() => solve({ ...plate, constraints })).toThrow(InputError);
});

test("a hinge is reported as a mechanism", () => {
  const mesh = merge([square, renameSets(translate(square, [1, 1]), { left: null })]);
  expect(() =>
    solve({ ...plate, mesh, constraints: [fixed("left")], loads: [force([2, 2], [1, 0])] }),
  ).toThrow("mechanism");
});
