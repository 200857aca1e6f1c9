import type { Constraint, Equation } from "../../fem/constraints/constraint-map.ts";
import { InputError } from "../../support/errors.ts";
import { buildMesh } from "../build-mesh.ts";
import { isMsh } from "../msh/read.ts";
import { errorAt, lineEnd, type Source, textOf, Warnings } from "../source.ts";
import { type Card, type OpenInclude, readCards } from "./cards.ts";
import { readEquations } from "./equations.ts";
import { readTransforms } from "./frames.ts";
import { faceFinder, meshWithSets, readCatalogue } from "./geometry.ts";
import { type ContactPair, readContactPairs, readTies } from "./interfaces.ts";
import { cardsToSolve } from "./keywords.ts";
import type { DeckModel } from "./model.ts";
import { readInitialTemperature } from "./nodal-loads.ts";
import { outlineOf } from "./outline.ts";
import type { Catalogue } from "./scope.ts";
import { assignSections, kinematicsOf, readRegions } from "./sections.ts";
import { type DeckStep, readSteps } from "./steps.ts";

/** A deck that has been read and checked, and is ready to be solved. */
export interface Deck {
  readonly fileName: string;
  /** The first line of its *HEADING, or "". */
  readonly heading: string;
  readonly model: DeckModel;
  readonly equations: readonly Equation[];
  readonly ties: readonly Constraint[];
  readonly contacts: readonly ContactPair[];
  readonly initialTemperature: Float64Array | undefined;
  readonly steps: readonly DeckStep[];
  readonly warnings: readonly string[];
}

function headingOf(cards: readonly Card[]): string {
  const stretch = cards.find(({ keyword }) => keyword === "HEADING")?.data[0];
  if (!stretch) return "";
  const { source, start } = stretch;
  return textOf(source.bytes, start, Math.min(lineEnd(source.bytes, start), start + 1000)).trim();
}

/** Elements of a lower dimension are cells only if they have a section; otherwise they mark boundaries. */
function readModel(catalogue: Catalogue, thermal: boolean): DeckModel {
  const sectionOf = assignSections(catalogue);
  const built = buildMesh(catalogue.listing, (element) => sectionOf[element] >= 0);
  const kinematics = kinematicsOf(catalogue, built);
  const regions = readRegions(catalogue, built, sectionOf, kinematics, thermal);
  const findFaces = faceFinder(built);
  const named = meshWithSets(catalogue, built, findFaces);
  const cellSets = {
    ...named.cellSets,
    ...Object.fromEntries(regions.map(({ name, cells }) => [name, cells])),
  };
  const mesh = { ...named, cellSets };
  const marker = catalogue.runs.find(({ first, end }) =>
    built.cellOfElement.subarray(first, end).includes(-1),
  );
  if (marker) {
    catalogue.warnings.add(
      marker.card,
      `${marker.type.name} elements with no section only mark a boundary: they carry no load.`,
    );
  }
  const { cellOfElement } = built;
  return {
    catalogue,
    mesh,
    kinematics,
    regions,
    cellOfElement,
    findFaces,
    transforms: readTransforms(catalogue, mesh),
  };
}

/** Reads an Abaqus or CalculiX deck. Whatever could change the answer and is not supported is refused. */
export function readDeck(source: Source, open?: OpenInclude): Deck {
  if (isMsh(source.bytes)) {
    throw new InputError(
      `${source.name} is a Gmsh mesh, with no materials or loads. Use it in a model with loadMesh, or save it as .inp and include that in a deck.`,
    );
  }
  const warnings = new Warnings();
  const cards = cardsToSolve(readCards(source, open), warnings);
  const outline = outlineOf(cards);
  const catalogue = readCatalogue(source.name, outline, warnings);
  if (outline.steps.length === 0) {
    throw new InputError(
      `${source.name} has no *STEP to solve. Is the file cut short? "capstan mesh" describes its mesh.`,
    );
  }
  const thermal = cards.some(({ keyword }) => keyword === "TEMPERATURE" || keyword === "INITIALCONDITIONS");
  const model = readModel(catalogue, thermal);
  const equations = readEquations(model);
  const ties = readTies(model);
  const contacts = readContactPairs(model);
  const initialTemperature = readInitialTemperature(model);
  const steps = readSteps(model, outline.steps, equations, initialTemperature);
  const switched = steps.find((step) => step.largeDisplacement !== steps[0].largeDisplacement);
  if (switched && contacts.some(({ friction }) => friction)) {
    throw errorAt(
      switched.place,
      "with friction, NLGEOM cannot change between steps. Put it on the first *STEP.",
    );
  }
  const heading = headingOf(cards);
  return {
    fileName: source.name,
    heading,
    model,
    equations,
    ties,
    contacts,
    initialTemperature,
    steps,
    warnings: warnings.messages,
  };
}
