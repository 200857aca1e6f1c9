import { CELL_TYPES } from "../../mesh/cell-types.ts";

import type { Card } from "./cards.ts";
import { DataLines } from "./lines.ts";
import { choice, flag, optional, required } from "./parameters.ts";
import { ANY_FACE, type Kind, Members, type Scope } from "./scope.ts";

/** Gaps in the numbering are passed over. A range far wider than the mesh costs no more than the mesh. */
function generate(lines: DataLines, scope: Scope, kind: Kind, set: Members): void {
  const first = lines.atMost(3, "a first number, a last and a step").label(0, "the first number");
  const last = lines.label(1, "the last number");
  const step = lines.isBlank(2) ? 1 : lines.label(2, "a step of 1 or more");
  if (step < 1 || last < first)
    throw lines.error("GENERATE needs a last number no less than the first, and a step of 1 or more.");
  const labels = scope.labels[kind];
  const found: number[] = [];
  if ((last - first) / step <= 4 * labels.size) {
    for (let label = first; label <= last; label += step) {
      if (labels.get(label) >= 0) found.push(label);
      else if (kind === "node" && scope.catalogue.instances.size === 0) set.gaps.add(label);
    }
  } else {
    labels.forEach((label) => {
      if (label >= first && label <= last && (label - first) % step === 0) found.push(label);
    });
    found.sort((a, b) => a - b);
  }
  if (found.length === 0) throw lines.error(`there is no ${kind} from ${first} to ${last}.`);
  for (const label of found) set.add(labels.get(label));
}

/** *NSET or *ELSET. A second card of the same name adds to the set. */
export function readSet(card: Card, scope: Scope): void {
  const kind = card.keyword === "NSET" ? "node" : "element";
  const set = scope.growSet(card, kind, required(card, card.keyword));
  const instance = optional(card, "INSTANCE");
  const from = instance ? scope.catalogue.instances.get(card, instance) : scope;
  const generated = flag(card, "GENERATE");
  set.keepsOrder ||= flag(card, "UNSORTED");
  if (kind === "node" && card.parameters.has("ELSET")) {
    const { listing } = scope.catalogue;
    for (const element of from.set(card, "element", required(card, "ELSET")).view())
      set.addAll(listing.nodesOf(element));
  }
  for (const lines = new DataLines(card); lines.next(); ) {
    if (generated) generate(lines, from, kind, set);
    for (let field = 0; !generated && field < lines.count; field++) {
      const label = lines.tryLabel(field);
      if (label >= 0) set.add(from.indexOf(lines, kind, label));
      else if (!lines.isBlank(field)) set.addAll(from.select(lines, field, kind));
    }
  }
}

/** Faces as 8 × element + face, where `number` counts from 1. With no number, each is `ANY_FACE`. */
export function facesOf(lines: DataLines, scope: Scope, elements: Int32Array, number?: number): Int32Array {
  const { listing } = scope.catalogue;
  return elements.map((element) => {
    const count = CELL_TYPES[listing.typeOf(element)].faces.length;
    if (number === undefined) return 8 * element + ANY_FACE;
    if (number >= 1 && number <= count) return 8 * element + number - 1;
    throw lines.error(
      `element ${listing.elementLabels.values[element]} has no face ${number}: it has ${count} faces.`,
    );
  });
}

export function readSurface(card: Card, scope: Scope): void {
  const { surfaces } = scope.catalogue;
  const name = scope.qualified(required(card, "NAME"));
  const kind = choice(card, "TYPE", ["ELEMENT", "NODE"]) === "NODE" ? "nodes" : "faces";
  const surface = surfaces.find(name) ?? surfaces.define(card, name, { kind, members: new Members() });
  // CalculiX lets one name stand for nodes and for faces at once. The faces say more.
  if (surface.kind === "faces" && kind === "nodes") return;
  if (surface.kind !== kind) Object.assign(surface, { kind, members: new Members() });
  for (const lines = new DataLines(card); lines.next(); ) {
    if (kind === "nodes") {
      surface.members.addAll(scope.select(lines.atMost(2, "a node or a set, and an area"), 0, "node"));
      continue;
    }
    const side = /^(?:S(\d)|SPOS|SNEG|)$/i.exec(lines.atMost(2, "an element or a set, and a face").text(1));
    if (!side) throw lines.expected(1, "a face from S1 to S6");
    const number = side[1] === undefined ? undefined : Number(side[1]);
    surface.members.addAll(facesOf(lines, scope, scope.select(lines, 0, "element"), number));
  }
}
