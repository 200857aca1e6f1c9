import fc from "fast-check";
import { expect, test } from "vitest";
import { SOLID_TYPES, unitBlock } from "../../benchmarks/verification/meshes.ts";
import { ForceSink } from "../../src/fem/assembly/assembler.ts";
import { discretise } from "../../src/fem/discretisation.ts";
import { followerPressure } from "../../src/fem/loads/follower-pressure.ts";
import { loadingOf } from "../../src/fem/loads/loading.ts";
import {
  axisymmetric,
  bar,
  fixed,
  force,
  gravity,
  isotropic,
  mapMesh,
  measure,
  nodalForces,
  nodeCount,
  nodePoint,
  planeStrain,
  planeStress,
  polyline,
  pressure,
  rectangle,
  rotate,
  solve,
  solveSparse,
  translate,
} from "../../src/index.ts";
import { expectClose } from "./close.ts";

const SEEDED = { seed: 20261221, numRuns: 40 };
const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);
const wiggle = (seed, i) => Math.sin(seed + 12.9898 * i * (i + seed));

const bodies = fc
  .record({
    type: fc.constantFrom(...SOLID_TYPES),
    nu: fc.constantFrom(0, 0.3, 0.49),
    plane: fc.constantFrom(planeStress({ thickness: 2 }), planeStrain()),
    formulation: fc.constantFrom(undefined, "incompatible"),
    seed: between(0, 9),
  })
  .map(({ type, nu, plane, formulation, seed }) => {
    const mesh = mapMesh(unitBlock(type, 2), (point) =>
      point.map((x, k) => x + 0.1 * Math.sin(seed + k + 2 * point[0] * point[1])),
    );
    const section = {
      material: isotropic({ E: 7, nu, density: 3 }),
      formulation: ["tri3", "tet4", "wedge6"].includes(type) ? "displacement" : formulation,
    };
    return {
      seed,
      problem: {
        mesh,
        kinematics: mesh.dimension === 2 ? plane : undefined,
        materials: { body: section },
        constraints: [fixed("left")],
      },
    };
  });

const randomForces = ({ mesh }, seed) => mesh.coordinates.map((_, i) => wiggle(seed, i));
const work = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

test("supports carry the weight", () => {
  fc.assert(
    fc.property(bodies, ({ problem }) => {
      const g = [1, -2, 0.5].slice(0, problem.mesh.dimension);
      const mass = 3 * measure(problem.mesh) * (problem.kinematics?.thickness ?? 1);
      expectClose(
        solve({ ...problem, loads: [gravity("body", g)] }).reaction("left"),
        g.map((part) => -mass * part),
        1e-6,
      );
    }),
    SEEDED,
  );
});

test("Betti's and Clapeyron's theorems hold", () => {
  fc.assert(
    fc.property(bodies, ({ problem, seed }) => {
      const forces = [seed, seed + 1].map((own) => randomForces(problem, own));
      const [first, second] = forces.map((f) => solve({ ...problem, loads: [nodalForces(f)] }));
      const energy = first.strainEnergy();
      expectClose([work(forces[0], first.displacement) / 2], [energy], 1e-8);
      expect(
        Math.abs(work(forces[0], second.displacement) - work(forces[1], first.displacement)),
      ).toBeLessThan(1e-8 * energy);
    }),
    SEEDED,
  );
});

test("turning a problem leaves its energy alone", () => {
  fc.assert(
    fc.property(bodies, between(0, 6), ({ problem }, angle) => {
      const energy = (mesh) => solve({ ...problem, mesh, loads: [pressure("top", 1)] }).strainEnergy();
      expectClose([energy(rotate(problem.mesh, angle))], [energy(problem.mesh)], 1e-8);
    }),
    SEEDED,
  );
});

/** The forces of a large-displacement problem at u, and its tangent times v. */
function evaluate(problem, loads, displacement, v = displacement) {
  const space = discretise({ ...problem, largeDisplacement: true });
  const state = { displacement, loading: loadingOf(space, loads) };
  const [forces, product] = [new ForceSink(space), new ForceSink(space)];
  const n = space.components;
  const add = (nodes, force, tangent) => {
    const size = nodes.length * n;
    const local = Array.from({ length: size }, (_, j) => v[nodes[Math.floor(j / n)] * n + (j % n)]);
    forces.add(nodes, force);
    product.add(
      nodes,
      Float64Array.from(local, (_, i) => work(local, tangent.subarray(i * size))),
    );
  };
  for (const part of [...space.regions, followerPressure(space)])
    part.assemble(state, { wantsTangent: true, add });
  return { force: forces.internal, product: product.internal };
}

function expectConsistentTangent(problem, loads, seed) {
  const [u, v] = [randomForces(problem, seed).map((x) => 0.003 * x), randomForces(problem, seed + 1)];
  const [ahead, behind] = [1e-6, -1e-6].map(
    (h) =>
      evaluate(
        problem,
        loads,
        u.map((x, i) => x + h * v[i]),
      ).force,
  );
  expectClose(
    evaluate(problem, loads, u, v).product,
    ahead.map((f, i) => (f - behind[i]) / 2e-6),
    1e-5,
  );
}

test("the tangent is the derivative of the force at large displacement", () => {
  fc.assert(
    fc.property(bodies, fc.boolean(), ({ problem, seed }, ring) => {
      const turned =
        ring && problem.kinematics
          ? { mesh: translate(problem.mesh, [1, 0]), kinematics: axisymmetric() }
          : {};
      expectConsistentTangent({ ...problem, ...turned }, [pressure("top", 2)], seed);
    }),
    { ...SEEDED, numRuns: 25 },
  );
  const rope = {
    mesh: polyline([
      [0, 0, 0],
      [1, 0.2, 0],
      [2, 1, 1],
    ]),
    materials: { body: bar({ E: 5, area: 2, pretension: 3 }) },
  };
  expectConsistentTangent(rope, [], 1);
});

test("a large rigid turn strains nothing", () => {
  fc.assert(
    fc.property(bodies, between(0.5, 3), ({ problem }, angle) => {
      const u = rotate(problem.mesh, angle).coordinates.map((x, i) => x - problem.mesh.coordinates[i]);
      expectClose(evaluate(problem, [], u).force, new Float64Array(u.length));
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

const beam = {
  mesh: rectangle({ width: 100, height: 1, cells: [50, 1], order: 2 }),
  kinematics: planeStress(),
  materials: { body: isotropic({ E: 12e4, nu: 0 }) },
  constraints: [fixed("left")],
};

test("a cantilever follows the elastica", () => {
  // Bisshopp and Drucker: at PL²/EI = 2 the tip drops by 0.49346 L and draws in by 0.16064 L.
  const bent = solve({
    ...beam,
    largeDisplacement: true,
    steps: [{ loads: [force("right", [0, -2])], increments: 8 }],
  });
  expectClose(bent.displacementAt([100, 0.5]), [-16.064, -49.346], 1e-3);
});

test("a probe at a node gives that node's values", () => {
  const bent = solve({ ...beam, loads: [force("right", [0, -1e-3])] });
  for (let node = 0; node < nodeCount(beam.mesh); node += 37) {
    expectClose(
      bent.stressAt(nodePoint(beam.mesh, node)),
      bent.stress().subarray(6 * node, 6 * node + 6),
      1e-6,
    );
  }
  expect(() => bent.displacementAt([200, 0])).toThrow("(200, 0) lies outside the mesh");
});

test.each([
  [{ load: [] }, 'no "load". Did you mean "loads"?'],
  [{ kinematics: undefined }, "A 2D mesh needs kinematics"],
  [{ materials: {} }, "Cell 0 has no material"],
  [{ loads: [force("right", [0, 1, 2])] }, "takes finite numbers [x, y]"],
  [{ loads: [pressure("top", () => Number.NaN)] }, "A pressure must be a finite number"],
  [{ loads: [gravity("body", [0, -1])] }, "has no density"],
  [
    {
      mesh: unitBlock("tri3", 2),
      kinematics: planeStrain(),
      materials: { body: isotropic({ E: 1, nu: 0.49 }) },
    },
    "would lock",
  ],
])("a bad problem is explained: %#", (change, message) => {
  expect(() => solve({ ...beam, ...change })).toThrow(message);
});

test("solveSparse sums repeated entries and mirrors the lower triangle", () => {
  const A = { rows: [0, 0, 1, 1, 2, 2], columns: [0, 0, 0, 1, 1, 2], values: [1, 1, -1, 2, -1, 1] };
  expectClose(solveSparse(A, Float64Array.of(0, 0, 1)), [1, 2, 3]);
  expect(() => solveSparse(A, new Float64Array(2))).toThrow("Entry 4, (2, 1)");
});
