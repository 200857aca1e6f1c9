import {
  antiPlane,
  fixed,
  isotropic,
  planeStrain,
  prescribed,
  type Solution,
  solve,
  staysPlane,
} from "../../index.ts";
import type { Belt, Rubber } from "../belt/presets.ts";
import { quarterCell } from "../belt/section.ts";

export interface Cell extends Belt {
  readonly poisson: number;
  /** It scales the stresses and leaves the factors alone. */
  readonly rubberModulus?: number;
  /** A lone strip, whose sides bulge. By default they stay plane, as inside a wide belt. */
  readonly freeSides?: boolean;
  /** Cells along an eighth of the cord's circumference. */
  readonly divisions?: number;
}

/** The cell's effective moduli over the rubber's. */
export interface CellFactors {
  /** Over G = E/2(1 + ν). */
  readonly shearFactor: number;
  /** Over E. Plain rubber in plane strain has 1/(1 − ν²). */
  readonly compressionFactor: number;
}

/** The cell's effective moduli through the thickness and in shear along the cord, in MPa. */
export interface CellModuli {
  readonly radialModulus: number;
  readonly shearModulus: number;
}

export const DEFAULT_DIVISIONS = 4;
/** The mean strain that is imposed. */
export const STRAIN = 0.01;

/** Both problems on a quarter of the cell. The cord is rigid and, by symmetry, stays still. */
export function solveCell(cell: Cell): { factors: CellFactors; sheared: Solution; compressed: Solution } {
  const { pitch, thickness, poisson, rubberModulus = 1, freeSides, divisions = DEFAULT_DIVISIONS } = cell;
  const mesh = quarterCell({ ...cell, divisions, hollow: true, type: "quad9" });
  const materials = { rubber: isotropic({ E: rubberModulus, nu: poisson }) };
  const movement = (STRAIN * thickness) / 2;
  const sheared = solve({
    mesh,
    materials,
    kinematics: antiPlane(),
    constraints: [fixed("bond"), fixed("bottom"), prescribed("top", { z: movement })],
  });
  const compressed = solve({
    mesh,
    materials,
    kinematics: planeStrain(),
    constraints: [
      fixed("bond"),
      fixed("bottom", "y"),
      fixed("left", "x"),
      prescribed("top", { y: -movement }),
      ...(freeSides ? [] : [staysPlane("right", "x")]),
    ],
  });
  const modulus = (force: number): number => force / (pitch / 2) / STRAIN;
  const factors = {
    shearFactor: modulus(sheared.reaction("top")[0]) / shearModulusOf(rubberModulus, poisson),
    compressionFactor: modulus(-compressed.reaction("top")[1]) / rubberModulus,
  };
  return { factors, sheared, compressed };
}

export function shearModulusOf(E: number, poisson: number): number {
  return E / (2 * (1 + poisson));
}

/** The stiffness factors of any belt's cell. */
export function cellFactors(cell: Cell): CellFactors {
  return solveCell(cell).factors;
}

export function moduliOf(factors: CellFactors, { rubberModulus, poisson }: Rubber): CellModuli {
  return {
    radialModulus: factors.compressionFactor * rubberModulus,
    shearModulus: factors.shearFactor * shearModulusOf(rubberModulus, poisson),
  };
}

export function cellModuli(cell: Cell & Rubber): CellModuli {
  return moduliOf(cellFactors(cell), cell);
}
