import { suggestName } from "../../support/names.ts";
import { errorAt, type Place, quote } from "../source.ts";
import { squeeze } from "./cards.ts";

function keyOf(name: string): string {
  return squeeze(name).replaceAll('"', "");
}

/** Things of one kind by name. As in a deck, letter case, blanks and quotes do not count. */
export class Names<T> {
  private readonly items = new Map<string, [name: string, item: T]>();
  private readonly kind: string;

  constructor(kind: string) {
    this.kind = kind;
  }

  get size(): number {
    return this.items.size;
  }

  find(name: string): T | undefined {
    return this.items.get(keyOf(name))?.[1];
  }

  /** A name as it was first spelt. */
  spelling(name: string): string {
    return this.items.get(keyOf(name))?.[0] ?? name;
  }

  get(place: Place, name: string): T {
    const item = this.find(name);
    if (item !== undefined) return item;
    const known = this.entries().map(([other]) => other);
    throw errorAt(
      place,
      `there is no ${this.kind} ${quote(name)}. ${suggestName(name.slice(0, 200), known)}`,
    );
  }

  define(place: Place, name: string, item: T): T {
    if (this.find(name) !== undefined)
      throw errorAt(place, `the ${this.kind} ${quote(name)} is defined twice.`);
    this.items.set(keyOf(name), [name, item]);
    return item;
  }

  /** With each name as it was first spelt. */
  entries(): [name: string, item: T][] {
    return [...this.items.values()];
  }

  values(): T[] {
    return this.entries().map(([, item]) => item);
  }
}
