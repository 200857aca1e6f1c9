/** States that satisfy the equations, but that no real body could be in. */
import { CELL_TYPES } from "../../mesh/cell-types.ts";
import { JacobianSampler } from "../../mesh/jacobian.ts";
import { cellLabel } from "../../mesh/mesh.ts";
import { largest } from "../../support/arrays.ts";
import { deformed } from "../contact/pairing.ts";
import type { Discretisation } from "../discretisation.ts";
import type { Region, State } from "../part.ts";
import { describeNode } from "./causes.ts";
import type { Equations } from "./equations.ts";

/** Green's strain is the same for a cell and its mirror image, so an elastic law does not notice one. */
function invertedCell(
  space: Discretisation,
  regions: readonly Region[],
  displacement: Float64Array,
): number | undefined {
  const mesh = { ...space.mesh, coordinates: deformed(space, displacement) };
  const judged = space.regions.map((region) => regions.includes(region));
  let cell = 0;
  for (const block of mesh.blocks) {
    const sampler = new JacobianSampler(mesh, block, CELL_TYPES[block.type].order);
    for (let index = 0; index < sampler.cellCount; index++, cell++) {
      if (judged[space.regionOfCell[cell]] && sampler.sample(index) <= 0) return cell;
    }
  }
  return undefined;
}

/** What is wrong with a state in equilibrium, if anything is. */
export function impossibility(
  { space, structure, contacts }: Equations,
  { displacement, births }: State,
): string | undefined {
  for (const contact of contacts) {
    const node = contact.trespasser(0.01 * largest(displacement))?.node;
    if (node === undefined) continue;
    return `The constraints push ${describeNode(space, node)}, through the obstacle of contact "${contact.contact.name}". Free it, or leave it out of the surface.`;
  }
  if (!space.largeDisplacement) return undefined;
  const cell = invertedCell(
    space,
    structure.regions.filter((region) => !births?.has(region)),
    displacement,
  );
  if (cell === undefined) return undefined;
  return `Cell ${cellLabel(space.mesh, cell)} is turned inside out. Lower the load, or spread it over more cells.`;
}
