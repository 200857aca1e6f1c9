import { Listing } from "../listing.ts";
import { IntList, LabelIndex } from "../lists.ts";
import { errorAt, type Place, type Warnings } from "../source.ts";
import type { Card } from "./cards.ts";
import type { ElementType } from "./element-types.ts";
import type { DataLines } from "./lines.ts";
import { Names } from "./names.ts";
import type { Body, Entry } from "./outline.ts";

export type Kind = "node" | "element";

/** A set's members, each once, in the order in which they were first listed. */
export class Members {
  /** Abaqus pairs the nodes of two sets by ascending number, unless they are UNSORTED. */
  keepsOrder = false;
  /** Numbers within its GENERATE ranges that no node has. CalculiX prints zeros for them. */
  readonly gaps = new Set<number>();
  private readonly list = new IntList();
  private readonly seen = new LabelIndex();
  /** While members come in ascending order they cannot repeat, and `seen` stays empty. */
  private ascending = true;

  add(index: number): void {
    const { list, seen } = this;
    if (this.ascending && list.length > 0 && index <= list.values[list.length - 1]) {
      this.ascending = false;
      for (const member of list.view()) seen.add(member, 0);
    }
    if (!this.ascending) {
      if (seen.get(index) >= 0) return;
      seen.add(index, 0);
    }
    list.push(index);
  }

  addAll(indices: Int32Array): void {
    for (let i = 0; i < indices.length; i++) this.add(indices[i]);
  }

  view(): Int32Array {
    return this.list.view();
  }
}

/** Nodes, or faces as 8 × element + the face's number as listed (from 0). */
export interface Surface {
  kind: "nodes" | "faces";
  members: Members;
}

/** The face number that stands for the whole of a boundary element, or for all of an element's free faces. */
export const ANY_FACE = 7;

/** The elements of one *ELEMENT card. */
export interface ElementRun {
  readonly card: Card;
  readonly type: ElementType;
  readonly first: number;
  readonly end: number;
}

/** What all the bodies of a deck add to. The sets of an instance are named "instance.set". */
export class Catalogue {
  readonly listing: Listing;
  readonly runs: ElementRun[] = [];
  readonly sets = { node: new Names<Members>("node set"), element: new Names<Members>("element set") };
  readonly surfaces = new Names<Surface>("surface");
  readonly instances = new Names<Scope>("instance");
  /** The deck's own comes last. */
  readonly scopes: Scope[] = [];
  readonly warnings: Warnings;

  constructor(fileName: string, warnings: Warnings) {
    this.listing = new Listing(fileName);
    this.warnings = warnings;
  }

  /** The scope of the cards that lie outside every part. */
  get root(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  /** Every card with this keyword, and the scope in which its names and numbers count. */
  cards(keyword: string): { card: Entry; scope: Scope }[] {
    return this.scopes.flatMap((scope) => scope.cards(keyword).map((card) => ({ card, scope })));
  }
}

/** The numbers and names of one body. */
export class Scope {
  readonly labels = { node: new LabelIndex(), element: new LabelIndex() };
  readonly catalogue: Catalogue;
  readonly body: Body;

  constructor(catalogue: Catalogue, body: Body) {
    this.catalogue = catalogue;
    this.body = body;
  }

  cards(...keywords: string[]): Entry[] {
    return this.body.entries.filter((entry) => keywords.includes(entry.keyword));
  }

  qualified(name: string): string {
    return this.body.name ? `${this.body.name}.${name}` : name;
  }

  /** The set of that name, made if it is new. */
  growSet(place: Place, kind: Kind, name: string): Members {
    const sets = this.catalogue.sets[kind];
    return sets.find(this.qualified(name)) ?? sets.define(place, this.qualified(name), new Members());
  }

  set(place: Place, kind: Kind, name: string): Members {
    return this.catalogue.sets[kind].get(place, this.qualified(name));
  }

  surface(place: Place, name: string): Surface {
    return this.catalogue.surfaces.get(place, this.qualified(name));
  }

  indexOf(place: Place, kind: Kind, label: number): number {
    const index = this.labels[kind].get(label);
    if (index >= 0) return index;
    const { name } = this.body;
    const [instance] = this.catalogue.instances.entries()[0] ?? [];
    const hint = !name && instance ? ` An instance's ${kind} is named as in ${instance}.${label}.` : "";
    throw errorAt(place, `there is no ${kind} ${label}${name && ` in "${name}"`}.${hint}`);
  }

  /** The nodes or elements that a field names: a number, a set, or either after "instance.". */
  select(lines: DataLines, field: number, kind: Kind): Int32Array {
    const label = lines.tryLabel(field);
    if (label >= 0) return Int32Array.of(this.indexOf(lines, kind, label));
    const text = lines.text(field);
    if (!text)
      throw lines.expected(field, `the number of ${kind === "node" ? "a node" : "an element"} or a set`);
    const named = this.catalogue.sets[kind].find(this.qualified(text));
    if (named) return named.view();
    const dot = text.lastIndexOf(".");
    const instance =
      /^\d{1,9}$/.test(text.slice(dot + 1)) && this.catalogue.instances.find(text.slice(0, dot));
    if (instance) return Int32Array.of(instance.indexOf(lines, kind, Number(text.slice(dot + 1))));
    if (!Number.isNaN(lines.tryNumber(field))) {
      return Int32Array.of(this.indexOf(lines, kind, lines.label(field, "a whole number")));
    }
    return this.set(lines, kind, text).view();
  }
}
