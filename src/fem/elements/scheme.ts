import { CELL_TYPES, type CellType, type Shape } from "../../mesh/cell-types.ts";
import { interpolationOf } from "../../mesh/interpolation.ts";
import { type QuadratureRule, quadratureRule } from "../../mesh/quadrature.ts";
import { invertInPlace } from "../../support/dense.ts";
import type { Formulation } from "../section.ts";

/** A displacement mode that belongs to one cell and is condensed out: its value, then its natural gradient. */
type InternalMode = (xi: readonly number[]) => number[];

/** How a cell type is integrated under a formulation, tabulated at its integration points. */
export interface Scheme {
  readonly type: CellType;
  readonly rule: QuadratureRule;
  readonly nodeCount: number;
  /** Nodes and internal modes together. */
  readonly modeCount: number;
  /** The internal modes do not vanish on the cell's faces. */
  readonly incompatible: boolean;
  /** The one point stands for the cell's mean strain. See `UniformStrainGeometry`. */
  readonly uniformStrain: boolean;
  /** Point by point, mode by mode. */
  readonly values: Float64Array;
  /** Point by point, mode by mode, with three natural derivatives each. */
  readonly gradients: Float64Array;
  /** Functions that span the cell's pressure, each tabulated at the points. Empty unless mixed. */
  readonly pressureModes: readonly Float64Array[];
  /** The part of λ, in units of μ, that a mixed cell still integrates point by point. */
  readonly retainedLambda: number;
}

const LINEAR_TYPE: Record<Shape, CellType> = {
  bar: "bar2",
  tri: "tri3",
  quad: "quad4",
  tet: "tet4",
  wedge: "wedge6",
  hex: "hex8",
};

/**
 * Displacement and discontinuous pressure pairs: Q1/P0, Crouzeix–Raviart P2⁺/P1, Q2/P1 and P2/P0.
 * `axes` are the natural axes along which the pressure varies. Where it is too poor for the
 * displacement, a moderate λ (as at ν = 0.476) stays pointwise and resolves the rest without locking.
 */
const MIXED: Partial<Record<CellType, { axes: number[]; bubble?: InternalMode; retainedLambda?: number }>> = {
  quad4: { axes: [] },
  hex8: { axes: [] },
  tri6: {
    axes: [0, 1],
    bubble: ([x, y]) => [27 * x * y * (1 - x - y), 27 * y * (1 - 2 * x - y), 27 * x * (1 - x - 2 * y)],
  },
  quad8: {
    axes: [0, 1],
    bubble: ([x, y]) => [(1 - x * x) * (1 - y * y), -2 * x * (1 - y * y), -2 * y * (1 - x * x)],
  },
  quad9: { axes: [0, 1] },
  tet10: { axes: [], retainedLambda: 20 },
  wedge15: { axes: [2], retainedLambda: 20 },
  hex20: { axes: [0, 1, 2] },
  hex27: { axes: [0, 1, 2] },
};

export function hasMixedScheme(type: CellType): boolean {
  return type in MIXED;
}

/** Wilson's modes 1 − ξ², one for each axis. They strain the cell and carry no load. */
function bendingModes(dimension: number): InternalMode[] {
  return Array.from({ length: dimension }, (_, axis) => (xi) => [
    0,
    ...xi.map((x, k) => (k === axis ? -2 * x : 0)),
  ]);
}

function extruded(base: QuadratureRule, along: QuadratureRule): QuadratureRule {
  return {
    points: along.points.flatMap(([z]) => base.points.map((point) => [...point, z])),
    weights: along.weights.flatMap((height) => base.weights.map((area) => area * height)),
  };
}

/** The rule for a cell's stiffness or, given the shape of one of its faces, that of the same degree on the face. */
export function ruleFor(
  type: CellType,
  formulation: Formulation,
  axisymmetric: boolean,
  on?: Shape,
): QuadratureRule {
  const { shape, order } = CELL_TYPES[type];
  if (shape === "wedge" && (on ?? shape) === shape)
    return extruded(quadratureRule("tri", order), quadratureRule("bar", 2 * order));
  const degrees: Record<Shape, number> = {
    bar: 2 * order - 1,
    // The radius in the integrand raises its degree.
    tri: (axisymmetric && formulation !== "reduced") || formulation === "mixed" ? 2 * order : order,
    quad: formulation === "reduced" ? order : 2 * order,
    tet: order,
    wedge: order,
    hex: formulation === "reduced" ? order : 2 * order,
  };
  // One point on an edge would not pass a uniform pressure on to a ring.
  return quadratureRule(
    on ?? shape,
    axisymmetric && on === "bar" ? Math.max(2, degrees[shape]) : degrees[shape],
  );
}

export function schemeOf(type: CellType, formulation: Formulation, axisymmetric: boolean): Scheme {
  const { nodeCount, dimension } = CELL_TYPES[type];
  const rule = ruleFor(type, formulation, axisymmetric);
  const mixed = formulation === "mixed" ? MIXED[type] : undefined;
  const isBrick = type === "quad4" || type === "hex8";
  const incompatible = isBrick && formulation === "incompatible";
  const uniformStrain = isBrick && formulation === "reduced";
  const internal = incompatible ? bendingModes(dimension) : mixed?.bubble ? [mixed.bubble] : [];
  const modeCount = nodeCount + internal.length;

  const values = new Float64Array(rule.points.length * modeCount);
  const gradients = new Float64Array(3 * values.length);
  const nodal = new Float64Array(nodeCount * dimension);
  rule.points.forEach((xi, q) => {
    interpolationOf(type)(xi, values.subarray(q * modeCount), nodal);
    for (let a = 0; a < nodeCount; a++) {
      gradients.set(nodal.subarray(a * dimension, (a + 1) * dimension), 3 * (q * modeCount + a));
    }
    internal.forEach((mode, m) => {
      const [value, ...gradient] = mode(xi);
      values[q * modeCount + nodeCount + m] = value;
      gradients.set(gradient, 3 * (q * modeCount + nodeCount + m));
    });
  });

  const pressureModes = mixed
    ? [-1, ...mixed.axes].map((axis) => Float64Array.from(rule.points, (xi) => xi[axis] ?? 1))
    : [];
  const retainedLambda = mixed?.retainedLambda ?? 0;
  return {
    type,
    rule,
    nodeCount,
    modeCount,
    incompatible,
    uniformStrain,
    values,
    gradients,
    pressureModes,
    retainedLambda,
  };
}

/** The corner shape functions of a cell type at each of `points`. */
export function cornerValues(type: CellType, points: readonly (readonly number[])[]): Float64Array[] {
  const { shape, cornerCount } = CELL_TYPES[type];
  return points.map((xi) => {
    const values = new Float64Array(cornerCount);
    interpolationOf(LINEAR_TYPE[shape])(xi, values);
    return values;
  });
}

/**
 * Weights that take integration-point values to the nodes, a row for each node: the least-squares
 * fit of the corner shape functions (Hinton and Campbell), or the mean where points are too few.
 */
export function extrapolationOf({ type, rule }: Scheme): Float64Array {
  const { natural, cornerCount: n } = CELL_TYPES[type];
  const count = rule.points.length;
  const weights = new Float64Array(natural.length * count);
  if (count < n) return weights.fill(1 / count);

  const atPoints = cornerValues(type, rule.points);
  const mass = new Float64Array(n * n).map((_, k) =>
    atPoints.reduce((sum, N, q) => sum + rule.weights[q] * N[Math.floor(k / n)] * N[k % n], 0),
  );
  invertInPlace(mass, n);
  const atNodes = cornerValues(type, natural);
  return weights.map((_, k) => {
    const [node, q] = [atNodes[Math.floor(k / count)], k % count];
    return (
      mass.reduce((sum, entry, m) => sum + node[Math.floor(m / n)] * entry * atPoints[q][m % n], 0) *
      rule.weights[q]
    );
  });
}
