import { cellModuli } from "../belt-cell/cell.ts";
import { simpsonMean } from "../numerics.ts";
import { homogeneousStiffness, solveSpiral } from "../winding-spiral/spiral.ts";
import { type Body, cordStiffnessOf, type SolvedBody } from "./body.ts";
import { stationsOf } from "./geometry.ts";

/** V over the last turn, against the angle in degrees back from where the cord leaves. */
export interface Profile {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** What the reduced models say of a body, given its own strip's moduli. */
export interface Reduced {
  readonly endDisplacement: number;
  readonly chi: number;
  readonly profile: Profile;
  /** V of the paper's equation (1). */
  readonly homogeneous: number;
}

/** The numbers of a solved body, which outlive its mesh. */
export interface Outcome {
  readonly body: Body;
  readonly unknowns: number;
  readonly endDisplacement: number;
  readonly surfaceDisplacement: number;
  readonly chi: number;
  /** Another reading of the paper's illegible χ: the mean of V round the outer surface, over V at the end. */
  readonly meanChi: number;
  /** V/V_homogeneous − 1. */
  readonly homogeneousError: number;
  readonly profile: Profile;
  readonly spiral: Reduced;
}

const SPIRAL_DEGREE = 64;

/** At the cells' ends and middles. `along` takes the share of the last turn that has been wound. */
function profileOf(body: Body, along: (share: number) => number): Profile {
  const ends = stationsOf(body);
  const withMiddles = (values: readonly number[]): number[] =>
    values.flatMap((value, i) => (i > 0 ? [(values[i - 1] + value) / 2, value] : [value]));
  const at = (back: number): number => along(1 - back);
  // Between their nodes, tetrahedra are straight and do not reach the true surface.
  const y = body.elements === "quadratic" ? withMiddles(ends).map(at) : withMiddles(ends.map(at));
  return { x: withMiddles(ends).map((back) => 360 * back), y };
}

export function reduce(body: Body): Reduced {
  const { cordDiameter, pitch, thickness, rubberModulus, poisson, turns, pull } = body;
  const moduli = cellModuli({ cordDiameter, pitch, thickness, rubberModulus, poisson, freeSides: true });
  const turn = { ...moduli, cordStiffness: cordStiffnessOf(body) };
  const { endDisplacement, chi, at } = solveSpiral({
    ...body,
    degree: SPIRAL_DEGREE,
    turns: new Array(turns).fill(turn),
  });
  return {
    endDisplacement,
    chi,
    profile: profileOf(body, (share) => at(turns, 2 * Math.PI * share).V),
    homogeneous: pull / homogeneousStiffness(body, turns, moduli.shearModulus),
  };
}

export function outcomeOf(body: Body, { solution, alongCord, alongBack }: SolvedBody): Outcome {
  const { turns } = body;
  const [endDisplacement, surfaceDisplacement] = [alongCord(turns), alongBack(turns)];
  const profile = profileOf(body, (share) => alongBack(turns - 1 + share));
  const spiral = reduce(body);
  return {
    body,
    unknowns: solution.solver.unknowns,
    endDisplacement,
    surfaceDisplacement,
    chi: alongBack(turns - 0.5) / surfaceDisplacement,
    meanChi: simpsonMean(profile.x, profile.y) / surfaceDisplacement,
    homogeneousError: endDisplacement / spiral.homogeneous - 1,
    profile,
    spiral,
  };
}
