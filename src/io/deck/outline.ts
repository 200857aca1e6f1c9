import { addScaled, rotated, unit } from "../../support/vectors.ts";
import { blameAt, errorAt, quote } from "../source.ts";
import { type Card, squeeze } from "./cards.ts";
import { homeOf } from "./keywords.ts";
import { DataLines } from "./lines.ts";
import { Names } from "./names.ts";
import { optional, required } from "./parameters.ts";

/** A card with those that belong beneath it, as *ELASTIC does beneath *MATERIAL. */
export interface Entry extends Card {
  readonly options: Card[];
}

/** Where an instance puts the points of its part. */
export type Placement = (point: readonly number[]) => number[];

/** Cards that share node and element numbers: an instance with its part, or else the deck's own. */
export interface Body {
  /** "" for the deck's own cards. */
  readonly name: string;
  /** The *INSTANCE or *PART. */
  readonly card?: Card;
  readonly place?: Placement;
  readonly entries: Entry[];
}

/** A deck's cards, sorted into bodies (the deck's own last) and steps (each from *STEP to before *END STEP). */
export interface Outline {
  readonly bodies: readonly Body[];
  readonly steps: readonly (readonly Card[])[];
}

/** For each block, the one that may hold it. */
const BLOCKS: Readonly<Record<string, readonly (string | undefined)[]>> = {
  PART: [undefined],
  ASSEMBLY: [undefined],
  INSTANCE: ["ASSEMBLY", undefined],
  STEP: [undefined],
};
const SET_KEYWORDS = ["NSET", "ELSET", "SURFACE"];

/** Abaqus translates first, then turns about the line from a to b. */
function placementOf(card: Card): Placement | undefined {
  const lines = new DataLines(card);
  if (!lines.next()) return undefined;
  const shift = lines.atMost(3, "a translation").numbers(0, 3);
  if (!lines.next()) return (point) => addScaled(point, 1, shift);
  const [a, b] = [lines.atMost(7, "two points and an angle").numbers(0, 3), lines.numbers(3, 3)];
  const radians = (lines.number(6) * Math.PI) / 180;
  const axis = blameAt(lines, () => unit("The axis of the rotation", addScaled(b, -1, a)));
  lines.finish();
  return (point) => addScaled(a, 1, rotated(addScaled(addScaled(point, 1, shift), -1, a), axis, radians));
}

class Outliner {
  private readonly own: Body = { name: "", entries: [] };
  private readonly parts = new Names<Body>("part");
  private readonly instances = new Names<Body>("instance");
  private readonly steps: Card[][] = [];
  private readonly open: Card[] = [];
  private body = this.own;

  add(card: Card): void {
    const home = homeOf(card);
    const inStep = this.open.at(-1)?.keyword === "STEP";
    if (Object.hasOwn(BLOCKS, card.keyword)) this.begin(card);
    else if (card.keyword.startsWith("END")) this.end(card);
    else if (inStep && !SET_KEYWORDS.includes(card.keyword)) {
      if (home !== "step" && home !== "anywhere")
        throw errorAt(card, `${card.title} inside a *STEP is not supported.`);
      this.steps.at(-1)?.push(card);
    } else if (home === "step") throw errorAt(card, `${card.title} belongs between *STEP and *END STEP.`);
    else if (home === "model" || home === "anywhere") this.addEntry(card);
    else {
      const owner = this.body.entries.findLast((entry) => entry.keyword === squeeze(home));
      if (!owner) throw errorAt(card, `${card.title} belongs beneath a *${home}.`);
      owner.options.push(card);
    }
  }

  finish(): Outline {
    const unclosed = this.open.at(-1);
    if (unclosed) {
      throw errorAt(
        unclosed,
        `this ${unclosed.title} has no *END ${unclosed.keyword}. Is the file cut short?`,
      );
    }
    // Parts that no assembly places stand where they were drawn.
    const placed = this.instances.size > 0 ? this.instances : this.parts;
    return { bodies: [...placed.values(), this.own], steps: this.steps };
  }

  private addEntry(card: Card): void {
    if (this.steps.length > 0 && !SET_KEYWORDS.includes(card.keyword)) {
      throw errorAt(card, `${card.title} comes after a step. Move it before the first *STEP.`);
    }
    this.body.entries.push({ ...card, options: [] });
  }

  private begin(card: Card): void {
    const outer = this.open.at(-1);
    if (outer && !BLOCKS[card.keyword].includes(outer.keyword)) {
      throw errorAt(
        card,
        `${card.title} begins inside a ${outer.title}. Put *END ${outer.keyword} before it.`,
      );
    }
    this.open.push(card);
    if (card.keyword === "STEP") this.steps.push([card]);
    if (card.keyword === "PART") {
      this.body = { name: required(card, "NAME"), card, entries: [] };
      this.parts.define(card, this.body.name, this.body);
    }
    if (card.keyword === "INSTANCE") {
      const part = this.parts.get(card, required(card, "PART"));
      this.body = {
        name: optional(card, "NAME") || part.name,
        card,
        place: placementOf(card),
        entries: [...part.entries],
      };
      this.instances.define(card, this.body.name, this.body);
    }
    if (card.keyword === "PART" || card.keyword === "ASSEMBLY") new DataLines(card).finish();
  }

  private end(card: Card): void {
    const begun = this.open.pop();
    if (`END${begun?.keyword}` !== card.keyword) {
      const wanted = begun ? `${quote(`*END ${begun.keyword}`)} must come first` : "nothing is open";
      throw errorAt(card, `${card.title} does not belong here: ${wanted}.`);
    }
    new DataLines(card).finish();
    this.body = this.own;
  }
}

export function outlineOf(cards: readonly Card[]): Outline {
  const outliner = new Outliner();
  for (const card of cards) outliner.add(card);
  return outliner.finish();
}
