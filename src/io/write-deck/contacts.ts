import type { Contact } from "../../fem/contact/contact.ts";
import type { Discretisation } from "../../fem/discretisation.ts";
import { meshSize } from "../../fem/selection.ts";
import { cellCount, faceSet } from "../../mesh/mesh.ts";
import { cellCentre } from "../../mesh/sets.ts";
import { type DeckLines, unwritable } from "./lines.ts";
import type { Numbering } from "./mesh.ts";

/** A spring this many times as stiff as a cell stands in for hard contact. */
const HARDNESS = 100;

/** The stiffness per area of a typical cell of the material beneath some faces. */
function cellStiffness({ mesh, regions, regionOfCell }: Discretisation, [cell]: Int32Array): number {
  const tangent = new Float64Array(36);
  const point = { position: cellCentre(mesh, cell), temperature: 0 };
  regions[regionOfCell[cell]].material.respond(new Float64Array(6), new Float64Array(6), tangent, point);
  return (tangent[0] * cellCount(mesh) ** (1 / mesh.dimension)) / meshSize(mesh);
}

export function writeContact(
  out: DeckLines,
  space: Discretisation,
  numbering: Numbering,
  contact: Contact,
): void {
  const { name, surface, obstacle, friction } = contact;
  if (typeof obstacle !== "string")
    throw unwritable(`the obstacle of "${name}" is a rigid shape, which CalculiX lacks. Mesh it.`);
  if (!Object.hasOwn(space.mesh.faceSets, surface))
    throw unwritable(`the contact "${name}" is on bars, and CalculiX needs faces.`);
  const sides = [surface, obstacle].map((set) => {
    const side = out.name(`${set} faces`);
    const pairs = faceSet(space.mesh, set);
    out.keyword(`SURFACE, NAME=${side}`);
    for (let i = 0; i < pairs.length; i += 2) out.data(numbering.cells[pairs[i]], `S${pairs[i + 1] + 1}`);
    return side;
  });
  const { normalStiffness = HARDNESS * cellStiffness(space, faceSet(space.mesh, surface)) } = contact;
  const { shearStiffness = normalStiffness / 10 } = contact;
  if (!contact.normalStiffness || (friction > 0 && !contact.shearStiffness)) {
    out.note(`CalculiX needs springs for the hard contact "${name}". Stiffen them to come closer.`);
  }
  const interaction = out.name(`${name} contact`);
  out.keyword(`SURFACE INTERACTION, NAME=${interaction}`);
  out.keyword("SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR").data(normalStiffness);
  if (friction > 0) out.keyword("FRICTION").data(friction, shearStiffness);
  out.keyword(`CONTACT PAIR, INTERACTION=${interaction}, TYPE=SURFACE TO SURFACE`).data(...sides);
}
