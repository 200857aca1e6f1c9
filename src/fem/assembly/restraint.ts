import { nodePoint } from "../../mesh/mesh.ts";
import type { SingularMatrixError } from "../../sparse/solver.ts";
import { InputError } from "../../support/errors.ts";
import { addScaled, cross, dot, formatPoint, unit } from "../../support/vectors.ts";
import { type ConstraintMap, describeDof } from "../constraints/constraint-map.ts";
import type { Region, Space } from "../part.ts";
import { type Body, describeBody, findBodies, UnionFind } from "./bodies.ts";
import { type RigidMotion, rigidDisplacement, rigidMotions } from "./rigid-motions.ts";

/** Past this many bodies tied together, the factorisation is left to find what is loose. */
const MOST_TIED_BODIES = 100;

/** How much a constraint's equation is broken by each rigid motion of each body that it touches. */
type Row = Map<number, number[]>;

/** A basis of the null space of a positive semi-definite matrix, by Gauss–Jordan with diagonal pivots. */
function nullSpace(gram: Float64Array[]): number[][] {
  const pending = new Set(gram.keys());
  const tolerance = 1e-13 * gram.reduce((most, row, i) => Math.max(most, row[i]), 0);
  while (pending.size > 0) {
    // Among pivots of one size the last is taken, so that shifts are reported before turns.
    const pivot = [...pending].reduce((best, i) => (gram[i][i] >= gram[best][best] ? i : best));
    if (gram[pivot][pivot] <= tolerance) break;
    pending.delete(pivot);
    const row = gram[pivot].map((entry) => entry / gram[pivot][pivot]);
    for (const other of gram) {
      const factor = other[pivot];
      if (factor !== 0) for (let j = 0; j < row.length; j++) other[j] -= factor * row[j];
    }
    gram[pivot] = row;
  }
  return [...pending].map((free) => gram.map((row, i) => (pending.has(i) ? Number(i === free) : -row[free])));
}

function describeDirection(vector: number[]): string {
  const direction = unit("direction", vector).map((x) => Number(x.toFixed(3)));
  const axis = direction.findIndex((x) => Math.abs(x) === 1);
  return axis >= 0 ? "xyz"[axis] : formatPoint(direction);
}

function describeMotion(
  motions: readonly RigidMotion[],
  amounts: readonly number[],
  body: Body,
  dimension: number,
): string {
  const [shift, spin] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (const [m, { turns, axis }] of motions.entries()) (turns ? spin : shift)[axis] = amounts[m];
  if (dot(spin, spin) < 1e-12 * dot(shift, shift)) return `move along ${describeDirection(shift)}`;
  const pivot = addScaled(body.centre, body.radius / dot(spin, spin), cross(spin, shift));
  const rounded = pivot.slice(0, dimension).map((x) => (Math.abs(x) < 1e-9 * body.radius ? 0 : x));
  return `turn about ${describeDirection(spin)} through ${formatPoint(rounded)}`;
}

/**
 * Refuses a body that the constraints leave free to move as a whole, and names the motion. Bodies
 * with a node in `touching` are passed over, since contact may hold them.
 */
export function checkRestraint(
  space: Space,
  regions: readonly Region[],
  constraints: ConstraintMap,
  touching: Iterable<number> = [],
): void {
  const { mesh, components, kinematics } = space;
  const { bodies, bodyOfNode } = findBodies(space, regions);
  const motions = rigidMotions(kinematics);
  const arm = new Float64Array(3);

  /** What each rigid motion of its body does to an unknown. */
  function motionsAt(dof: number): number[] {
    const node = Math.floor(dof / components);
    const { centre, radius } = bodies[bodyOfNode[node]];
    for (let k = 0; k < mesh.dimension; k++)
      arm[k] = (mesh.coordinates[node * mesh.dimension + k] - centre[k]) / radius;
    return motions.map((motion) => rigidDisplacement(motion, kinematics.directions[dof % components], arm));
  }

  const rows = constraintRows(space, constraints, bodyOfNode, motionsAt);
  const clusters = new UnionFind(bodies.length);
  for (const row of rows) for (const body of row.keys()) clusters.join(body, [...row.keys()][0]);
  const held = new Set(
    [...touching].filter((node) => bodyOfNode[node] >= 0).map((node) => clusters.find(bodyOfNode[node])),
  );
  const groups = new Map<number, { members: number[]; rows: Row[] }>();
  for (let body = 0; body < bodies.length; body++) {
    const root = clusters.find(body);
    if (root === body && !held.has(root)) groups.set(root, { members: [], rows: [] });
    groups.get(root)?.members.push(body);
  }
  for (const row of rows) groups.get(clusters.find([...row.keys()][0]))?.rows.push(row);

  for (const { members, rows: own } of groups.values()) {
    if (members.length > MOST_TIED_BODIES) continue;
    const free = nullSpace(gramOf(members, own, motions.length));
    for (const [index, body] of members.entries()) {
      // A straight bar's turn about its own line moves nothing.
      const moves = (amounts: number[]): boolean =>
        bodies[body].nodes.some((node) =>
          kinematics.directions.some(
            (_, c) =>
              Math.abs(motionsAt(node * components + c).reduce((sum, u, m) => sum + u * amounts[m], 0)) >
              1e-6,
          ),
        );
      const loose = free
        .map((vector) => vector.slice(index * motions.length, (index + 1) * motions.length))
        .filter(moves);
      if (loose.length === 0) continue;
      const ways = loose.map((amounts) => describeMotion(motions, amounts, bodies[body], mesh.dimension));
      throw new InputError(
        `${describeBody(space, regions, (node) => bodyOfNode[node] === body)} is not restrained: it can ${[...new Set(ways)].join(", ")}. Add a constraint that stops this.`,
      );
    }
  }
}

/** A row for each eliminated unknown. A master in no cell counts as held: the factorisation judges those. */
function constraintRows(
  space: Space,
  constraints: ConstraintMap,
  bodyOfNode: Int32Array,
  motionsAt: (dof: number) => number[],
): Row[] {
  const { eliminated, masterStart, masters, weights } = constraints;
  const rows: Row[] = [];
  const add = (row: Row, dof: number, factor: number): void => {
    const body = bodyOfNode[Math.floor(dof / space.components)];
    if (body >= 0)
      row.set(
        body,
        motionsAt(dof).map((u, m) => factor * u + (row.get(body)?.[m] ?? 0)),
      );
  };
  for (let dof = 0; dof < space.dofCount; dof++) {
    if (!eliminated[dof] || bodyOfNode[Math.floor(dof / space.components)] < 0) continue;
    const row: Row = new Map();
    add(row, dof, 1);
    for (let k = masterStart[dof]; k < masterStart[dof + 1]; k++) add(row, masters[k], -weights[k]);
    // What is left of a motion that cancels is rounding, and must not pass for a restraint.
    for (const [body, values] of row)
      row.set(
        body,
        values.map((value) => (Math.abs(value) < 1e-9 ? 0 : value)),
      );
    rows.push(row);
  }
  return rows;
}

function gramOf(members: readonly number[], rows: readonly Row[], motionCount: number): Float64Array[] {
  const size = members.length * motionCount;
  const gram = Array.from({ length: size }, () => new Float64Array(size));
  for (const row of rows) {
    for (const [first, left] of row) {
      for (const [second, right] of row) {
        const [i, j] = [members.indexOf(first) * motionCount, members.indexOf(second) * motionCount];
        for (let m = 0; m < motionCount; m++)
          for (let n = 0; n < motionCount; n++) gram[i + m][j + n] += left[m] * right[n];
      }
    }
  }
  return gram;
}

/** What a missing pivot means once no whole body is loose. */
export function explainSingularity(space: Space, { row }: SingularMatrixError): InputError {
  const point = formatPoint(nodePoint(space.mesh, Math.floor(row / space.components)));
  return new InputError(
    `Nothing resists the motion of ${describeDof(space, row)}, at ${point}. Part of the mesh is a mechanism: look for cells joined at one node or edge, bars that can swing, or one layer of reduced-integration cells, and add a constraint. Or it is so slender or so softly held that rounding hides its stiffness.`,
  );
}
