/** Checks a solution against statics and Coulomb's law, from its public results alone. */
import { CONTACT_STATE, type ContactResult, nodeSet, type Solution } from "../../src/index.ts";

const { open, stick } = CONTACT_STATE;

/** The worst breach of each law, as a share of the greatest force or displacement of the history. */
export interface Breaches {
  equilibrium: number;
  /** Friction beyond μp, below it in slip, or not against the sliding; or a pull. */
  coulomb: number;
  /** Overlap, a gap under pressure, or sliding in stick. */
  motion: number;
}

/** What a sound result keeps within. */
export const ALLOWED: Readonly<Breaches> = { equilibrium: 1e-5, coulomb: 1e-5, motion: 1e-4 };

const largest = (values: Iterable<number>): number =>
  [...values].reduce((most, x) => Math.max(most, Math.abs(x)), 0);
const dot = (a: number[], b: number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

function vectorAt(result: ContactResult, field: Float64Array, i: number): number[] {
  const dimension = result.force.length;
  return [...field.subarray(i * dimension, (i + 1) * dimension)];
}

/** Internal less external less contact force, on the nodes that no constraint holds: the worst, and their sum. */
function unbalanced(solution: Solution, held: readonly string[]): number {
  const { mesh, reactions } = solution;
  const skipped = new Set(held.flatMap((name) => [...nodeSet(mesh, name)]));
  const free = reactions.map((force, dof) => (skipped.has(Math.floor(dof / mesh.dimension)) ? 0 : force));
  const sums = [0, 1, 2].map((axis) =>
    free.reduce((sum, force, dof) => (dof % mesh.dimension === axis ? sum + force : sum), 0),
  );
  return Math.max(largest(free), largest(sums));
}

/** The greatest force and displacement of a history. */
interface Scales {
  readonly force: number;
  readonly length: number;
}

/** What a node slid in the last increment. In 2D the tangent may have turned, so the signed slip is used. */
function slidSince(earlier: ContactResult, result: ContactResult, i: number): number[] {
  const [nx, ny, nz] = vectorAt(result, result.normal, i);
  if (nz === undefined) return [-ny, nx].map((part) => part * (result.slip[i] - earlier.slip[i]));
  const before = vectorAt(earlier, earlier.sliding, i);
  return vectorAt(result, result.sliding, i).map((part, axis) => part - before[axis]);
}

/** `earlier` is the contact one increment before, if that was kept. */
function nodeBreaches(
  result: ContactResult,
  i: number,
  earlier: ContactResult | undefined,
  { force, length }: Scales,
): Omit<Breaches, "equilibrium"> {
  const { friction, pressure, gap, area, state } = result;
  const [traction, normal] = [vectorAt(result, result.traction, i), vectorAt(result, result.normal, i)];
  const share = area[i] / force;
  if (state[i] === open) return { coulomb: share * Math.hypot(...traction), motion: -gap[i] / length };

  const shear = traction.map((part, axis) => part - pressure[i] * normal[axis]);
  const excess = Math.hypot(...shear) - friction * pressure[i];
  const coulomb = share * Math.max(-pressure[i], state[i] === stick ? excess : Math.abs(excess));
  const slid = earlier ? slidSince(earlier, result, i) : [0];
  const distance = Math.hypot(...slid);
  if (state[i] === stick || distance === 0)
    return { coulomb, motion: Math.max(Math.abs(gap[i]), distance) / length };
  // Friction must oppose the sliding, unless that is too small to have a direction.
  const askew = Math.hypot(
    ...shear.map((part, axis) => part + (friction * pressure[i] * slid[axis]) / distance),
  );
  const angle = askew / (friction * pressure[i] || 1);
  return {
    coulomb: Math.max(coulomb, Math.min(share * askew, (angle * distance) / length)),
    motion: Math.abs(gap[i]) / length,
  };
}

/** Audits every entry of `steps`. `held` are the sets that have constraints. */
export function audit({ steps }: Solution, held: readonly string[]): Breaches {
  const force = largest(
    steps.flatMap(({ contacts }) => contacts.map(({ area, pressure }) => dot([...area], [...pressure]))),
  );
  const length = largest(steps.map(({ displacement }) => largest(displacement)));
  const worst = { equilibrium: 0, coulomb: 0, motion: 0 };
  for (const [s, step] of steps.entries()) {
    worst.equilibrium = Math.max(worst.equilibrium, unbalanced(step, held) / force);
    const earlier = steps[s - 1]?.increments === step.increments - 1 ? steps[s - 1].contacts : [];
    for (const [c, result] of step.contacts.entries()) {
      for (let i = 0; i < result.nodes.length; i++) {
        const { coulomb, motion } = nodeBreaches(result, i, earlier[c], { force, length });
        worst.coulomb = Math.max(worst.coulomb, coulomb);
        worst.motion = Math.max(worst.motion, motion);
      }
    }
  }
  return worst;
}
