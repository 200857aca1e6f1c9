import { solveSparse } from "../../index.ts";
import { type LinearForm, legendreValues, slopeMode, valueMode } from "./basis.ts";

export interface SpiralGeometry {
  readonly coreRadius: number;
  readonly thickness: number;
  readonly pitch: number;
}

export interface Turn {
  readonly cordStiffness: number;
  readonly radialModulus: number;
  readonly shearModulus: number;
}

export interface Spiral extends SpiralGeometry {
  /** From the core outwards. */
  readonly turns: readonly Turn[];
  readonly pull: number;
  /** Of the polynomials that stand for θ and u on each turn. */
  readonly degree: number;
}

export interface SpiralPoint {
  /** The displacement along the cord, rθ. */
  readonly V: number;
  readonly u: number;
  readonly tension: number;
  readonly shear: number;
}

export interface SpiralSolution {
  readonly endDisplacement: number;
  readonly chi: number;
  /** Turns count from 1, and φ runs from 0 to 2π. */
  at(turn: number, phi: number): SpiralPoint;
}

type LowerTriangle = Record<"rows" | "columns" | "values", number[]>;

/** Unknowns alternate between the two fields. */
const [THETA, U] = [0, 1];

/** rᵢ */
export function cordRadius({ coreRadius, thickness }: SpiralGeometry, turn: number): number {
  return coreRadius + (turn - 0.5) * thickness;
}

/** The paper's equation (1): P/V of a homogeneous body, 4πGt / (ρ² − 1). */
export function homogeneousStiffness(
  { coreRadius, thickness, pitch }: SpiralGeometry,
  turns: number,
  shearModulus: number,
): number {
  return (4 * Math.PI * shearModulus * pitch) / ((1 + (turns * thickness) / coreRadius) ** 2 - 1);
}

/** A form in one turn's unknowns of one field, in the spiral's. Turns share their ends, and the first is held. */
function placed(degree: number, form: LinearForm, field: number, turn: number, factor = 1): LinearForm {
  const first = (turn - 1) * degree - 1;
  return form
    .filter(({ unknown }) => first + unknown >= 0)
    .map(({ unknown, weight }) => ({ unknown: 2 * (first + unknown) + field, weight: factor * weight }));
}

/** The Legendre coefficient number `mode` of each strain of a turn, as a form in the unknowns. */
function strainsOf(
  spiral: Spiral,
  turn: number,
  mode: number,
): Record<"cord" | "radial" | "shear", LinearForm> {
  const { degree, thickness } = spiral;
  const r = cordRadius(spiral, turn);
  const [R, g] = [r - thickness / 2, turn === 1 ? thickness / 2 : thickness];
  const [value, slope] = [valueMode(degree, mode), slopeMode(degree, mode)];
  return {
    cord: [...placed(degree, slope, THETA, turn), ...placed(degree, value, U, turn, 1 / r)],
    radial: [...placed(degree, value, U, turn, 1 / g), ...placed(degree, value, U, turn - 1, -1 / g)],
    shear: [
      ...placed(degree, slope, U, turn, 1 / (2 * R)),
      ...placed(degree, slope, U, turn - 1, 1 / (2 * R)),
      ...placed(degree, value, THETA, turn, R / g),
      ...placed(degree, value, THETA, turn - 1, -R / g),
    ],
  };
}

/** The energy is a sum of squares of the strains' coefficients, since ∫ Pₘ Pₙ dφ = 2π δₘₙ / (2m + 1). */
function stiffnessOf(spiral: Spiral): LowerTriangle {
  const { thickness, pitch, degree } = spiral;
  const entries: LowerTriangle = { rows: [], columns: [], values: [] };
  const addSquare = (form: LinearForm, weight: number): void => {
    for (const a of form) {
      for (const b of form) {
        if (a.unknown < b.unknown) continue;
        entries.rows.push(a.unknown);
        entries.columns.push(b.unknown);
        entries.values.push(weight * a.weight * b.weight);
      }
    }
  };
  for (const [index, { cordStiffness, radialModulus, shearModulus }] of spiral.turns.entries()) {
    const r = cordRadius(spiral, index + 1);
    const rubber = pitch * (index === 0 ? thickness / 2 : thickness) * (r - thickness / 2);
    for (let mode = 0; mode <= degree; mode++) {
      const { cord, radial, shear } = strainsOf(spiral, index + 1, mode);
      const norm = (2 * Math.PI) / (2 * mode + 1);
      addSquare(cord, norm * cordStiffness * r);
      addSquare(radial, norm * radialModulus * rubber);
      addSquare(shear, norm * shearModulus * rubber);
    }
  }
  return entries;
}

function loadOf(spiral: Spiral): Float64Array {
  const load = new Float64Array(2 * spiral.turns.length * spiral.degree);
  load[load.length - 2 + THETA] = spiral.pull * cordRadius(spiral, spiral.turns.length);
  return load;
}

function solutionOf(spiral: Spiral, unknowns: Float64Array): SpiralSolution {
  const { degree, turns } = spiral;
  const evaluate = (form: LinearForm): number =>
    form.reduce((sum, { unknown, weight }) => sum + weight * unknowns[unknown], 0);
  const series = new Map<number, SpiralPoint[]>();

  function modeOf(turn: number, mode: number): SpiralPoint {
    const { cord, shear } = strainsOf(spiral, turn, mode);
    const field = (which: number): number => evaluate(placed(degree, valueMode(degree, mode), which, turn));
    return {
      V: cordRadius(spiral, turn) * field(THETA),
      u: field(U),
      tension: turns[turn - 1].cordStiffness * evaluate(cord),
      shear: turns[turn - 1].shearModulus * evaluate(shear),
    };
  }

  function at(turn: number, phi: number): SpiralPoint {
    const legendre = legendreValues(degree, phi / Math.PI - 1);
    const modes = series.get(turn) ?? legendre.map((_, mode) => modeOf(turn, mode));
    series.set(turn, modes);
    const sum = (key: keyof SpiralPoint): number =>
      modes.reduce((total, mode, m) => total + mode[key] * legendre[m], 0);
    return { V: sum("V"), u: sum("u"), tension: sum("tension"), shear: sum("shear") };
  }

  const endDisplacement = at(turns.length, 2 * Math.PI).V;
  return { endDisplacement, chi: at(turns.length, Math.PI).V / endDisplacement, at };
}

/** Minimises the energy over rotation and radial displacement together. */
export function solveSpiral(spiral: Spiral): SpiralSolution {
  return solutionOf(spiral, solveSparse(stiffnessOf(spiral), loadOf(spiral)));
}

/** The block of the stiffness that joins one field to itself. */
function blockOf({ rows, columns, values }: LowerTriangle, field: number): LowerTriangle {
  const block: LowerTriangle = { rows: [], columns: [], values: [] };
  for (let k = 0; k < values.length; k++) {
    if (rows[k] % 2 !== field || columns[k] % 2 !== field) continue;
    block.rows.push(rows[k] >> 1);
    block.columns.push(columns[k] >> 1);
    block.values.push(values[k]);
  }
  return block;
}

/** The paper's way: θ with u = 0, then u from that θ, and so on. Gives the solution after each pass. */
export function iterateSpiral(spiral: Spiral, passes: number): SpiralSolution[] {
  const stiffness = stiffnessOf(spiral);
  const { rows, columns, values } = stiffness;
  const load = loadOf(spiral);
  const blocks = [THETA, U].map((field) => blockOf(stiffness, field));
  const unknowns = new Float64Array(load.length);
  return Array.from({ length: passes }, () => {
    for (const field of [THETA, U]) {
      const rhs = load.slice();
      for (let k = 0; k < values.length; k++) {
        if (rows[k] % 2 === columns[k] % 2) continue;
        rhs[rows[k]] -= values[k] * unknowns[columns[k]];
        rhs[columns[k]] -= values[k] * unknowns[rows[k]];
      }
      const own = rhs.filter((_, unknown) => unknown % 2 === field);
      for (const [index, value] of solveSparse(blocks[field], own).entries())
        unknowns[2 * index + field] = value;
    }
    return solutionOf(spiral, unknowns.slice());
  });
}
