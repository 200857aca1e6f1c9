import { describe, expect, test } from "vitest";
import {
  bar,
  box,
  contact,
  directSolver,
  fixed,
  force,
  InputError,
  isotropic,
  nameCells,
  planeStress,
  polyline,
  prescribed,
  rectangle,
  rigidPlane,
  solve,
  temperature,
} from "../../../src/index.ts";

/** A strip that a force F stretches by F/10. */
const strip = {
  mesh: rectangle({ width: 10, height: 1, cells: [10, 2] }),
  kinematics: planeStress(),
  materials: { body: isotropic({ E: 100, nu: 0 }) },
  constraints: [fixed("left")],
};
const pull = (size) => [force("right", [size, 0])];
const stretches = ({ steps }) =>
  steps.map((step) => Number(step.displacementAt([10, 0.5])[0].toFixed(9)) + 0);
const floor = rigidPlane({ point: [0, 0], normal: [0, 1] });

/** The direct solver, counting what is asked of it. */
function countingSolver() {
  const counts = { prepared: 0, factorised: 0, disposed: 0 };
  const prepare = (matrix, hints) => {
    const system = directSolver().prepare(matrix, hints);
    counts.prepared++;
    return {
      factorize: (kind) => {
        counts.factorised++;
        system.factorize(kind);
      },
      solve: (rhs) => system.solve(rhs),
      dispose: () => {
        counts.disposed++;
        system.dispose();
      },
    };
  };
  return { counts, solver: { prepare } };
}

describe("steps", () => {
  test("loads are ramped from the step before, and replace its own", () => {
    const solution = solve({
      ...strip,
      steps: [{ loads: pull(2) }, { name: "more", loads: pull(6), increments: 4, keepIncrements: true }, {}],
    });
    expect(stretches(solution)).toEqual([0.2, 0.3, 0.4, 0.5, 0.6, 0]);
    expect(solution.steps.map(({ name, fraction }) => `${name} ${fraction}`)).toEqual([
      "step 1 1",
      "more 0.25",
      "more 0.5",
      "more 0.75",
      "more 1",
      "step 3 1",
    ]);
  });

  test("a new constraint starts where the node is, and a released one lets go gradually", () => {
    const halves = { increments: 2, keepIncrements: true };
    const solution = solve({
      ...strip,
      steps: [{ loads: pull(2) }, { constraints: [prescribed("right", { x: 1 })], ...halves }, halves],
    });
    expect(stretches(solution)).toEqual([0.2, 0.6, 1, 0.5, 0]);
    expect(solution.steps[2].reaction("right")[0]).toBeCloseTo(10, 8);
  });

  test("a step can end early, and the next can depend on it", () => {
    const until = (now) => now.displacementAt([10, 0])[0] > 0.25;
    const next = (last) => ({ loads: pull(-2 * last.reaction("left")[0]) });
    expect(stretches(solve({ ...strip, steps: [{ loads: pull(10), increments: 10, until }, next] }))).toEqual(
      [0.3, 0.6],
    );
  });

  test("an activated material is born free of stress", () => {
    const halves = nameCells(
      nameCells(strip.mesh, "old", ([, y]) => y < 0.5),
      "new",
      ([, y]) => y > 0.5,
    );
    const { body } = strip.materials;
    const right = (x) => [prescribed("right", { x })];
    const solution = solve({
      ...strip,
      mesh: halves,
      materials: { old: body, new: body },
      steps: [{ constraints: right(1) }, { activate: ["new"], constraints: right(1) }],
    });
    expect(Object.keys(solution.steps[0].materials)).toEqual(["old"]);
    expect(solution.strainEnergy("new")).toBeCloseTo(0, 12);
    expect(solution.reaction("right")[0]).toBeCloseTo(5, 8);
  });

  test("a modulus follows the temperature from increment to increment", () => {
    const materials = { body: isotropic({ E: (T) => 100 + T, nu: 0 }) };
    const steps = [{}, { loads: [temperature(300)], increments: 3, keepIncrements: true }];
    expect(stretches(solve({ ...strip, materials, loads: pull(12), steps }))).toEqual([1.2, 0.6, 0.4, 0.3]);
  });

  test("one ordering serves all steps, and one factorisation a matrix that stays", () => {
    const { counts, solver } = countingSolver();
    solve({
      ...strip,
      solver,
      steps: [1, 2, 3].map((x) => ({ constraints: [prescribed("right", { x })], increments: 3 })),
    });
    expect(counts).toEqual({ prepared: 1, factorised: 1, disposed: 1 });
  });

  test("in 3D, an old factorisation serves a matrix that has changed little", () => {
    const { counts, solver } = countingSolver();
    const solution = solve({
      mesh: box({ size: [1, 1, 1], cells: [12, 12, 12] }),
      materials: strip.materials,
      largeDisplacement: true,
      constraints: [fixed("left"), prescribed("right", { x: 0.01 })],
      solver,
      steps: [{ increments: 2 }],
    });
    // The nominal stress is λ E (λ² − 1)/2.
    expect(solution.reaction("right")[0]).toBeCloseTo((1.01 * 100 * (1.01 ** 2 - 1)) / 2, 6);
    expect(counts.factorised).toBeLessThan(solution.iterations);
  });
});

describe("large displacement", () => {
  test("a cantilever follows the elastica, with no increments asked for", () => {
    const [x, y] = solve({
      mesh: rectangle({ width: 1, height: 0.005, origin: [0, -0.0025], cells: [40, 1], order: 2 }),
      kinematics: planeStress(),
      largeDisplacement: true,
      materials: { body: isotropic({ E: 12 / 0.005 ** 3, nu: 0 }) },
      constraints: [fixed("left")],
      loads: [force("right", [0, -10])],
    }).displacementAt([1, 0]);
    // Bisshopp and Drucker's elliptic integrals at PL²/EI = 10.
    expect(x).toBeCloseTo(-0.555, 2);
    expect(y).toBeCloseTo(-0.8106, 2);
  });

  test("a straight rope with no tension takes a load across it", () => {
    const solution = solve({
      mesh: polyline(Array.from({ length: 11 }, (_, i) => [i / 5 - 1, 0])),
      kinematics: planeStress(),
      largeDisplacement: true,
      materials: { body: bar({ E: 1000, area: 1, tensionOnly: true }) },
      constraints: [fixed("start"), fixed("end")],
      loads: [force([0, 0], [0, (-2000 * (Math.hypot(1, 0.1) - 1) * 0.1) / Math.hypot(1, 0.1)])],
    });
    expect(solution.displacement[11]).toBeCloseTo(-0.1, 7);
  });

  test("a step can start from a given shape", () => {
    const turned = solve({
      ...strip,
      largeDisplacement: true,
      constraints: [fixed([0, 0.5])],
      contacts: [contact("top", rigidPlane({ point: [0, 20], normal: [0, -1] }))],
      steps: [{ start: ([x, y]) => [-2 * x, 1 - 2 * y], loads: pull(-0.01) }],
    });
    expect(turned.displacementAt([10, 0.5])[0]).toBeCloseTo(-20, 1);
  });
});

test.each([
  [[], /steps are empty/],
  [[{ load: [] }], /Step 1 cannot have "load". Did you mean "loads"/],
  [[{}, { increments: 0.5 }], /Step 2 must have from 1 to/],
  [[{ friction: { botom: 1 } }], /Did you mean "bottom"/],
  [[{ friction: { bottom: Number.NaN } }], /friction of contact "bottom"/],
  [[{ move: { bottom: { translate: [1, 0] } } }], /Did you mean "translation"/],
  [[{ move: { bottom: { translation: [1] } } }], /two or three finite numbers/],
  [[{ move: { bottom: { translation: [0, 0, 1] } } }], /leaves the plane/],
  [[{ activate: ["bod"] }], /not a material/],
  [[{}, { activate: ["body"] }], /nothing is there in the first step/],
  [[{ start: [0] }], /2 finite numbers for each/],
  [[() => ({})], /first step cannot be a function/],
  [[{}, () => undefined], /Step 2 must be an object/],
])("bad steps are refused, case %#", (steps, message) => {
  const work = () => solve({ ...strip, contacts: [contact("bottom", floor)], steps } as never);
  expect(work).toThrow(InputError);
  expect(work).toThrow(message);
});
