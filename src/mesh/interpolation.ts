import { invertInPlace } from "../support/dense.ts";
import { CELL_TYPES, type CellType } from "./cell-types.ts";

/**
 * Writes the shape functions at natural point `xi` to `values` and, if asked, their derivatives to
 * `gradients` (node by node, one entry per natural axis).
 */
export type Interpolation = (xi: ArrayLike<number>, values: Float64Array, gradients?: Float64Array) => void;

/** Whether ξ^a η^b ζ^c belongs to each type's polynomial space. */
function inSpace(type: CellType, a: number, b: number, c: number): boolean {
  const { shape, order, parents } = CELL_TYPES[type];
  if (shape === "tri" || shape === "tet") return a + b + c <= order;
  if (shape === "wedge") return a + b <= order && (a + b < 2 || c < 2);
  const serendipity = parents.every((own) => own.length <= 2);
  return !serendipity || [a, b, c].filter((power) => power === 2).length <= 1;
}

function monomials(type: CellType): number[][] {
  const { dimension, order } = CELL_TYPES[type];
  const powers: number[][] = [];
  for (let c = 0; c <= (dimension > 2 ? order : 0); c++)
    for (let b = 0; b <= (dimension > 1 ? order : 0); b++)
      for (let a = 0; a <= order; a++) if (inSpace(type, a, b, c)) powers.push([a, b, c]);
  return powers;
}

function build(type: CellType): Interpolation {
  const { dimension, nodeCount: n, natural } = CELL_TYPES[type];
  const powers = monomials(type);
  // Row a holds the coefficients of the polynomial that is 1 at node a and 0 at the others.
  const coefficients = Float64Array.from(
    powers.flatMap(([a, b, c]) => natural.map(([x, y = 1, z = 1]) => x ** a * y ** b * z ** c)),
  );
  invertInPlace(coefficients, n);
  const exponents = Int32Array.from(powers.flat());
  const power = new Float64Array([1, 0, 0, 1, 0, 0, 1, 0, 0]);
  const slope = new Float64Array([0, 1, 0, 0, 1, 0, 0, 1, 0]);

  return (xi, values, gradients) => {
    for (let axis = 0; axis < dimension; axis++) {
      power[3 * axis + 1] = xi[axis];
      power[3 * axis + 2] = xi[axis] * xi[axis];
      slope[3 * axis + 2] = 2 * xi[axis];
    }
    for (let node = 0; node < n; node++) {
      let value = 0;
      let dx = 0;
      let dy = 0;
      let dz = 0;
      for (let m = 0; m < n; m++) {
        const k = coefficients[node * n + m];
        if (k === 0) continue;
        const a = exponents[3 * m];
        const b = exponents[3 * m + 1] + 3;
        const c = exponents[3 * m + 2] + 6;
        value += k * power[a] * power[b] * power[c];
        dx += k * slope[a] * power[b] * power[c];
        dy += k * power[a] * slope[b] * power[c];
        dz += k * power[a] * power[b] * slope[c];
      }
      values[node] = value;
      if (!gradients) continue;
      gradients[node * dimension] = dx;
      if (dimension > 1) gradients[node * dimension + 1] = dy;
      if (dimension > 2) gradients[node * dimension + 2] = dz;
    }
  };
}

const built: Partial<Record<CellType, Interpolation>> = {};

/** The shape functions of a cell type. */
export function interpolationOf(type: CellType): Interpolation {
  built[type] ??= build(type);
  return built[type];
}
