/** The cross-section in plane strain, each cord pressed towards the drum by q = T/R. */
import {
  CONTACT_STATE,
  type Constraint,
  contact,
  type EquationTerm,
  equation,
  fixed,
  force,
  isotropic,
  type Mesh,
  nodePoint,
  type Problem,
  planeStrain,
  rigidPlane,
  type Solution,
  solve,
  tied,
} from "../../index.ts";
import { type Cord, nodesAlong, type Section, sectionOf } from "./geometry.ts";
import type { Shell } from "./parameters.ts";

/** What the drum does to a node of the belt's face. */
export interface FacePoint {
  readonly x: number;
  /** The width of face that it stands for. */
  readonly width: number;
  readonly pressure: number;
  /** Along x. */
  readonly shear: number;
  /** See `CONTACT_STATE`. */
  readonly state: number;
}

export interface Pressed extends Section {
  readonly solution: Solution;
  /** From left to right. */
  readonly face: readonly FacePoint[];
}

export function cordLoad({ tension, drumRadius }: Shell): number {
  return tension / drumRadius;
}

/** A cord's lowest and highest nodes. */
export function polesOf(mesh: Mesh, { nodes }: Cord): [number, number] {
  const rising = nodes.toSorted((a, b) => nodePoint(mesh, a)[1] - nodePoint(mesh, b)[1]);
  return [rising[0], rising[rising.length - 1]];
}

/** u = u_foot + ω × (x − x_foot), where the turn ω is (u_foot − u_head)ₓ/d. */
function rigidCord(mesh: Mesh, cord: Cord, diameter: number): Constraint[] {
  const [foot, head] = polesOf(mesh, cord);
  const follows = (node: number, direction: "x" | "y", lever: number): EquationTerm[] => [
    { node, direction, factor: -1 },
    { node: foot, direction, factor: 1 },
    { node: foot, direction: "x", factor: lever / diameter },
    { node: head, direction: "x", factor: -lever / diameter },
  ];
  return cord.nodes.flatMap((node) => {
    const [dx, dy] = nodePoint(mesh, node).map((value, axis) => value - nodePoint(mesh, foot)[axis]);
    if (node === foot) return [];
    return [equation(follows(node, "y", dx)), ...(node === head ? [] : [equation(follows(node, "x", -dy))])];
  });
}

/** All but what holds the drum face. */
function problemOf(
  shell: Shell,
  { mesh, cords, symmetry }: Section,
  support: readonly Constraint[],
): Problem {
  const lagged = shell.laggingThickness > 0;
  const drifts = symmetry.length === 0 && shell.friction === 0 && !shell.stuck;
  return {
    mesh,
    kinematics: planeStrain(),
    materials: {
      rubber: isotropic({ E: shell.rubberModulus, nu: shell.poisson }),
      ...(lagged && { lagging: isotropic({ E: shell.laggingModulus, nu: shell.poisson }) }),
    },
    constraints: [
      ...symmetry.map((side) => fixed(side, "x")),
      ...cords.flatMap((cord) => rigidCord(mesh, cord, shell.cordDiameter)),
      ...(lagged ? [fixed("lagging base")] : []),
      ...(drifts ? [fixed(Int32Array.of(polesOf(mesh, cords[cords.length >> 1])[0]), "x")] : []),
      ...support,
    ],
    loads: cords.map((cord) =>
      force(Int32Array.of(polesOf(mesh, cord)[0]), [0, -cord.share * cordLoad(shell)]),
    ),
  };
}

/** The face held by constraints. Its tractions are the reactions over Simpson's weights. */
function held(shell: Shell, section: Section, sticks: boolean): Pressed {
  const { mesh, symmetry } = section;
  const onSteel = sticks ? fixed("bottom") : fixed("bottom", "y");
  const solution = solve(
    problemOf(shell, section, [shell.laggingThickness > 0 ? tied("bottom", "lagging top") : onSteel]),
  );
  const nodes = nodesAlong(mesh, "bottom");
  const last = nodes.length - 1;
  const xAt = (i: number): number => nodePoint(mesh, nodes[Math.min(Math.max(i, 0), last)])[0];
  const face = nodes.map((node, i) => {
    const width = ((i % 2 === 0 ? 1 : 2) * (xAt(i + 1) - xAt(i - 1))) / 3;
    const mirrored = (i === 0 && symmetry.includes("left")) || (i === last && symmetry.includes("right"));
    return {
      x: xAt(i),
      width,
      pressure: solution.reactions[2 * node + 1] / width,
      shear: sticks && !mirrored ? solution.reactions[2 * node] / width : 0,
      state: sticks ? CONTACT_STATE.stick : CONTACT_STATE.slip,
    };
  });
  return { ...section, solution, face };
}

/** The face in Coulomb contact, which lets it slip in part and lift. */
export function inContact(shell: Shell, section: Section): Pressed {
  const drum = shell.laggingThickness > 0 ? "lagging top" : rigidPlane({ point: [0, 0], normal: [0, 1] });
  const solution = solve({
    ...problemOf(shell, section, []),
    contacts: [contact("bottom", drum, { friction: shell.friction })],
    // The face starts closed, so the whole solution scales with the load and has no history.
    steps: [{ increments: 1 }],
  });
  const { nodes, area, pressure, traction, state } = solution.contact();
  const face = Array.from(nodes, (node, i) => ({
    x: nodePoint(section.mesh, node)[0],
    width: area[i],
    pressure: pressure[i],
    shear: traction[2 * i],
    state: state[i],
  }));
  return { ...section, solution, face: face.sort((a, b) => a.x - b.x) };
}

/**
 * On bare steel the face mostly slides or sticks as a whole. One linear solve tries that, and where
 * its tractions obey Coulomb's law it is the contact solution.
 */
export function press(shell: Shell): Pressed {
  const section = sectionOf(shell);
  if (shell.stuck) return held(shell, section, true);
  if (shell.laggingThickness > 0) return inContact(shell, section);
  const trial = held(shell, section, shell.friction > 0);
  const lawful = trial.face.every(
    ({ pressure, shear }) => pressure >= 0 && Math.abs(shear) <= shell.friction * pressure,
  );
  return lawful ? trial : inContact(shell, section);
}
