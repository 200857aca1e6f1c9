/** Patch tests: on distorted cells, a linear displacement given on the boundary is exact inside. */
import {
  type CellType,
  cellCount,
  type Formulation,
  isotropic,
  type Kinematics,
  type Mesh,
  mapMesh,
  nodeCount,
  nodePoint,
  type Point,
  prescribed,
  solve,
  withOrder,
} from "../../src/index.ts";
import { CELL_TYPES } from "../../src/mesh/cell-types.ts";
import { isScript } from "../script.ts";
import { type Comparison, printComparisons } from "../table.ts";
import { kinematicsFor, SOLID_TYPES, sidesOf, unitBlock } from "./meshes.ts";

const [E, NU] = [200, 0.3];
const GRADIENT = [
  [1, 0.4, -0.3],
  [0.2, -0.7, 0.5],
  [0.6, -0.1, 0.8],
];

/** Straight-edged cells, no two of them alike. */
function distortedPatch(type: CellType): Mesh {
  const { order, shape, nodeCount: nodes } = CELL_TYPES[type];
  const linear = SOLID_TYPES.find(
    (other) => CELL_TYPES[other].shape === shape && CELL_TYPES[other].order === 1,
  );
  const mesh = mapMesh(unitBlock(linear as CellType, 3), (point) =>
    point.map(
      (x, axis) => x + 0.5 + 0.06 * Math.sin(17 * point[0] + 29 * point[1] + 43 * (point[2] ?? 0) + 2 * axis),
    ),
  );
  return withOrder(mesh, order, { centres: nodes === 9 || nodes === 27 });
}

/** The displacement gradient that the kinematics allow. A ring's hoop strain is u/r. */
function gradientFor(kinematics: Kinematics | undefined): number[][] {
  if (!kinematics) return GRADIENT;
  if (kinematics.axisymmetric)
    return [
      [1, 0, 0],
      [0, -0.7, 0],
      [0, 0, 1],
    ];
  const H = GRADIENT.map((row, i) =>
    row.map((value, j) => (kinematics.directions.includes(i) && j < 2 ? value : 0)),
  );
  if (kinematics.freeThickness) H[2][2] = (-NU / (1 - NU)) * (H[0][0] + H[1][1]);
  return H;
}

function hooke(H: number[][]): number[] {
  const mu = E / (2 * (1 + NU));
  const bulk = ((2 * mu * NU) / (1 - 2 * NU)) * (H[0][0] + H[1][1] + H[2][2]);
  const pairs = [
    [0, 0],
    [1, 1],
    [2, 2],
    [0, 1],
    [0, 2],
    [1, 2],
  ];
  return pairs.map(([i, j]) => mu * (H[i][j] + H[j][i]) + (i === j ? bulk : 0));
}

/** The largest error in displacement, or in stress over E, at nodes and integration points. */
function patchError(type: CellType, kinematics: Kinematics | undefined, formulation: Formulation): number {
  const mesh = distortedPatch(type);
  const H = gradientFor(kinematics);
  const directions = kinematics?.directions ?? [0, 1, 2];
  const exact = (point: Point): number[] =>
    directions.map((i) => point.reduce((sum, x, j) => sum + H[i][j] * x, 0));
  const named = (point: Point) => Object.fromEntries(exact(point).map((u, c) => ["xyz"[directions[c]], u]));
  const solution = solve({
    mesh,
    kinematics,
    materials: { body: { material: isotropic({ E, nu: NU }), formulation } },
    constraints: sidesOf(mesh).map((side) => prescribed(side, named)),
  });
  const displacement = Array.from({ length: nodeCount(mesh) }, (_, node) =>
    exact(nodePoint(mesh, node)),
  ).flat();
  const stresses = [
    solution.stress(),
    ...Array.from({ length: cellCount(mesh) }, (_, cell) => solution.integrationPoints(cell).stress),
  ];
  const stress = hooke(H);
  return Math.max(
    ...displacement.map((u, dof) => Math.abs(solution.displacement[dof] - u)),
    ...stresses.map((field) =>
      field.reduce((most, value, k) => Math.max(most, Math.abs(value - stress[k % 6]) / E), 0),
    ),
  );
}

/** A row for each cell type and kinematics, with the worst of its formulations. */
export function patchCases(): Comparison[] {
  return SOLID_TYPES.flatMap((type) =>
    kinematicsFor(type).map((kinematics) => {
      const formulations: Formulation[] = ["displacement", "reduced", "incompatible"];
      if (!["tri3", "tet4", "wedge6"].includes(type)) formulations.push("mixed");
      const computed = Math.max(
        ...formulations.map((formulation) => patchError(type, kinematics, formulation)),
      );
      return {
        name: `Patch, ${type}, ${kinematics?.name ?? "3D"}`,
        target: 0,
        computed,
        tolerance: 1e-10,
        absolute: true,
      };
    }),
  );
}

if (isScript(import.meta.url)) printComparisons(patchCases());
