import type { Warnings } from "../source.ts";
import type { Card } from "./cards.ts";
import { choice } from "./parameters.ts";

/** The values of one keyword as the steps change them: what a step gives replaces what earlier ones gave. */
export class History<Key, Value> {
  private earlier = new Map<Key, Value>();
  private current = new Map<Key, Value>();
  private operation: string | undefined;
  private readonly combine: (before: Value, added: Value) => Value;

  /** `combine` joins two values that one step gives to the same key. */
  constructor(combine: (before: Value, added: Value) => Value = (_, added) => added) {
    this.combine = combine;
  }

  /** OP=NEW drops the values of earlier steps. As in CalculiX, a step's first card decides. */
  open(card: Card, warnings: Warnings): void {
    const operation = choice(card, "OP", ["MOD", "NEW"]);
    this.operation ??= operation;
    if (this.operation === "NEW") this.earlier = new Map();
    else if (operation === "NEW") warnings.add(card, `OP=NEW counts only on a step's first ${card.title}.`);
  }

  give(key: Key, value: Value): void {
    const before = this.current.get(key);
    this.current.set(key, before === undefined ? value : this.combine(before, value));
  }

  /** Ends a step, and returns all that holds in it. */
  close(): ReadonlyMap<Key, Value> {
    if (this.earlier.size === 0) this.earlier = this.current;
    else if (this.current.size > 0) this.earlier = new Map([...this.earlier, ...this.current]);
    this.current = new Map();
    this.operation = undefined;
    return this.earlier;
  }
}
