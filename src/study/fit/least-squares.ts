import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { InputError, SolveError } from "../../support/errors.ts";

/** A least-squares fit, and how well the data fix its constants. */
export interface Fit {
  readonly constants: readonly number[];
  /** One standard deviation of each constant; Infinity where the data leave it free. */
  readonly standardErrors: readonly number[];
  /** Of the Jacobian with its columns scaled to unit length: 1 is ideal. */
  readonly conditionNumber: number;
  /** False when some constants can be traded against each other with almost no change in the fit. */
  readonly identifiable: boolean;
  /** The indices of those constants. */
  readonly entangled: readonly number[];
  readonly fitted: readonly number[];
  readonly rmsError: number;
  readonly maxError: number;
  readonly maxRelativeError: number;
}

export interface FitOptions {
  /** Minimise the relative errors, not the absolute ones. */
  readonly relative?: boolean;
}

/** Beyond this, data good to four digits do not fix even the first digit of some constant. */
const IDENTIFIABLE_CONDITION = 1e4;
const NEGLIGIBLE = 1e-13;
const MAX_ITERATIONS = 500;

type Vector = readonly number[];

const dot = (a: Vector, b: Vector): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** J = U Σ Vᵀ D, where D holds the lengths of J's columns. */
interface ScaledSvd {
  readonly lengths: Vector;
  readonly sigma: Vector;
  readonly left: readonly Vector[];
  readonly right: readonly Vector[];
}

function decompose(columns: readonly Vector[]): ScaledSvd {
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)) || 1);
  const scaled = new Matrix(columns.map((column, j) => column.map((value) => value / lengths[j])));
  const svd = new SingularValueDecomposition(scaled.transpose());
  return {
    lengths,
    sigma: svd.diagonal,
    left: svd.leftSingularVectors.transpose().to2DArray(),
    right: svd.rightSingularVectors.transpose().to2DArray(),
  };
}

/** The x that minimises |J x − b|² + λ |D x|². */
function solveDamped({ lengths, sigma, left, right }: ScaledSvd, b: Vector, damping: number): number[] {
  const along = sigma.map((s, k) =>
    s > NEGLIGIBLE * sigma[0] ? (s * dot(left[k], b)) / (s * s + damping) : 0,
  );
  return lengths.map((length, j) => along.reduce((sum, amount, k) => sum + amount * right[k][j], 0) / length);
}

function weightsOf(values: Vector, count: number, { relative }: FitOptions): number[] {
  if (values.length < count) {
    throw new InputError(`${count} constants cannot be fitted to ${values.length} values. Give more values.`);
  }
  const weights = values.map((value) => (relative ? 1 / Math.abs(value) : 1));
  if (![...values, ...weights].every(Number.isFinite)) {
    throw new InputError(
      `The values to fit must be finite${relative ? " and, for a relative fit, not zero" : ""}.`,
    );
  }
  return weights;
}

function summarise(constants: Vector, fitted: Vector, values: Vector, weights: Vector, svd: ScaledSvd): Fit {
  const { lengths, sigma, right } = svd;
  const errors = fitted.map((value, i) => Math.abs(value - values[i]));
  const weighted = errors.map((error, i) => error * weights[i]);
  const variance = dot(weighted, weighted) / Math.max(1, values.length - constants.length);
  const weak = right.filter((_, k) => !(sigma[k] * IDENTIFIABLE_CONDITION > sigma[0]));
  const standardErrors = lengths.map((length, j) => {
    if (sigma.some((s, k) => s <= NEGLIGIBLE * sigma[0] && Math.abs(right[k][j]) > 1e-6)) return Infinity;
    const spread = sigma.map((s, k) => (s > NEGLIGIBLE * sigma[0] ? right[k][j] / s : 0));
    return Math.sqrt(variance * dot(spread, spread)) / length;
  });
  return {
    constants,
    standardErrors,
    conditionNumber: sigma[0] / sigma[sigma.length - 1] || Infinity,
    identifiable: weak.length === 0,
    entangled: constants.flatMap((_, j) =>
      weak.some((direction) => Math.abs(direction[j]) > 0.05) ? [j] : [],
    ),
    fitted,
    rmsError: Math.sqrt(dot(errors, errors) / values.length),
    maxError: errors.reduce((a, b) => Math.max(a, b)),
    maxRelativeError: errors.reduce(
      (most, error, i) => Math.max(most, error && error / Math.abs(values[i])),
      0,
    ),
  };
}

/** Fits values[i] ≈ Σⱼ constants[j]·terms[i][j]: a row of terms, such as [1, x, x²], for each value. */
export function fitLinear(terms: readonly Vector[], values: Vector, options: FitOptions = {}): Fit {
  const weights = weightsOf(values, terms[0]?.length ?? 1, options);
  if (terms.length !== values.length || !terms.every((row) => row.every(Number.isFinite))) {
    throw new InputError("fitLinear needs a row of finite terms for each value.");
  }
  const svd = decompose(terms[0].map((_, j) => terms.map((row, i) => row[j] * weights[i])));
  const weighted = values.map((value, i) => value * weights[i]);
  const constants = solveDamped(svd, weighted, 0);
  const fitted = terms.map((row) => dot(row, constants));
  return summarise(constants, fitted, values, weights, svd);
}

/**
 * Fits `predict(constants)`, which returns a number for each of `values`, by Levenberg–Marquardt from
 * `start`. Steps come from the scaled SVD, not the normal equations, so ill-conditioned forms still fit.
 */
export function fitNonlinear(
  predict: (constants: Vector) => Vector,
  values: Vector,
  start: Vector,
  options: FitOptions = {},
): Fit {
  const weights = weightsOf(values, start.length, options);
  const misfit = (constants: Vector): number[] =>
    predict(constants).map((y, i) => (values[i] - y) * weights[i]);
  let constants = start;
  let residual = misfit(start);
  if (!residual.every(Number.isFinite)) {
    throw new SolveError(`The formula is not finite at the starting constants ${start.join(", ")}.`);
  }
  let svd = decompose(jacobian(misfit, constants, residual));
  let damping = 1e-3;
  for (let iteration = 0; iteration < MAX_ITERATIONS; ) {
    const step = solveDamped(svd, residual, damping);
    const trial = constants.map((value, j) => value + step[j]);
    const next = misfit(trial);
    const gain = 1 - dot(next, next) / dot(residual, residual);
    if (gain > 0) {
      [constants, residual] = [trial, next];
      svd = decompose(jacobian(misfit, constants, residual));
      damping /= 5;
      iteration++;
    } else damping = Math.max(damping * 4, 1e-30);
    if (damping > 1e12 || (gain > 0 && gain < 1e-14)) break;
    if (
      iteration === MAX_ITERATIONS &&
      gain > 1e-5 &&
      svd.sigma.every((s) => s * IDENTIFIABLE_CONDITION > svd.sigma[0])
    ) {
      throw new SolveError(`The fit did not converge in ${MAX_ITERATIONS} steps. Start nearer the answer.`);
    }
  }
  return summarise(constants, predict(constants), values, weights, svd);
}

/** Columns of −∂misfit/∂constant by central differences, one-sided at the edge of the formula's domain. */
function jacobian(misfit: (constants: Vector) => Vector, constants: Vector, here: Vector): number[][] {
  return constants.map((value, j) => {
    const step = 1e-5 * (Math.abs(value) > 1e-9 ? Math.abs(value) : 1e-3);
    const [ahead, behind] = [step, -step].map((shift) => misfit(constants.with(j, value + shift)));
    return here.map((middle, i) => {
      const slopes = [(behind[i] - ahead[i]) / 2, middle - ahead[i], behind[i] - middle];
      return (slopes.find(Number.isFinite) ?? 0) / step;
    });
  });
}
