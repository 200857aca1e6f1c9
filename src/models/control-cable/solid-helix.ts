/**
 * One core as a solid. Every section of a helix strains alike, so a short piece with screw-periodic
 * ends stands for the endless core.
 */
import {
  arc,
  bodyForce,
  findRoot,
  fixed,
  isotropic,
  line,
  type Mesh,
  mappedBlock,
  merge,
  type Point,
  periodic,
  rectangle,
  rotate,
  type Scene,
  type Solution,
  sceneOf,
  solve,
  sweep,
} from "../../index.ts";
import { type CableStrain, type Coefficients, energyCoefficients, type Helix, roundRod } from "./core.ts";

export interface Rod {
  readonly diameter: number;
  readonly modulus: number;
  readonly poisson: number;
}

export interface SolidHelix {
  readonly solid: Coefficients;
  /** The solid's coefficients over the formulas'. */
  readonly ratios: Coefficients;
  scene(): Scene;
}

/** A piece of a core about the z axis, starting on the x axis. */
interface Piece {
  readonly helix: Helix;
  readonly rod: Rod;
  readonly mesh: Mesh;
  /** How far it runs round the axis, in radians, and along it. */
  readonly turn: number;
  readonly rise: number;
}

const SCENE_STRAIN = 1e-3;

function disc(radius: number, divisions: number): Mesh {
  const half = 0.4 * radius;
  const flank = mappedBlock({
    left: line([half, -half], [half, half]),
    right: arc([0, 0], radius, -Math.PI / 4, Math.PI / 4),
    cells: [Math.ceil(divisions / 2), divisions],
    order: 2,
  });
  const size = { width: 2 * half, height: 2 * half, origin: [-half, -half] };
  const heart = rectangle({ ...size, cells: [divisions, divisions], order: 2 });
  return { ...merge([heart, ...[0, 1, 2, 3].map((k) => rotate(flank, (k * Math.PI) / 2))]), faceSets: {} };
}

function pieceOf(helix: Helix, rod: Rod, divisions: number, length: number, cells: number): Piece {
  const [turn, rise] = [(length * Math.sin(helix.angle)) / helix.radius, length * Math.cos(helix.angle)];
  const mesh = sweep(disc(rod.diameter / 2, divisions), {
    cells,
    path: (t) => [helix.radius * Math.cos(t * turn), helix.radius * Math.sin(t * turn), t * rise],
    xAxis: (t) => [Math.cos(t * turn), Math.sin(t * turn), 0],
  });
  return { helix, rod, mesh, turn, rise };
}

/** The direction away from the cable's axis at the centre of the section through a point. */
function outwards({ helix, rod, turn, rise }: Piece, [x, y, z]: Point): Point {
  const [s, c] = [Math.sin(helix.angle), Math.cos(helix.angle)];
  const ahead = (t: number): number =>
    s * (y * Math.cos(t * turn) - x * Math.sin(t * turn)) + c * (z - t * rise);
  const reach = (0.6 * rod.diameter * Math.abs(s)) / rise;
  const bearing = turn * findRoot(ahead, z / rise - reach, z / rise + reach, 1e-9);
  return [Math.cos(bearing), Math.sin(bearing), 0];
}

/** The piece under the cable's strain and twist, pushed outwards by a force per volume. */
function strained(piece: Piece, { strain, twist }: CableStrain, push: number): Solution {
  const { helix, rod, mesh, turn, rise } = piece;
  const jump = ([x, y]: Point): Point => [-twist * rise * y, twist * rise * x, strain * rise];
  return solve({
    mesh,
    materials: { body: isotropic({ E: rod.modulus, nu: rod.poisson }) },
    constraints: [
      periodic("start", "end", { rotation: { angle: turn }, jump }),
      fixed([helix.radius + rod.diameter / 2, 0, 0], "y", "z"),
    ],
    loads:
      push === 0 ? [] : [bodyForce("body", (point) => outwards(piece, point).map((part) => push * part))],
  });
}

/**
 * Solves a core with the radius of its centre line held. A line of supports would be singular in a
 * solid, so the contact load is spread over the section, at the size that cancels the radial
 * movement. Its field does no work on that of the free core, and so their energies add.
 */
export function compareWithSolid(helix: Helix, rod: Rod, divisions: number): SolidHelix {
  const piece = pieceOf(helix, rod, divisions, rod.diameter / divisions, 2);
  const radial = (solution: Solution): number => solution.displacementAt([helix.radius, 0, 0])[0];
  const pushed = strained(piece, { strain: 0, twist: 0 }, 1);
  const held = (strain: number, twist: number): { push: number; stiffness: number } => {
    const free = strained(piece, { strain, twist }, 0);
    const push = -radial(free) / radial(pushed);
    return { push, stiffness: (2 * (free.strainEnergy() + push ** 2 * pushed.strainEnergy())) / piece.rise };
  };

  // Twice the energy in a unit length of cable is aε² + 2kεθ + bθ².
  const twist = 1 / helix.radius;
  const [stretched, twisted, both] = [held(1, 0), held(0, twist), held(1, twist)];
  const solid = {
    a: stretched.stiffness,
    b: twisted.stiffness / twist ** 2,
    k: (both.stiffness - stretched.stiffness - twisted.stiffness) / (2 * twist),
  };
  const formula = energyCoefficients(helix, roundRod(rod.diameter, rod.modulus, rod.poisson));
  return {
    solid,
    ratios: { a: solid.a / formula.a, b: solid.b / formula.b, k: solid.k / formula.k },
    scene: () => helixScene(helix, rod, stretched.push),
  };
}

function helixScene(helix: Helix, rod: Rod, pushPerStrain: number): Scene {
  const length = Math.min(
    (1.5 * Math.PI * helix.radius) / Math.abs(Math.sin(helix.angle)),
    20 * rod.diameter,
  );
  const piece = pieceOf(helix, rod, 2, length, 24);
  const solution = strained(piece, { strain: SCENE_STRAIN, twist: 0 }, SCENE_STRAIN * pushPerStrain);
  return sceneOf(solution, {
    field: "stress",
    title: "One core as a solid",
    caption: `The cable is stretched by ${100 * SCENE_STRAIN} % and the core's radius is held. The ends are screw-periodic, so they leave no trace.`,
    view: { from: [1, 0.5, 0.4] },
  });
}
