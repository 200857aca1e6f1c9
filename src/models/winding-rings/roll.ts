import {
  axisymmetric,
  bodyForce,
  type Constraint,
  cellOf,
  equation,
  extractCells,
  fibres,
  fixed,
  initialStrain,
  isotropic,
  type Material,
  type Mesh,
  measure,
  nodePoint,
  nodeSet,
  orthotropic,
  type Solution,
  type Step,
  solve,
  staysPlane,
} from "../../index.ts";
import { sum } from "../numerics.ts";
import type { Stage } from "./rings.ts";
import { type RollGeometry, rollMesh } from "./roll-mesh.ts";

export interface Roll extends Omit<RollGeometry, "turns"> {
  readonly rubberModulus: number;
  readonly poisson: number;
  /** Of one cord, in N. */
  readonly cordStiffness: number;
  /** T₀, of one cord. */
  readonly nominalTension: number;
  readonly windingTension: readonly number[];
  readonly slackCords: boolean;
}

/** Across its own section a cord is this many times stiffer than the rubber: rigid, as in `belt-cell`. */
const CORD_RIGIDITY = 1e4;

/**
 * A ring must carry its winding tension after the roll has yielded under it. So its cords first only
 * pull inwards, by T/r a length; their hoop stiffness ("wires") is born a step later, already at T.
 */
function stepsOf({ windingTension, nominalTension, cordStiffness }: Roll, cordArea: number): Step[] {
  const tensions = windingTension.map((chi) => chi * nominalTension);
  const wound = tensions.map((T, index) => initialStrain(`wires ${index + 1}`, [0, 0, -T / cordStiffness]));
  const steps = tensions.map((T, index) => ({
    name: `turn ${index + 1}`,
    activate: [`rubber ${index + 1}`, `cord ${index + 1}`, ...(index > 0 ? [`wires ${index}`] : [])],
    loads: [...wound.slice(0, index), bodyForce(`cord ${index + 1}`, ([r]) => [-T / (cordArea * r), 0])],
  }));
  return [...steps, { name: "wound", activate: [`wires ${tensions.length}`], loads: wound }];
}

function materialsOf(roll: Roll, cordArea: number): Record<string, Material> {
  const { rubberModulus: E, poisson, cordStiffness, slackCords } = roll;
  const rigid = CORD_RIGIDITY * E;
  const rubber = isotropic({ E, nu: poisson });
  const cord = orthotropic({ E: [rigid, rigid, E], nu: [0, 0, 0], G: [rigid / 2, E, E] });
  const wires = fibres({
    matrix: isotropic({ E: 1e-6 * E, nu: 0 }),
    E: cordStiffness / cordArea,
    direction: [0, 0, 1],
    tensionOnly: slackCords,
  });
  return Object.fromEntries(
    roll.windingTension.flatMap((_, index) =>
      Object.entries({ rubber, cord, wires }).map(([name, material]) => [`${name} ${index + 1}`, material]),
    ),
  );
}

/** The rings' own assumptions: each ring slides on the one beneath, and widens freely and evenly. */
function slidingConstraints(mesh: Mesh, j: number): Constraint[] {
  const across = (name: string): number[] =>
    [...nodeSet(mesh, name)].sort((a, b) => nodePoint(mesh, a)[1] - nodePoint(mesh, b)[1]);
  const side = staysPlane(`side ${j}`, "y");
  if (j === 1) return [side, fixed("inner 1", "x")];
  const beneath = across(`outer ${j - 1}`);
  const touching = across(`inner ${j}`).map((node, k) =>
    equation([
      { node, direction: "x", factor: 1 },
      { node: beneath[k], direction: "x", factor: -1 },
    ]),
  );
  return [side, ...touching];
}

/** ∫ σθ dA over a cell set. */
function hoopForce(solution: Solution, name: string): number {
  const { mesh } = solution;
  return mesh.cellSets[name].reduce((total, cell) => {
    const hoop = solution.integrationPoints(cell).stress.filter((_, k) => k % 6 === 2);
    return total + (measure({ ...mesh, blocks: [cellOf(mesh, cell)] }) * sum([...hoop])) / hoop.length;
  }, 0);
}

/** The paper's θ and τ of the finished roll, as means across the belt. The pressure under a ring carries all hoop force above. */
function stageOf(
  { belt, cords, coreRadius, nominalTension, windingTension }: Roll,
  solution: Solution,
): Stage {
  const [rubber, cord, wires] = ["rubber", "cord", "wires"].map((name) =>
    Float64Array.from(
      windingTension,
      (_, index) => hoopForce(solution, `${name} ${index + 1}`) / ((cords * nominalTension) / 2),
    ),
  );
  const carried = [...wires.map((tension, index) => tension + rubber[index] + cord[index])];
  const pressure = wires.map(
    (_, index) => sum(carried.slice(index)) / (1 + (index * belt.thickness) / coreRadius),
  );
  return { pressure, tension: wires };
}

/** Winds an axisymmetric roll of cords and rubber, ring by ring. */
export function windRoll(roll: Roll): { solution: Solution; stage: Stage } {
  const turns = roll.windingTension.length;
  const mesh = rollMesh({ ...roll, turns });
  const cordArea = (2 * measure(extractCells(mesh, "cord 1"))) / roll.cords;
  const rings = Array.from({ length: turns }, (_, index) => index + 1);
  const solution = solve({
    mesh,
    kinematics: axisymmetric(),
    materials: materialsOf(roll, cordArea),
    constraints: [
      ...rings.map((j) => fixed(`middle ${j}`, "y")),
      ...(roll.bonded ? [fixed("inner 1")] : rings.flatMap((j) => slidingConstraints(mesh, j))),
    ],
    steps: stepsOf(roll, cordArea),
  });
  return { solution, stage: stageOf(roll, solution) };
}
