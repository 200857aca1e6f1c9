import type { Equation } from "../../fem/constraints/constraint-map.ts";
import type { Load } from "../../fem/loads/loading.ts";
import { errorAt, type Place } from "../source.ts";
import { Boundaries, type Held } from "./boundaries.ts";
import type { Card } from "./cards.ts";
import { DistributedLoads } from "./distributed-loads.ts";
import { DataLines } from "./lines.ts";
import type { DeckModel } from "./model.ts";
import { PointLoads, Temperatures } from "./nodal-loads.ts";
import { choice, flag, optional } from "./parameters.ts";
import { defaultRequests, isNodal, type Request, readRequests } from "./requests.ts";

/** All that holds at the end of a step, whichever step gave it. */
export interface DeckStep {
  readonly place: Place;
  readonly name: string;
  /** The total time at its end. */
  readonly time: number;
  /** The fewest increments that its *STATIC line allows, where that is more than one. */
  readonly increments?: number;
  readonly largeDisplacement: boolean;
  readonly held: Held;

  readonly requests: readonly Request[];
  loads(): Load[];
}

const MAX_STEPS = 10_000;
const MAX_INCREMENTS = 1000;

/** The data line gives the first increment, the period, and the least and the greatest increment. */
function readProcedure(cards: readonly Card[]): { period: number; increments?: number } {
  const [card, second] = cards.filter(({ keyword }) => keyword === "STATIC");
  if (!card) throw errorAt(cards[0], "this *STEP has no *STATIC.");
  if (second) throw errorAt(second, "a step has one *STATIC.");
  const lines = new DataLines(card);
  if (!lines.next()) return { period: 1 };
  const [first, given, , greatest] = lines.atMost(4, "four times").numbers(0, 4);
  if (first < 0 || given < 0 || greatest < 0)
    throw lines.error("the times under *STATIC cannot be negative.");
  lines.finish();
  const period = given || 1;
  const longest = (card.parameters.has("DIRECT") ? first : greatest) || period;
  const increments = Math.min(MAX_INCREMENTS, Math.ceil(period / longest - 1e-6));
  return { period, increments: increments > 1 ? increments : undefined };
}

/** A step's first print card of a kind replaces the requests of that kind from earlier steps. */
function nextRequests(earlier: readonly Request[], cards: readonly Card[], model: DeckModel): Request[] {
  const has = (keyword: string): boolean => cards.some((card) => card.keyword === keyword);
  return [
    ...earlier.filter((request) => !has(isNodal(request) ? "NODEPRINT" : "ELPRINT")),
    ...cards.filter(({ keyword }) => keyword.endsWith("PRINT")).flatMap((card) => readRequests(card, model)),
  ];
}

export function readSteps(
  model: DeckModel,
  stepCards: readonly (readonly Card[])[],
  equations: readonly Equation[],
  initialTemperature: Float64Array | undefined,
): DeckStep[] {
  const { catalogue } = model;
  if (stepCards.length > MAX_STEPS)
    throw errorAt(stepCards[MAX_STEPS][0], `a deck may have at most ${MAX_STEPS} steps.`);
  const boundaries = new Boundaries(model);
  for (const { card, scope } of catalogue.cards("BOUNDARY")) boundaries.read(card, scope);
  boundaries.close();
  // To CalculiX, *DLOAD and *DSLOAD are one kind of load, which OP=NEW removes together. To Abaqus they are two.
  const onElements = new DistributedLoads(model);
  const onSurfaces = catalogue.instances.size > 0 ? new DistributedLoads(model) : onElements;
  const readers = {
    BOUNDARY: { read: (card: Card): void => boundaries.read(card, catalogue.root) },
    CLOAD: new PointLoads(model, equations),
    TEMPERATURE: new Temperatures(model, initialTemperature),
    DLOAD: onElements,
    DSLOAD: onSurfaces,
  };
  const prints = stepCards.some((cards) => cards.some(({ keyword }) => keyword.endsWith("PRINT")));
  let requests = prints ? [] : defaultRequests(model);
  let [time, largeDisplacement] = [0, false];

  return stepCards.map((cards, index) => {
    const [card] = cards;
    choice(card, "AMPLITUDE", ["RAMP"]);
    for (const member of cards) readers[member.keyword as keyof typeof readers]?.read(member);
    const { period, increments } = readProcedure(cards);
    const held = boundaries.close();
    const nodal = [readers.CLOAD.close(), readers.TEMPERATURE.close()];
    const distributed = [...new Set([onElements, onSurfaces])].flatMap((loads) => loads.close(held));
    time += period;
    largeDisplacement = flag(card, "NLGEOM", largeDisplacement);
    requests = nextRequests(requests, cards, model);
    return {
      place: card,
      name: optional(card, "NAME") || `step ${index + 1}`,
      time,
      increments,
      largeDisplacement,
      held,

      requests,
      loads: () => [...nodal.flatMap((make) => make()), ...distributed],
    };
  });
}
