/** Cook's tapered membrane, clamped on the left and sheared on the right, each case on two meshes. */
import {
  type CellType,
  fixed,
  force,
  isotropic,
  type Mesh,
  mappedBlock,
  planeStrain,
  planeStress,
  solve,
} from "../../src/index.ts";
import { isScript } from "../script.ts";
import { type Comparison, printComparisons } from "../table.ts";

function membrane(type: CellType, cells: number): Mesh {
  return mappedBlock({
    corners: [
      [0, 0],
      [48, 44],
      [48, 60],
      [0, 44],
    ],
    cells: [cells, cells],
    type,
  });
}

const CASES = [
  {
    name: "Cook",
    kinematics: planeStress(),
    elastic: { E: 1, nu: 1 / 3 },
    shear: 1,
    at: [48, 52],
    target: 23.96,
    tolerance: 0.003,
  },
  {
    name: "Cook, rubber",
    kinematics: planeStrain(),
    elastic: { E: 250, nu: 0.4999 },
    shear: 100,
    at: [48, 60],
    target: 7.769,
    tolerance: 0.01,
  },
];
const MESHES: readonly [CellType, number][] = [
  ["quad8", 24],
  ["quad8", 48],
  ["tri6", 48],
  ["quad4", 96],
];

export function cookCases(): Comparison[] {
  return CASES.flatMap(({ name, kinematics, elastic, shear, at, ...goal }) =>
    MESHES.map(([type, cells]) => {
      const solution = solve({
        mesh: membrane(type, cells),
        kinematics,
        materials: { body: isotropic(elastic) },
        constraints: [fixed("left")],
        loads: [force("right", [0, shear])],
      });
      return {
        ...goal,
        name: `${name}, ${cells} × ${cells} ${type}`,
        computed: solution.displacementAt(at)[1],
      };
    }),
  );
}

if (isScript(import.meta.url)) printComparisons(cookCases());
