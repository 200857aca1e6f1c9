import type { Shape } from "./cell-types.ts";

/** Points in natural coordinates, and their weights. */
export interface QuadratureRule {
  readonly points: readonly (readonly number[])[];
  readonly weights: readonly number[];
}

/** Gauss–Legendre on −1…1, by Newton's method on the Legendre polynomial. */
function gauss(count: number): QuadratureRule {
  const points: number[][] = [];
  const weights: number[] = [];
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [lower, value] = [1, x];
      for (let k = 2; k <= count; k++)
        [lower, value] = [value, ((2 * k - 1) * x * value - (k - 1) * lower) / k];
      slope = (count * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    points.push([x]);
    weights.push(2 / ((1 - x * x) * slope * slope));
  }
  return { points, weights };
}

/** The first rule's points run fastest, as CalculiX numbers them. */
function product(first: QuadratureRule, second: QuadratureRule): QuadratureRule {
  return {
    points: second.points.flatMap((q) => first.points.map((p) => [...p, ...q])),
    weights: second.weights.flatMap((v) => first.weights.map((w) => v * w)),
  };
}

/** Simplex points with every barycentric coordinate `a` but one, which visits each corner in turn. */
function orbits(dimension: number, ...families: [a: number, weight: number][]): QuadratureRule {
  const corners = Array.from({ length: dimension + 1 }, (_, corner) => corner);
  return {
    points: families.flatMap(([a]) =>
      corners.map((corner) => corners.slice(1).map((axis) => (axis === corner ? 1 - dimension * a : a))),
    ),
    weights: families.flatMap(([, weight]) => corners.map(() => weight)),
  };
}

/** A simplex as the cone over the one beneath it (Duffy's map), for any degree. */
function cone(base: QuadratureRule, degree: number): QuadratureRule {
  const dimension = base.points[0].length;
  const { points, weights } = product(base, quadratureRule("bar", degree + dimension));
  const shrink = points.map((point) => (1 - point[dimension]) / 2);
  return {
    points: points.map((point, q) => [...point.slice(0, dimension).map((x) => x * shrink[q]), 1 - shrink[q]]),
    weights: weights.map((weight, q) => (weight * shrink[q] ** dimension) / 2),
  };
}

function triangle(degree: number): QuadratureRule {
  if (degree <= 1) return { points: [[1 / 3, 1 / 3]], weights: [1 / 2] };
  if (degree === 2) return orbits(2, [1 / 6, 1 / 6]);
  if (degree <= 4) {
    return orbits(2, [0.4459484909159649, 0.11169079483900574], [0.09157621350977074, 0.05497587182766094]);
  }
  const { points, weights } = quadratureRule("bar", degree);
  return cone({ points: points.map(([x]) => [(x + 1) / 2]), weights: weights.map((w) => w / 2) }, degree);
}

function tetrahedron(degree: number): QuadratureRule {
  if (degree <= 1) return { points: [[1 / 4, 1 / 4, 1 / 4]], weights: [1 / 6] };
  if (degree === 2) return orbits(3, [(5 - Math.sqrt(5)) / 20, 1 / 24]);
  if (degree > 5) return cone(triangle(degree), degree);
  const { points, weights } = orbits(
    3,
    [0.3108859192633006, 0.018781320953002643],
    [0.09273525031089122, 0.012248840519393659],
  );
  const a = 0.04550370412564965;
  const b = 0.5 - a;
  // biome-ignore format: a point for each edge
  const edges = [[b, a, a], [a, b, a], [a, a, b], [a, b, b], [b, a, b], [b, b, a]];
  return { points: [...points, ...edges], weights: [...weights, ...edges.map(() => 0.007091003462846911)] };
}

const RULES: Record<Shape, (degree: number) => QuadratureRule> = {
  bar: (degree) => gauss(Math.floor(degree / 2) + 1),
  tri: triangle,
  quad: (degree) => product(RULES.bar(degree), RULES.bar(degree)),
  tet: tetrahedron,
  wedge: (degree) => product(triangle(degree), RULES.bar(degree)),
  hex: (degree) => product(RULES.quad(degree), RULES.bar(degree)),
};

/** A rule with positive weights that is exact for polynomials up to `degree`. */
export function quadratureRule(shape: Shape, degree: number): QuadratureRule {
  return RULES[shape](degree);
}
