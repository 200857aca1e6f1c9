import fc from "fast-check";
import { expect } from "vitest";
import { CELL_TYPES } from "../../src/mesh/cell-types.ts";
import { boundaryFaces, cellCount, cellOf, faceOf, nodePoint } from "../../src/mesh/index.ts";

/** Evenly spread, where `fc.double` crowds towards zero. */
export const between = (min, max) =>
  fc.integer({ min: 0, max: 10_000 }).map((n) => min + ((max - min) * n) / 10_000);

export const holds = (arbitrary, check, numRuns = 30) =>
  fc.assert(fc.property(arbitrary, check), {
    seed: 1,
    numRuns: Number(process.env.CAPSTAN_RUNS ?? numRuns),
    endOnFailure: true,
  });

export const facesOf = (mesh, pairs) =>
  Array.from({ length: pairs.length / 2 }, (_, i) => faceOf(mesh, pairs[2 * i], pairs[2 * i + 1]));

export const pointsOf = (mesh, nodes) => Array.from(nodes, (node) => nodePoint(mesh, node));

export const cellsOf = (mesh) => Array.from({ length: cellCount(mesh) }, (_, cell) => cellOf(mesh, cell));

/** The named face sets cover the surface, once each. A crack inside would add surface. */
export function expectSurface(mesh, names = Object.keys(mesh.faceSets)) {
  const codes = (pairs) =>
    Array.from({ length: pairs.length / 2 }, (_, i) => 8 * pairs[2 * i] + pairs[2 * i + 1]);
  const named = names.flatMap((name) => codes(mesh.faceSets[name] ?? []));
  expect(named.sort((a, b) => a - b).join()).toBe(codes(boundaryFaces(mesh)).join());
}

/** Neighbours share all the nodes of a face, not only its corners. */
export function expectConforming(mesh) {
  const seen = new Map();
  for (const { type, nodes } of cellsOf(mesh)) {
    for (const face of CELL_TYPES[type].faces) {
      const own = face.nodes.map((local) => nodes[local]);
      const key = own.slice(0, CELL_TYPES[face.type].cornerCount).sort().join();
      const all = own.sort().join();
      if ((seen.get(key) ?? all) !== all)
        expect.fail(`The face ${key} has nodes ${all} and ${seen.get(key)}.`);
      seen.set(key, all);
    }
  }
}

export const typesOf = (dimension) =>
  Object.keys(CELL_TYPES).filter((type) => CELL_TYPES[type].dimension === dimension);
