/**
 * Lamé's thick cylinder in plane strain, with radii a and b and the pressure p inside. With
 * C = p a² / (b² − a²): σθ = C (1 + b²/r²), u = (1 + ν) C [(1 − 2ν) r + b²/r] / E, and the
 * hydrostatic pressure is −2 (1 + ν) C / 3 everywhere.
 */
import {
  arc,
  axisymmetric,
  type CellType,
  cellCount,
  extrude,
  fixed,
  graded,
  hydrostaticPressure,
  isotropic,
  mappedBlock,
  type Problem,
  planeStrain,
  pressure,
  rectangle,
  solve,
  toSimplices,
} from "../../src/index.ts";
import { isScript } from "../script.ts";
import { type Comparison, printComparisons } from "../table.ts";

const [a, b, p, E] = [1, 2, 1, 1000];

type Model = Pick<Problem, "mesh" | "kinematics" | "constraints">;

function quarter(type: CellType, cells: number): Model {
  const [left, right] = [a, b].map((radius) => arc([0, 0], radius, 0, Math.PI / 2));
  const mesh = mappedBlock({ left, right, cells: [graded(cells, 3), cells], type });
  return { mesh, kinematics: planeStrain(), constraints: [fixed("bottom", "y"), fixed("top", "x")] };
}

function section(type: CellType): Model {
  const mesh = rectangle({ origin: [a, 0], width: b - a, height: 0.1, cells: [graded(32, 3), 3], type });
  return { mesh, kinematics: axisymmetric(), constraints: [fixed("bottom", "y"), fixed("top", "y")] };
}

function slice(tetrahedra: boolean): Model {
  const { mesh, constraints = [] } = quarter("quad8", 20);
  const solid = extrude(mesh, { length: 0.15, cells: tetrahedra ? 3 : 1 });
  return {
    mesh: tetrahedra ? toSimplices(solid) : solid,
    constraints: [...constraints, fixed("start", "z"), fixed("end", "z")],
  };
}

export const LAME_MODELS: Readonly<Record<string, () => Model>> = {
  "plane strain, quad8": () => quarter("quad8", 20),
  "plane strain, tri6": () => quarter("tri6", 32),
  "axisymmetric, quad8": () => section("quad8"),
  "axisymmetric, tri6": () => section("tri6"),
  "3D, hex20": () => slice(false),
  "3D, tet10": () => slice(true),
};

export function lameCases(name: string, nu: number): Comparison[] {
  const model = LAME_MODELS[name]();
  const solution = solve({
    ...model,
    materials: { body: isotropic({ E, nu }) },
    loads: [pressure("left", p)],
  });
  const C = (p * a * a) / (b * b - a * a);
  const bore = [a, 0, 0].slice(0, model.mesh.dimension);
  const uniform = (-2 * (1 + nu) * C) / 3;
  // Smoothing could hide a chequered pressure, so integration points count too. A tet10 has one
  // pressure, which does alternate there: for it the smooth field is the result.
  const cells = name.endsWith("tet10") ? 0 : cellCount(model.mesh);
  const fields = [
    solution.stress(),
    ...Array.from({ length: cells }, (_, cell) => solution.integrationPoints(cell).stress),
  ];
  const worst = fields
    .flatMap((stress) => Array.from({ length: stress.length / 6 }, (_, i) => hydrostaticPressure(stress, i)))
    .reduce((far, value) => (Math.abs(value - uniform) > Math.abs(far - uniform) ? value : far));
  const rows: [string, number, number][] = [
    ["u(a)", ((1 + nu) * C * ((1 - 2 * nu) * a + (b * b) / a)) / E, solution.displacementAt(bore)[0]],
    ["σθ(a)", C * (1 + (b / a) ** 2), solution.stressAt(bore)[model.kinematics?.axisymmetric ? 2 : 1]],
    ["worst pressure", uniform, worst],
  ];
  return rows.map(([what, target, computed]) => ({
    name: `Lamé, ${name}, ν = ${nu}: ${what}`,
    target,
    computed,
    tolerance: 0.005,
  }));
}

if (isScript(import.meta.url)) {
  printComparisons(
    Object.keys(LAME_MODELS).flatMap((name) => [0.3, 0.4999].flatMap((nu) => lameCases(name, nu))),
  );
}
