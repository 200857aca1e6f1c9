/** The NAFEMS benchmarks LE1, LE10 and LE11, in m and MPa, each on two meshes. */
import {
  arc,
  axisymmetric,
  extrude,
  fixed,
  graded,
  isotropic,
  line,
  type Mesh,
  mappedBlock,
  nameNodes,
  planeStress,
  pressure,
  reversed,
  solve,
  temperature,
  triangulate,
} from "../../src/index.ts";
import { isScript } from "../script.ts";
import { type Comparison, printComparisons } from "../table.ts";

const STEEL = { E: 210e3, nu: 0.3 };

/** "left" is the inner ellipse, "right" the outer, "bottom" lies on y = 0 and "top" on x = 0. */
function ellipticPlan(cells: number): Mesh {
  const [left, right] = [
    [2, 1],
    [3.25, 2.75],
  ].map((radii) => arc([0, 0], radii, 0, Math.PI / 2));
  return mappedBlock({ left, right, cells: [graded(cells, 10), graded(cells, 4)], order: 2 });
}

function le1(cells: number): number {
  return solve({
    mesh: ellipticPlan(cells),
    kinematics: planeStress({ thickness: 0.1 }),
    materials: { body: isotropic(STEEL) },
    constraints: [fixed("bottom", "y"), fixed("top", "x")],
    loads: [pressure("right", -10)],
  }).stressAt([2, 0])[1];
}

function le10(cells: number): number {
  const plate = extrude(ellipticPlan(cells), { length: 0.6, cells, ends: ["lower", "upper"] });
  const onMidLine = ([x, y, z]: readonly number[]): boolean =>
    Math.abs(Math.hypot(x / 3.25, y / 2.75) - 1) + Math.abs(z - 0.3) < 1e-9;
  return solve({
    mesh: nameNodes(plate, "mid-line", onMidLine),
    materials: { body: isotropic(STEEL) },
    constraints: [fixed("bottom", "y"), fixed("top", "x"), fixed("right", "x", "y"), fixed("mid-line", "z")],
    loads: [pressure("upper", 1)],
  }).stressAt([2, 0, 0.6])[1];
}

function le11(cells: number): number {
  const s = Math.SQRT1_2;
  const shoulder = Math.asin(s / 1.4);
  const outline = {
    ends: [line([1, 0], [1.4, 0]), line([1, 1.79711], [s, 1.79711])],
    sides: [
      arc([0, 0], 1.4, 0, shoulder),
      line([1.4 * Math.cos(shoulder), s], [1, 1.39711]),
      line([1, 1.39711], [1, 1.79711]),
      line([s, 1.79711], [s, s]),
      reversed(arc([0, 0], 1, 0, Math.PI / 4)),
    ],
  };
  return solve({
    mesh: triangulate({ outline, size: 0.4 / cells, order: 2 }),
    kinematics: axisymmetric(),
    materials: { body: isotropic({ ...STEEL, expansion: 2.3e-4 }) },
    constraints: [fixed("ends", "y")],
    loads: [temperature(([r, z]) => r + z)],
  }).stressAt([1, 0])[1];
}

export function nafemsCases(): Comparison[] {
  const cases = [
    { name: "LE1, σyy(2, 0)", run: le1, meshes: [16, 32], target: 92.7, tolerance: 0.01 },
    { name: "LE10, σyy(2, 0) on top", run: le10, meshes: [12, 16], target: -5.38, tolerance: 0.015 },
    { name: "LE11, σzz(1, 0)", run: le11, meshes: [8, 16], target: -105, tolerance: 0.015 },
  ];
  return cases.flatMap(({ name, run, meshes, ...goal }) =>
    meshes.map((cells) => ({ ...goal, name: `NAFEMS ${name}, ${cells} cells across`, computed: run(cells) })),
  );
}

if (isScript(import.meta.url)) printComparisons(nafemsCases());
