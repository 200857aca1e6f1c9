import { expect, test } from "vitest";
import {
  antiPlane,
  bar,
  contact,
  fixed,
  force,
  isotropic,
  nameCells,
  nodeCount,
  planeStress,
  polyline,
  rectangle,
  rigidPlane,
  sceneOf,
  solve,
  traction,
} from "../../src/index.ts";

const block = rectangle({ width: 4, height: 2, cells: [4, 2], order: 2 });
const rod = { mesh: block, kinematics: planeStress(), materials: { body: isotropic({ E: 100, nu: 0 }) } };
const field = (frame, name) => frame.fields.find((one) => one.name === name);
const rounded = (values) => [...new Set(Array.from(values, (value) => Number(value.toFixed(4)) + 0))];

test("strain jumps across an interface, and a material can be left out", () => {
  const mesh = nameCells(
    nameCells(block, "soft", ([x]) => x < 1),
    "stiff",
    ([x]) => x > 1,
  );
  const materials = { soft: isotropic({ E: 10, nu: 0 }), stiff: isotropic({ E: 100, nu: 0 }) };
  const solution = solve({
    ...rod,
    mesh,
    materials,
    constraints: [fixed("left")],
    loads: [traction("right", [1, 0])],
  });
  const scene = sceneOf(solution, { fields: ["strain"] });
  expect(nodeCount(scene.mesh)).toBe(nodeCount(mesh) + 5);
  expect(rounded(scene.frames[0].fields[0].values.filter((_, i) => i % 6 === 0))).toEqual([0.1, 0.01]);

  const { mesh: stiff, frames } = sceneOf(solution, { regions: ["stiff"] });
  expect([...stiff.cellSets.stiff]).toEqual([0, 1, 2, 3, 4, 5]);
  for (let node = 0; node < nodeCount(stiff); node++) {
    expect(frames[0].displacement[3 * node]).toBeCloseTo(0.1 + 0.01 * (stiff.coordinates[2 * node] - 1), 6);
  }
  expect(() => sceneOf(solution, { regions: ["stif"] })).toThrow(/no material "stif".*stiff/);
  expect(() => sceneOf(solution, { extra: () => [{ name: "f", unit: "", values: [1] }] })).toThrow(
    /"f" needs 37 values/,
  );
  expect(() => sceneOf(mesh)).toThrow("sceneOf needs what solve returns");
});

test("anti-plane shear moves along z", () => {
  const solution = solve({
    ...rod,
    kinematics: antiPlane(),
    constraints: [fixed("left")],
    loads: [traction("right", [5])],
  });
  const { displacement } = sceneOf(solution).frames[0];
  expect([0, 1, 2].map((axis) => Math.max(...displacement.filter((_, i) => i % 3 === axis)))).toEqual([
    0,
    0,
    Math.fround(0.4),
  ]);
});

test("bars show their tension", () => {
  const mesh = polyline([
    [0, 0],
    [1, 0],
    [2, 0],
  ]);
  const constraints = [fixed("start"), fixed("body", "y")];
  const solution = solve({
    ...rod,
    mesh,
    materials: { body: bar({ E: 100, area: 2 }) },
    constraints,
    loads: [force("end", [7, 0])],
  });
  const [first] = sceneOf(solution).frames[0].fields;
  expect([first.name, first.unit, rounded(first.values)]).toEqual(["tension", "N", [7]]);
});

test("each increment is a frame, with its contact and its obstacle where it stands", () => {
  const solution = solve({
    ...rod,
    contacts: [contact("top", rigidPlane({ point: [0, 2], normal: [0, -1] }))],
    steps: [
      {
        name: "press",
        constraints: [fixed("bottom")],
        move: { top: { translation: [0, -0.08] } },
        increments: 4,
        keepIncrements: true,
      },
    ],
  });
  const { frames, scale } = sceneOf(solution);
  expect(scale).toBe(1);
  expect(frames.map(({ label }) => label)).toEqual(["press, 25 %", "press, 50 %", "press, 75 %", "press"]);
  expect(frames[1].shapes[0].point[1]).toBeCloseTo(1.96, 12);
  const pressures = field(frames[1], "contact pressure").values.filter(Number.isFinite);
  expect(pressures).toHaveLength(9);
  for (const pressure of pressures) expect(pressure).toBeCloseTo(2, 2);
  expect(field(frames[1], "contact state").categories).toEqual(["open", "stick", "slip"]);
  expect(
    sceneOf(solution, { maxFrames: 2, describe: (_, i) => ({ at: i }) }).frames.map(({ at }) => at),
  ).toEqual([0, 3]);
});
