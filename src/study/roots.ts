import { SolveError } from "../support/errors.ts";

const MAX_EVALUATIONS = 200;

/**
 * The x between `low` and `high` at which f(x) = 0, to `tolerance` times the width of that interval.
 * Chandrupatla's method: inverse quadratic interpolation where it is safe, bisection elsewhere.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 1e-12): number {
  const evaluate = (x: number): { x: number; y: number } => {
    const y = f(x);
    if (Number.isNaN(y)) throw new SolveError(`No root was found: the function is not a number at ${x}.`);
    return { x, y };
  };
  // The root lies between a, the newest point, and b; c is the point dropped last.
  let [a, b] = [evaluate(low), evaluate(high)];
  if (a.y * b.y > 0) {
    throw new SolveError(`No root is enclosed: the function is ${a.y} at ${low} and ${b.y} at ${high}.`);
  }
  let c = b;
  let share = 0.5;
  for (let evaluation = 0; evaluation < MAX_EVALUATIONS; evaluation++) {
    const best = Math.abs(a.y) < Math.abs(b.y) ? a : b;
    const margin =
      (tolerance * Math.abs(high - low) + 4 * Number.EPSILON * Math.abs(best.x)) / Math.abs(b.x - a.x);
    if (best.y === 0 || margin >= 1) return best.x;
    const next = evaluate(a.x + Math.min(1 - margin / 2, Math.max(margin / 2, share)) * (b.x - a.x));
    [a, b, c] = Math.sign(next.y) === Math.sign(a.y) ? [next, b, a] : [next, a, b];
    const xi = (a.x - b.x) / (c.x - b.x);
    const phi = (a.y - b.y) / (c.y - b.y);
    share =
      phi ** 2 < xi && (1 - phi) ** 2 < 1 - xi
        ? (a.y / (b.y - a.y)) * (c.y / (b.y - c.y)) +
          ((c.x - a.x) / (b.x - a.x)) * (a.y / (c.y - a.y)) * (b.y / (c.y - b.y))
        : 0.5;
  }
  throw new SolveError(`No root was found in ${MAX_EVALUATIONS} evaluations.`);
}
