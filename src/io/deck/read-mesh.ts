import { buildMesh } from "../build-mesh.ts";
import type { MeshFile } from "../listing.ts";
import { type Source, Warnings } from "../source.ts";
import { type OpenInclude, readCards } from "./cards.ts";
import { faceFinder, meshWithSets, readCatalogue } from "./geometry.ts";
import { cardsOfMesh } from "./keywords.ts";
import { outlineOf } from "./outline.ts";

/** The mesh of any deck, whatever analysis it asks for. */
export function readDeckMesh(source: Source, open?: OpenInclude): MeshFile {
  const warnings = new Warnings();
  const cards = cardsOfMesh(readCards(source, open), warnings);
  const catalogue = readCatalogue(source.name, outlineOf(cards), warnings);
  const built = buildMesh(catalogue.listing);
  const mesh = meshWithSets(catalogue, built, faceFinder(built));
  return { mesh, listing: catalogue.listing, warnings: warnings.messages };
}
