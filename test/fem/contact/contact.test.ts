import { describe, expect, test } from "vitest";
import { assembly } from "../../../benchmarks/contact/bodies.ts";
import {
  antiPlane,
  axisymmetric,
  bar,
  box,
  CONTACT_STATE,
  contact,
  fixed,
  force,
  InputError,
  isotropic,
  nameFaces,
  planeStrain,
  planeStress,
  polyline,
  prescribed,
  pressure,
  rectangle,
  rigidCylinder,
  rigidPlane,
  rigidSphere,
  solve,
} from "../../../src/index.ts";

const { open, stick, slip } = CONTACT_STATE;
const floor = rigidPlane({ point: [0, 0], normal: [0, 1] });
const body = isotropic({ E: 1000, nu: 0 });
const block = (y = 0) => ({
  mesh: rectangle({ width: 4, height: 1, origin: [0, y], cells: [8, 2] }),
  kinematics: planeStress({ thickness: 3 }),
  materials: { body },
});

function expectAll(values, expected, digits = 5) {
  expect(values.length).toBeGreaterThan(0);
  for (const value of values) expect(value).toBeCloseTo(expected, digits);
}

describe("a block on a rigid floor", () => {
  test("falls through a gap, and only contact holds it", () => {
    const solution = solve({
      ...block(0.5),
      loads: [pressure("top", 2)],
      contacts: [contact("bottom", floor)],
    });
    const result = solution.contact();
    expectAll(result.pressure, 2);
    expectAll(result.gap, 0, 7);
    expect(result.force).toEqual([0, expect.closeTo(24, 5)]);
    expect(result.moment[2]).toBeCloseTo(48, 4);
    expect(solution.displacementAt([2, 1.5])[1]).toBeCloseTo(-0.502, 7);
  });

  test("lifts off and reports its gap", () => {
    const steps = [-0.01, 0.2].map((y) => ({ constraints: [prescribed("top", { x: 0, y })] }));
    const [pressed, lifted] = solve({
      ...block(),
      contacts: [contact("bottom", floor, { friction: 0.3 })],
      steps,
    }).steps;
    expectAll(pressed.contact().state, stick);
    expectAll(pressed.contact().pressure, 10, 4);
    expectAll(lifted.contact().state, open);
    expectAll(lifted.contact().gap, 0.2);
    expect(lifted.reaction("top")[1]).toBeCloseTo(0, 8);
  });

  test("is dragged by the floor with μN, and remembers the slip", () => {
    const move = (x) => ({ move: { bottom: { translation: [x, 0] } } });
    const { steps } = solve({
      ...block(),
      constraints: [prescribed("top", { x: 0, y: -0.001 })],
      contacts: [contact("bottom", floor, { friction: 0.2 })],
      steps: [{}, move(1), {}, move(0.25)],
    });
    const [, forth, held, back] = steps.map((step) => step.contact());
    expect(forth.force[0] / forth.force[1]).toBeCloseTo(0.2, 6);
    expect(held.force[0]).toBeCloseTo(forth.force[0], 6);
    expect(back.force[0] / back.force[1]).toBeCloseTo(-0.2, 6);
    expectAll(back.state, slip);
    // The tangent is the normal turned anticlockwise, so it points along −x.
    expectAll(back.slip, 0.25, 2);
    expectAll(
      back.sliding.filter((_, i) => i % 2 === 0),
      -0.25,
      2,
    );
    expect(back.obstacle.pose.translation).toEqual([0.25, 0, 0]);
  });

  test("a soft interface gives by pressure and shear over its stiffnesses", () => {
    const soft = contact("bottom", floor, { friction: 1, normalStiffness: 50, shearStiffness: 10 });
    const solution = solve({
      ...block(),
      loads: [pressure("top", 2), force("bottom", [6, 0])],
      contacts: [soft],
    });
    expectAll(solution.contact().gap, -2 / 50, 8);
    expectAll(solution.contact().state, stick);
    expect(solution.displacementAt([1, 0])[0]).toBeCloseTo(0.5 / 10, 8);
  });

  test("the answer does not depend on the units", () => {
    const slips = [1e-6, 1, 1e6].map((unit) => {
      const mesh = rectangle({ width: 4 * unit, height: unit, cells: [16, 4] });
      const materials = { body: isotropic({ E: 1000 / unit ** 2, nu: 0.4 }) };
      const loads = [force("top", [0.1 / unit, -1 / unit])];
      return (
        solve({
          mesh,
          kinematics: planeStrain(),
          materials,
          loads,
          contacts: [contact("bottom", floor, { friction: 0.2 })],
        }).contact().slip[0] / unit
      );
    });
    expect(Math.abs(slips[1])).toBeGreaterThan(1e-5);
    expectAll(
      slips.map((value) => value / slips[1]),
      1,
    );
  });
});

test("a shrink fit has Lamé's pressure, on a mesh and in a rigid bore", () => {
  const ring = (from, to, rows) =>
    rectangle({ width: to - from, height: 1, origin: [from, 0], cells: [6, rows], order: 2 });
  const common = { kinematics: axisymmetric(), materials: { body } };
  const fit = solve({
    ...common,
    mesh: assembly({ shaft: ring(0, 1, 3), hub: ring(0.999, 2, 2) }),
    constraints: [fixed("shaft bottom", "y"), fixed("hub bottom", "y"), fixed("shaft left", "x")],
    contacts: [contact("shaft right", "hub left")],
  });
  // p = E δ (b² − a²) / (2 a b²)
  expectAll(fit.contact().pressure, 0.375, 2);
  const bore = solve({
    ...common,
    mesh: ring(0, 1, 3),
    constraints: [fixed("bottom", "y"), fixed("left", "x")],
    contacts: [contact("right", rigidPlane({ point: [0.999, 0], normal: [-1, 0] }))],
  });
  expectAll(bore.contact().pressure, 1, 4);
});

test("an overlap many cells deep is pressed out", () => {
  const slab = (y, cells) => rectangle({ width: 1, height: 1, origin: [0, y], cells: [cells, 1] });
  const result = solve({
    mesh: assembly({ upper: slab(-0.05, 200), lower: slab(-1, 170) }),
    kinematics: planeStrain(),
    materials: { body },
    constraints: [fixed("upper top"), fixed("lower bottom")],
    contacts: [contact("upper bottom", "lower top")],
  }).contact();
  expectAll(result.pressure, 25, 3);
});

test("a surface may be the whole boundary, with the axis of revolution in it", () => {
  const { force, pressure: pressures } = solve({
    mesh: nameFaces(rectangle({ width: 1, height: 1, cells: [4, 4] }), "all", () => true),
    kinematics: axisymmetric(),
    materials: { body },
    constraints: [fixed("left", "x")],
    loads: [pressure("top", 1)],
    contacts: [contact("all", floor)],
  }).contact();
  expect(force[1]).toBeCloseTo(Math.PI, 6);
  expect(pressures.every(Number.isFinite)).toBe(true);
});

test("a hoop squeezed into a hollow cylinder presses with N/R", () => {
  const points = Array.from({ length: 60 }, (_, i) => [
    Math.cos((i * Math.PI) / 30),
    Math.sin((i * Math.PI) / 30),
  ]);
  const result = solve({
    mesh: polyline(points, { closed: true }),
    kinematics: planeStress(),
    materials: { body: bar({ E: 1000, area: 2 }) },
    contacts: [contact("body", rigidCylinder({ centre: [0, 0], radius: 0.999, hollow: true }))],
  }).contact();
  expectAll(result.pressure, 2, 4);
});

describe("finite sliding", () => {
  test("a block that turns with its floor does not slip", () => {
    const result = solve({
      ...block(),
      largeDisplacement: true,
      loads: [pressure("top", 2)],
      contacts: [contact("bottom", floor, { friction: 0.5 })],
      steps: [{}, { move: { bottom: { rotation: Math.PI / 2 } } }],
    }).contact();
    expectAll(result.slip, 0, 6);
    expectAll(result.pressure, 2, 4);
    expect(result.force).toEqual([expect.closeTo(-24, 3), expect.closeTo(0, 3)]);
    expect([...result.position.slice(-2)]).toEqual([expect.closeTo(0, 6), expect.closeTo(4, 6)]);
  });

  test.each([2, 3])("in %iD, a slider crosses many faces against μN", (dimension) => {
    const slab = (width, y, cells) =>
      dimension === 2
        ? rectangle({ width, height: 0.5, origin: [-width / 2, y], cells: [cells, 1] })
        : box({ size: [width, 0.5, width], origin: [-width / 2, y, -width / 2], cells: [cells, 1, cells] });
    const to = dimension === 2 ? { x: 2 } : { x: 1.6, z: 1.2 };
    const at = (share) => ({
      constraints: [prescribed("slider top", { x: share * to.x, y: -0.001, z: to.z && share * to.z })],
    });
    const solution = solve({
      mesh: assembly({ slider: slab(1, 0, 2), table: slab(6, -0.5, 7) }),
      kinematics: dimension === 2 ? planeStrain() : undefined,
      largeDisplacement: true,
      materials: { slider: body, table: isotropic({ E: 1e6, nu: 0.3 }) },
      constraints: [fixed("table bottom")],
      contacts: [contact("slider bottom", "table top", { friction: 0.1 })],
      steps: [at(0), at(1)],
    });
    const [x, y, z = 0] = solution.reaction("table bottom");
    expect(x / y).toBeCloseTo((-0.1 * to.x) / 2, 4);
    expect(z / y).toBeCloseTo((-0.1 * (to.z ?? 0)) / 2, 4);
    expectAll(solution.contact().slip.map(Math.abs), 2, 2);
    expectAll(solution.contact().gap, 0, 7);
  });

  test("a body finds an obstacle that was not opposite at first", () => {
    const square = (x, y) => rectangle({ width: 1, height: 1, origin: [x, y], cells: [2, 2] });
    const solution = solve({
      mesh: assembly({ upper: square(3, 0.1), lower: square(0, -1) }),
      kinematics: planeStrain(),
      materials: { body },
      constraints: [fixed("lower bottom")],
      contacts: [contact("upper bottom", "lower top", { sliding: "finite" })],
      steps: [
        { x: -1.5, y: 0 },
        { x: -3, y: -0.102 },
      ].map((to) => ({ constraints: [prescribed("upper top", to)] })),
    });
    expect(solution.steps[0].contact().gap[0]).toBe(Infinity);
    expectAll(solution.contact().pressure, 1, 4);
  });

  test("a body that is brought in from the side in one increment does not land inside the obstacle", () => {
    const result = solve({
      mesh: assembly({
        upper: rectangle({ width: 1, height: 20, origin: [8.1, 2], cells: [8, 2] }),
        lower: rectangle({ width: 8, height: 10, origin: [0, -10], cells: [64, 2] }),
      }),
      kinematics: planeStrain(),
      materials: { upper: body, lower: isotropic({ E: 1e9, nu: 0 }) },
      constraints: [fixed("lower bottom"), prescribed("upper top", { x: -4, y: -4 })],
      contacts: [contact("upper bottom", "lower top", { sliding: "finite" })],
    }).contact();
    expect(result.force[1]).toBeCloseTo(100, 1);
  });

  test("a rope over a turning roller has Euler's tension ratio", () => {
    const solution = solve({
      mesh: polyline(Array.from({ length: 201 }, (_, i) => [i / 50 - 2, 0])),
      kinematics: planeStress(),
      largeDisplacement: true,
      materials: { body: bar({ E: 1, area: 1, tensionOnly: true }) },
      constraints: [fixed("start"), fixed("end")],
      contacts: [contact("body", rigidCylinder({ centre: [0, 1], radius: 1 }), { friction: 0.4 })],
      steps: [{ move: { body: { translation: [0, -1] } } }, { move: { body: { rotation: 1 } } }],
    });
    const tensions = solution.barForces("body");
    expect(Math.log(tensions[0] / tensions.at(-1)) / (0.4 * (Math.PI / 3))).toBeCloseTo(1, 2);
  });
});

describe("bad input is refused by name", () => {
  const run = (...contacts) => solve({ ...block(), constraints: [fixed("top")], contacts });
  test.each([
    [() => contact("bottom", floor, { friction: -1 }), /friction of contact "bottom"/],
    [() => contact("bottom", floor, { fiction: 1 } as object), /Did you mean "friction"/],
    [() => contact("bottom", floor, { normalStiffness: 0 }), /normalStiffness/],
    [() => contact("bottom", undefined), /rigid shape/],
    [() => rigidSphere({ centre: [0, 0], radius: 0 }), /radius/],
    [() => rigidPlane({ point: [0, 0], normal: [0, 0] }), /normal must not be zero/],
    [() => run(contact("botom", floor)), /Did you mean "bottom"/],
    [() => run(contact("body", floor)), /cell 0 is a quad4/],
    [() => run(contact("bottom", "bottom")), /share faces/],
    [() => run(contact("bottom", floor), contact("bottom", "top")), /Two contacts are called "bottom"/],
    [() => run(contact("bottom", rigidPlane({ point: [0, 0], normal: [0, 0, 1] }))), /leaves the plane/],
    [
      () => solve({ ...block(), kinematics: antiPlane(), contacts: [contact("bottom", floor)] }),
      /anti-plane/,
    ],
  ])("case %#", (work, message) => {
    expect(work).toThrow(InputError);
    expect(work).toThrow(message);
  });
});
