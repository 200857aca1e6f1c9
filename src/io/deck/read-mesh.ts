import { buildMesh } from "../build-mesh.ts";
import type { MeshFile } from "../listing.ts";
import { type Source, Warnings } from "../source.ts";
import { type OpenInclude, readCards } from "./cards.ts";
import { faceFinder, meshWithSets, readCatalogue } from "./geometry.ts";
import { cardsOfMesh } from "./keywords.ts";
import { outlineOf } from "./outline.ts";

/** The mesh of any deck, whatever analysis it asks for. */
export function readDeckMesh(source: Source, open?: OpenInclude, bars: readonly string[] = []): MeshFile {
  const warnings = new Warnings();
  const cards = cardsOfMesh(readCards(source, open), warnings);
  const catalogue = readCatalogue(source.name, outlineOf(cards), warnings);
  const { listing, sets } = catalogue;
  const kept = new Set(bars.flatMap((name) => [...sets.element.get({ source, offset: 0 }, name).view()]));
  const built = buildMesh(listing, (element) => kept.has(element) && listing.dimensionOf(element) === 1);
  const mesh = meshWithSets(catalogue, built, faceFinder(built));
  return { mesh, listing, warnings: warnings.messages };
}
