/** Contact problems with closed-form answers. Every one runs with the default settings. */
import {
  axisymmetric,
  box,
  type CellType,
  CONTACT_STATE,
  type ContactResult,
  contact,
  fixed,
  force,
  isotropic,
  mapMesh,
  merge,
  nameFaces,
  planeStrain,
  planeStress,
  prescribed,
  pressure,
  rectangle,
  rigidCylinder,
  rigidPlane,
  rigidSphere,
  type Solution,
  solve,
  staysPlane,
  traction,
} from "../../src/index.ts";
import type { Comparison } from "../table.ts";
import { assembly, bothWays, crowned, fineNear, grid, halfRing, part } from "./bodies.ts";

const { open, stick, slip } = CONTACT_STATE;
const steel = { E: 210e3, nu: 0.3 };
const planeModulus = steel.E / (1 - steel.nu ** 2);

/** Two blocks whose meshes do not match must pass on a uniform pressure. Gives its largest relative error. */
export function patchTest(upper: CellType, lower: CellType, round = false): Comparison {
  const solid = /tet|wedge|hex/.test(upper);
  const block = (type: CellType, y: number, across: number[]) =>
    solid
      ? box({ size: [1, 1, 1], origin: [0, y, 0], cells: [across, 1, across.length], type })
      : rectangle({ width: 1, height: 1, origin: [0, y], cells: [across, 2], type });
  const solution = solve({
    mesh: assembly({ upper: block(upper, 0, [0, 0.23, 0.61, 1]), lower: block(lower, -1, [0, 0.45, 1]) }),
    kinematics: solid ? undefined : round ? axisymmetric() : planeStrain(),
    materials: { upper: isotropic(steel), lower: isotropic({ E: 70e3, nu: 0.2 }) },
    constraints: [
      fixed("lower bottom", "y"),
      ...["upper", "lower"].flatMap((name) => [
        fixed(`${name} left`, "x"),
        ...(solid ? [fixed(`${name} back`, "z")] : []),
      ]),
    ],
    loads: [pressure("upper top", 1)],
    contacts: [contact("upper bottom", "lower top")],
  });
  const computed = solution
    .contact()
    .pressure.reduce((worst, p) => (Math.abs(p - 1) > Math.abs(worst - 1) ? p : worst));
  return {
    name: `Patch test, ${upper} on ${lower}${round ? ", axisymmetric" : ""}: worst pressure`,
    target: 1,
    computed,
    tolerance: 1e-5,
  };
}

/** The total area of the nodes in some states. */
function areaIn({ area, state }: ContactResult, ...states: number[]): number {
  return area.reduce((sum, share, i) => (states.includes(state[i]) ? sum + share : sum), 0);
}

/** Hertz's bodies are half-spaces beside a contact of half-width 1. These are 30 times as large. */
const SIZE = 30;
const RADIUS = 1000;

/** A cylinder on a rigid plane, held by nothing else: a² = 4PR/(πE*) and p₀ = 2P/(πa). */
export function hertzCylinder(type: CellType = "quad8", cells = 40): Comparison[] {
  const load = (Math.PI * planeModulus) / (4 * RADIUS);
  const result = solve({
    mesh: crowned(grid(fineNear(cells, 1.17, SIZE), fineNear(2, 2 / cells, SIZE), type), RADIUS, SIZE),
    kinematics: planeStrain(),
    materials: { body: isotropic(steel) },
    constraints: [fixed("left", "x"), staysPlane("top", "y")],
    loads: [force("top", [0, -load / 2])],
    contacts: [contact("bottom", rigidPlane({ point: [0, 0], normal: [0, 1] }))],
  }).contact();
  return [
    {
      name: "Hertz cylinder: peak pressure",
      target: (2 * load) / Math.PI,
      computed: Math.max(...result.pressure),
      tolerance: 0.01,
    },
    { name: "Hertz cylinder: half-width", target: 1, computed: areaIn(result, slip), tolerance: 0.02 },
  ];
}

/** a³ = 3PR/(4E*) and p₀ = 3P/(2πa²). */
function sphereComparisons(
  name: string,
  load: number,
  result: ContactResult,
  share: number,
  tolerance: number,
): Comparison[] {
  return [
    {
      name: `${name}: peak pressure`,
      target: (1.5 * load) / Math.PI,
      computed: Math.max(...result.pressure),
      tolerance,
    },
    {
      name: `${name}: radius`,
      target: 1,
      computed: Math.sqrt(areaIn(result, slip) / (share * Math.PI)),
      tolerance: 0.02,
    },
  ];
}

/** An elastic sphere on an elastic flat, whose meshes do not match. */
export function hertzAxisymmetric(type: CellType = "quad8", cells = 40): Comparison[] {
  const load = (2 * planeModulus) / (3 * RADIUS);
  const depths = fineNear(2, 2 / cells, SIZE);
  const result = solve({
    mesh: assembly({
      sphere: crowned(grid(fineNear(cells, 1.17, SIZE), depths, type), RADIUS, SIZE),
      flat: grid(fineNear(cells - 9, 1.2, SIZE), depths.map((y) => -y).reverse(), type),
    }),
    kinematics: axisymmetric(),
    materials: { body: isotropic(steel) },
    constraints: [
      fixed("flat bottom"),
      fixed("flat left", "x"),
      fixed("sphere left", "x"),
      staysPlane("sphere top", "y"),
    ],
    loads: [force("sphere top", [0, -load])],
    contacts: [contact("sphere bottom", "flat top")],
  }).contact();
  return sphereComparisons("Hertz sphere, axisymmetric", load, result, 1, 0.01);
}

/** A quarter of a block, pressed on a rigid sphere. */
export function hertzSolid(type: CellType = "hex8", cells = 16): Comparison[] {
  const load = (4 * planeModulus) / (3 * RADIUS);
  const across = fineNear(cells, 1.17, SIZE / 2, 2.5);
  const result = solve({
    mesh: box({
      size: [SIZE / 2, SIZE / 2, SIZE / 2],
      cells: [across, fineNear(1, 1 / cells, SIZE / 2, 2), across],
      type,
    }),
    materials: { body: isotropic(steel) },
    constraints: [fixed("left", "x"), fixed("back", "z"), staysPlane("top", "y")],
    loads: [force("top", [0, -load / 4, 0])],
    contacts: [contact("bottom", rigidSphere({ centre: [0, -RADIUS, 0], radius: RADIUS }))],
  }).contact();
  return sphereComparisons(`Hertz sphere, 3D, ${type}`, load, result, 1 / 4, 0.03);
}

/** The work lost in a cycle between ±Q: 4 ∫ μ p s dx, where the slip s is μ times Hertz's gap beside a contact of half-width c. */
function mindlinLoss(friction: number, load: number, c: number): number {
  const count = 2000;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const x = c + ((1 - c) * (i + 0.5)) / count;
    const slid = (friction * (x * Math.sqrt(x * x - c * c) - c * c * Math.acosh(x / c))) / RADIUS;
    sum += (friction * ((2 * load) / Math.PI) * Math.sqrt(1 - x * x) * slid * (1 - c)) / count;
  }
  return 8 * sum;
}

/** Two like cylinders, pressed by P, sheared by Q, unloaded, and taken round a cycle. */
export function cattaneoMindlin(cells = 40): Comparison[] {
  const [friction, share] = [0.4, 0.6];
  const load = (Math.PI * planeModulus) / (4 * RADIUS);
  const depths = fineNear(2, 2 / cells, SIZE, 2);
  const cylinder = (count: number, ys: number[], depth: number) =>
    crowned(grid(bothWays(fineNear(count, 1.17, SIZE, 2)), ys, "quad8"), RADIUS, depth);
  const shear = (name: string, q: number, increments: number) => ({
    name,
    loads: [force("upper top", [q * friction * load, -load])],
    increments,
    keepIncrements: true,
  });
  const { steps } = solve({
    mesh: assembly({
      upper: cylinder(cells, depths, SIZE),
      lower: cylinder(cells - 7, depths.map((y) => -y).reverse(), -SIZE),
    }),
    kinematics: planeStrain(),
    materials: { body: isotropic(steel) },
    constraints: [fixed("lower bottom"), staysPlane("upper top", "x"), staysPlane("upper top", "y")],
    contacts: [contact("upper bottom", "lower top", { friction })],
    steps: [
      shear("press", 0, 1),
      shear("shear", share, 1),
      shear("back", -share, 10),
      shear("forth", share, 10),
    ],
  });
  const cycle = steps.slice(1);
  const carried = (step: Solution): number => -step.contact().force[0];
  const moved = (step: Solution): number => step.displacementAt([0, SIZE])[0];
  const loss = cycle
    .slice(1)
    .reduce(
      (sum, step, i) => sum + ((carried(step) + carried(cycle[i])) / 2) * (moved(step) - moved(cycle[i])),
      0,
    );
  const stuck = (step: Solution): number => areaIn(step.contact(), stick) / 2;
  const c = Math.sqrt(1 - share);
  return [
    { name: "Cattaneo–Mindlin: stick half-width", target: c, computed: stuck(cycle[0]), tolerance: 0.03 },
    {
      name: "Cattaneo–Mindlin: the same, unloaded",
      target: Math.sqrt(1 - share / 2),
      computed: stuck(cycle[5]),
      tolerance: 0.03,
    },
    {
      name: "Cattaneo–Mindlin: area of the hysteresis loop",
      target: mindlinLoss(friction, load, c),
      computed: loss,
      tolerance: 0.03,
    },
  ];
}

/** A closed crack of half-length 1 m that slips under compression at 20° to it (Phan and others, 2003). */
export function inclinedCrack(): Comparison[] {
  const [far, compression, angle] = [40, 100, Math.PI / 9];
  const fromTip = fineNear(1, 0.004, far, 1.7);
  const within = fromTip.filter((distance) => distance < 0.9).map((distance) => 1 - distance);
  const xs = bothWays([0, ...within.reverse(), ...fromTip.slice(1).map((distance) => 1 + distance)]);
  const onCrack = ([x, y]: readonly number[]): boolean => Math.abs(x) < 1 - 1e-9 && Math.abs(y) < 1e-4;
  // The faces of the crack stand apart while the two halves are welded.
  const half = (name: string, ys: number[], lift: number) =>
    part(
      name,
      mapMesh(grid(xs, ys, "quad8"), (p) => (onCrack(p) ? [p[0], lift] : p)),
    );
  let mesh = merge([half("upper", fromTip, 1e-5), half("lower", fromTip.map((y) => -y).reverse(), -1e-5)]);
  mesh = mapMesh(mesh, (p) => (onCrack(p) ? [p[0], 0] : p));
  const between = ([x, y]: readonly number[]): boolean => Math.abs(x) < 1 + 1e-9 && Math.abs(y) < 1e-9;
  mesh = nameFaces(nameFaces(mesh, "above", between, { within: "upper" }), "below", between, {
    within: "lower",
  });
  const along = [Math.cos(angle), Math.sin(angle)];
  const remote = (side: string, normal: number[]) =>
    traction(
      side,
      along.map((part) => -compression * part * (along[0] * normal[0] + along[1] * normal[1])),
    );
  const result = solve({
    mesh,
    kinematics: planeStrain(),
    materials: { body: isotropic({ E: 25e3, nu: 0.25 }) },
    constraints: [fixed([-xs.at(-1), 0]), fixed([xs.at(-1), 0], "y")],
    loads: [
      remote("upper top", [0, 1]),
      remote("lower bottom", [0, -1]),
      ...["upper", "lower"].flatMap((name) => [
        remote(`${name} left`, [-1, 0]),
        remote(`${name} right`, [1, 0]),
      ]),
    ],
    contacts: [contact("above", "below", { friction: Math.tan(Math.PI / 6) })],
  }).contact();
  const centre = result.nodes.findIndex((_, i) => Math.abs(result.position[2 * i]) < 1e-9);
  return [
    {
      name: "Inclined crack: normal traction, MPa",
      target: -11.698,
      computed: -result.pressure[centre],
      tolerance: 0.02,
    },
    {
      name: "Inclined crack: slip at the centre, mm",
      target: 3.8078,
      computed: 1e3 * Math.abs(result.slip[centre]),
      tolerance: 0.02,
    },
  ];
}

/** A thin belt over half of a rigid drum, pulled until all of it slips: the tension ratio is e^(μπ). */
export function capstan(friction = 0.35): Comparison[] {
  const slackEnd = force("left", [0, -1]);
  const solution = solve({
    mesh: halfRing(500, 1, [180, 1], "quad8"),
    kinematics: planeStress(),
    materials: { body: isotropic({ E: 250, nu: 0.3 }) },
    contacts: [contact("bottom", rigidCylinder({ centre: [0, 0], radius: 500 }), { friction })],
    steps: [
      { loads: [slackEnd, force("right", [0, -1])] },
      { loads: [slackEnd], constraints: [prescribed("right", { y: -40 })] },
    ],
  });
  if (solution.contact().state.some((state) => state !== slip && state !== open))
    throw new Error("The belt still sticks.");
  return [
    {
      name: `Capstan, μ = ${friction}: tension ratio`,
      target: Math.exp(friction * Math.PI),
      computed: -solution.reaction("right")[1],
      tolerance: 0.01,
    },
  ];
}

export const PATCHES: readonly Parameters<typeof patchTest>[] = [
  ["quad4", "quad4"],
  ["tri6", "quad8"],
  ["quad8", "tri3", true],
  ["hex8", "hex8"],
  ["hex20", "tet10"],
  ["tet10", "hex27"],
  ["tet4", "wedge15"],
];
