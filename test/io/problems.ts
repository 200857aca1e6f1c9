import { expect } from "vitest";
import {
  axisymmetric,
  bar,
  box,
  centrifugal,
  contact,
  createMesh,
  cylindricalAxes,
  fixed,
  force,
  gravity,
  initialStrain,
  isotropic,
  merge,
  nameCells,
  nodeCount,
  orthotropic,
  periodic,
  planeStrain,
  planeStress,
  prescribed,
  pressure,
  renameSets,
  staysPlane,
  temperature,
  traction,
  translate,
} from "../../src/index.ts";
import { barMesh } from "./decks.ts";

const steel = isotropic({ E: 1000 / 3, nu: 0.3, density: 2, expansion: 1e-4 });
const wood = { E: [900, 300, 200], nu: [0.3, 0.2, 0.25], G: [150, 120, 90] };
const clamped = { materials: { body: steel }, constraints: [fixed("left")] };
const bent = { ...clamped, loads: [traction("right", [0, 0.1, 0.05])] };
const flat = { ...clamped, loads: [pressure("top", 0.1)] };
const block = (at, cells, names) => renameSets(translate(box({ size: [1, 1, 1], cells }), at), names);

/** Problems to write as decks. `tolerance` is for CalculiX, and `again` for Capstan's own reading of the deck. */
export const PROBLEMS = {
  ...Object.fromEntries(
    ["tet4", "tet10", "wedge6", "wedge15", "hex8", "hex20"].map((type) => [
      type,
      { problem: { ...bent, mesh: barMesh(type, 0.2) } },
    ]),
  ),
  "plane stress": {
    problem: { ...flat, mesh: barMesh("quad8", 0.2), kinematics: planeStress({ thickness: 0.02 }) },
    tolerance: 0.01,
  },
  "plane strain": {
    problem: { ...flat, mesh: barMesh("tri6", 0.2), kinematics: planeStrain({ thickness: 3 }) },
  },
  "a spinning ring": {
    problem: {
      ...clamped,
      mesh: barMesh("quad8"),
      kinematics: axisymmetric(),
      loads: [centrifugal("body", { omegaSquared: 0.1 })],
    },
    tolerance: 0.01,
  },
  rubber: {
    problem: {
      ...flat,
      mesh: barMesh("quad8", 0, 4),
      kinematics: planeStrain(),
      materials: { body: isotropic({ E: 1000, nu: 0.499 }) },
      constraints: [fixed("left", "x"), fixed("bottom", "y")],
      loads: [pressure("top", ([x]) => x * x)],
    },
    tolerance: 1e-3,
    again: 1e-3,
  },
  "two materials, one in turned axes, heated and under gravity": {
    problem: {
      mesh: nameCells(
        nameCells(barMesh("hex20"), "сталь", ([x]) => x < 3),
        "wood, *oak*",
        ([x]) => x > 3,
      ),
      materials: {
        сталь: steel,
        "wood, *oak*": orthotropic({
          ...wood,
          axes: [
            [1, 1, 0],
            [0, 1, 1],
          ],
          density: 1,
          expansion: [2e-4, 2e-4, 2e-4],
        }),
      },
      constraints: [fixed("left")],
      initialTemperature: 20,
      loads: [temperature(120), gravity("body", [0, -0.01, 0])],
    },
  },
  "cylindrical axes": {
    problem: {
      ...bent,
      mesh: barMesh("hex20"),
      materials: { body: orthotropic({ ...wood, axes: cylindricalAxes({ origin: [0, -9, 0] }) }) },
    },
    tolerance: 0.01,
    again: 0.01,
  },
  "a modulus and an expansion that vary with temperature": {
    problem: {
      ...clamped,
      mesh: barMesh("tet10"),
      materials: {
        body: isotropic({
          E: (T) => 1000 - 2 * T,
          nu: 0.3,
          expansion: (T) => 1e-4 + 1e-7 * T,
          referenceTemperature: 7,
        }),
      },
      initialTemperature: 20,
      loads: [temperature(([x, y]) => 20 + 30 * x + 10 * y), ...bent.loads],
    },
  },
  "a periodic stretch and a platen": {
    problem: {
      mesh: barMesh("hex8"),
      materials: { body: steel },
      constraints: [
        periodic("left", "right", { jump: [0.01, 0, 0] }),
        fixed([1, 0, 0]),
        fixed("bottom", "y"),
        staysPlane("top", "y"),
      ],
      loads: [force([3, 1, 0], [0, -1, 0])],
    },
  },
  "a slanted roller and an initial strain": {
    problem: {
      ...clamped,
      mesh: barMesh("hex8"),
      constraints: [fixed("left"), fixed("right", [1, 2, 0])],
      loads: [initialStrain("body", [1e-3, 0, 0, 2e-3])],
    },
  },
  "a tripod with pretension": {
    problem: {
      mesh: createMesh({
        nodes: [
          [0, 0, 0],
          [4, 0, 0],
          [0, 3, 0],
          [1, 1, 5],
        ],
        cells: {
          bar2: [
            [0, 3],
            [1, 3],
            [2, 3],
          ],
        },
        nodeSets: { feet: [0, 1, 2] },
      }),
      materials: { body: bar({ E: 1000, area: 0.01, pretension: 0.01 }) },
      constraints: [fixed("feet")],
      loads: [force([1, 1, 5], [0.01, 0, 0])],
    },
  },
  "steps at large displacement": {
    problem: {
      ...clamped,
      mesh: barMesh("hex8"),
      largeDisplacement: true,
      steps: [{ loads: [pressure("top", 1)] }, { constraints: [prescribed("right", { y: 0.5 })] }],
    },
    tolerance: 1e-3,
  },
  "contact with friction": {
    problem: {
      mesh: merge(
        [
          block([0, 0, 0], [2, 2, 2], { back: "ground", front: "seat" }),
          block([0, 0, 1], [3, 3, 2], { back: "sole", front: "lid" }),
        ],
        { weld: false },
      ),
      materials: { body: steel },
      constraints: [fixed("ground"), prescribed("lid", { x: 0.002, y: 0, z: -0.01 })],
      contacts: [contact("sole", "seat", { friction: 0.3 })],
    },
    tolerance: 0.02,
    again: 0.02,
  },
};

/** The largest difference between a solution's steps and a .dat file, as a share of the largest displacement. */
export function displacementError(solution, dat) {
  const errors = solution.steps.map(({ mesh, displacement }, k) => {
    const rows = dat.get(`displacements of NALL at ${k + 1}`);
    expect(rows.size).toBe(nodeCount(mesh));
    const printed = [...rows.values()].flatMap((row) => row.slice(0, mesh.dimension));
    const largest = (values) => Math.max(...values.map(Math.abs));
    return largest(printed.map((value, dof) => value - displacement[dof])) / largest(printed);
  });
  return Math.max(...errors);
}
