import { suggestName } from "../../support/names.ts";
import { errorAt, type Warnings } from "../source.ts";
import { type Card, squeeze } from "./cards.ts";

/** Where a keyword belongs: outside steps, inside one, either, or beneath the keyword that is named. */
type Home = "model" | "step" | "anywhere" | "MATERIAL" | "SURFACE INTERACTION";

const PRINT = ["FREQUENCY", "TOTALS", "GLOBAL", "SUMMARY"];

/** The keywords that are obeyed, each with its home and its parameters. Any other parameter is refused. */
export const SUPPORTED: Readonly<Record<string, readonly [Home, ...string[]]>> = {
  HEADING: ["anywhere"],
  PART: ["model", "NAME"],
  "END PART": ["model"],
  ASSEMBLY: ["model", "NAME"],
  "END ASSEMBLY": ["model"],
  INSTANCE: ["model", "NAME", "PART"],
  "END INSTANCE": ["model"],
  NODE: ["model", "NSET", "SYSTEM", "INPUT"],
  ELEMENT: ["model", "TYPE", "ELSET", "INPUT"],
  NSET: ["anywhere", "NSET", "ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED"],
  ELSET: ["anywhere", "ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED"],
  SURFACE: ["anywhere", "NAME", "TYPE", "INTERNAL", "TRIM"],
  MATERIAL: ["model", "NAME"],
  ELASTIC: ["MATERIAL", "TYPE"],
  EXPANSION: ["MATERIAL", "TYPE", "ZERO"],
  DENSITY: ["MATERIAL"],
  ORIENTATION: ["model", "NAME", "SYSTEM", "DEFINITION"],
  "SOLID SECTION": ["model", "ELSET", "MATERIAL", "ORIENTATION", "OFFSET"],
  TRANSFORM: ["model", "NSET", "TYPE"],
  EQUATION: ["model", "INPUT"],
  TIE: ["model", "NAME", "POSITION TOLERANCE", "ADJUST", "TYPE", "NO ROTATION", "NO THICKNESS"],
  "CONTACT PAIR": ["model", "INTERACTION", "TYPE", "SMALL SLIDING", "ADJUST"],
  "SURFACE INTERACTION": ["model", "NAME"],
  "SURFACE BEHAVIOR": ["SURFACE INTERACTION", "PRESSURE-OVERCLOSURE", "AUGMENTED LAGRANGE", "DIRECT"],
  FRICTION: ["SURFACE INTERACTION", "SLIP TOLERANCE", "LAGRANGE"],
  "INITIAL CONDITIONS": ["model", "TYPE", "INPUT"],
  STEP: ["step", "NAME", "NLGEOM", "INC", "INCF", "UNSYMM", "AMPLITUDE", "EXTRAPOLATION"],
  STATIC: ["step", "SOLVER", "DIRECT"],
  BOUNDARY: ["anywhere", "OP", "FIXED", "TYPE"],
  CLOAD: ["step", "OP"],
  DLOAD: ["step", "OP"],
  DSLOAD: ["step", "OP"],
  TEMPERATURE: ["step", "OP", "INPUT"],
  "NODE PRINT": ["step", "NSET", ...PRINT],
  "EL PRINT": ["step", "ELSET", ...PRINT],
  "END STEP": ["step"],
};

/** These have no bearing on a static answer, and are passed over in silence. */
export const IRRELEVANT = ["PREPRINT", "CONDUCTIVITY", "SPECIFIC HEAT", "DAMPING", "PHYSICAL CONSTANTS"];

/** These ask only for output that is not written. */
// biome-ignore format: a list
export const OUTPUT_ONLY = [
  "NODE FILE", "EL FILE", "CONTACT FILE", "ENERGY FILE", "OUTPUT", "NODE OUTPUT", "ELEMENT OUTPUT",
  "CONTACT OUTPUT", "ENERGY OUTPUT", "CONTACT PRINT", "SECTION PRINT", "ENERGY PRINT", "FACE PRINT", "PRINT",
  "MONITOR", "FILE FORMAT", "TIME POINTS", "RESTART",
];

/** These only tune another program's iterations. */
export const TUNING = ["CONTROLS", "SOLVER CONTROLS"];

/** These make or move nodes and elements, so that not even the mesh can be read without them. */
// biome-ignore format: a list
const MESH_MAKERS = ["NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "SYSTEM", "IMPERFECTION", "PARAMETER"];

/** The keywords of which a mesh is made. */
// biome-ignore format: a list
const MESH_KEYWORDS = ["PART", "END PART", "ASSEMBLY", "END ASSEMBLY", "INSTANCE", "END INSTANCE", "NODE", "ELEMENT", "NSET", "ELSET"];

const lookUp = (names: readonly string[]): ReadonlySet<string> => new Set(names.map(squeeze));
const RULES = new Map(
  Object.entries(SUPPORTED).map(([name, [home, ...parameters]]) => [
    squeeze(name),
    { home, parameters, accepted: lookUp(parameters) },
  ]),
);
const [irrelevant, outputOnly, tuning] = [IRRELEVANT, OUTPUT_ONLY, TUNING].map(lookUp);
const [meshMakers, meshKeywords] = [MESH_MAKERS, MESH_KEYWORDS].map(lookUp);

export function homeOf(card: Card): Home {
  return RULES.get(card.keyword)?.home ?? "anywhere";
}

/** The first of a card's parameters that is not supported, as the deck spells it. */
export function strangeParameter(card: Card): string | undefined {
  const key = [...card.parameters.keys()].find((name) => !RULES.get(card.keyword)?.accepted.has(name));
  return key === undefined ? undefined : card.spellings.get(key);
}

function refuseUnsupported(card: Card): void {
  const rule = RULES.get(card.keyword);
  if (!rule) {
    const hint = suggestName(
      card.title,
      Object.keys(SUPPORTED).map((name) => `*${name}`),
    );
    const near = hint.startsWith("Did you") ? ` ${hint}` : "";
    throw errorAt(
      card,
      `${card.title} is not supported, and could change the answer.${near} See docs/decks.md.`,
    );
  }
  const strange = strangeParameter(card);
  if (strange === undefined || card.keyword.endsWith("PRINT")) return;
  const known = rule.parameters.length > 0 ? `It takes ${rule.parameters.join(", ")}.` : "It takes none.";
  throw errorAt(card, `the parameter ${strange} of ${card.title} is not supported. ${known}`);
}

/** Abaqus/CAE writes a bare *SYSTEM, which only says that coordinates are global. */
function isIdle(card: Card): boolean {
  return irrelevant.has(card.keyword) || (card.keyword === "SYSTEM" && card.data.length === 0);
}

/** The cards that a solve obeys. Whatever else could change the answer is refused. */
export function cardsToSolve(cards: readonly Card[], warnings: Warnings): Card[] {
  return cards.filter((card) => {
    if (card.keyword === "RESTART" && card.parameters.has("READ")) {
      throw errorAt(card, "*RESTART, READ is not supported. Put all the steps in one deck.");
    }
    if (outputOnly.has(card.keyword)) {
      warnings.add(card, `${card.title} asks for output that is not written; --format vtu gives the fields.`);
    } else if (tuning.has(card.keyword)) {
      warnings.add(card, `${card.title} is passed over: Capstan sets its own increments and tolerances.`);
    } else if (!isIdle(card)) {
      refuseUnsupported(card);
      return true;
    }
    return false;
  });
}

/** The cards that make the mesh and its sets. */
export function cardsOfMesh(cards: readonly Card[], warnings: Warnings): Card[] {
  return cards.filter((card) => {
    if (card.keyword === "SURFACE") {
      const type = squeeze(card.parameters.get("TYPE") ?? "ELEMENT");
      if (strangeParameter(card) === undefined && (type === "ELEMENT" || type === "NODE")) return true;
      warnings.add(card, "only a *SURFACE that lists faces or nodes becomes a set.");
    }
    if ((meshMakers.has(card.keyword) && !isIdle(card)) || meshKeywords.has(card.keyword))
      refuseUnsupported(card);
    return meshKeywords.has(card.keyword);
  });
}
