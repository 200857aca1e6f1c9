import { CELL_TYPES } from "../../mesh/cell-types.ts";
import { errorAt } from "../source.ts";
import type { Card } from "./cards.ts";
import { elementTypeOf } from "./element-types.ts";
import { DataLines } from "./lines.ts";
import { choice, optional } from "./parameters.ts";
import type { Kind, Members, Scope } from "./scope.ts";

function setOf(card: Card, scope: Scope, kind: Kind): Members | undefined {
  const name = optional(card, kind === "node" ? "NSET" : "ELSET");
  return name ? scope.growSet(card, kind, name) : undefined;
}

export function readNodes(card: Card, scope: Scope): void {
  const { listing, warnings } = scope.catalogue;
  const labels = scope.labels.node;
  const set = setOf(card, scope, "node");
  const cylindrical = choice(card, "SYSTEM", ["R", "C"]) === "C";
  const { place } = scope.body;
  let point = [0, 0, 0];
  for (const lines = new DataLines(card); lines.next(); ) {
    const label = lines.label(0, "a node's number");
    if (lines.count > 4 && lines.numbers(4, lines.count - 4).some((extra) => extra !== 0)) {
      lines.atMost(4, "a number and three coordinates, with points for decimals");
    }
    for (let axis = 0; axis < 3; axis++) point[axis] = lines.number(axis + 1, 0);
    if (cylindrical) {
      const angle = (point[1] * Math.PI) / 180;
      point = [point[0] * Math.cos(angle), point[0] * Math.sin(angle), point[2]];
    }
    if (place) point = place(point);
    let node = labels.get(label);
    if (node < 0) {
      node = listing.addNode(label, point[0], point[1], point[2]);
      labels.add(label, node);
    } else if (listing.moveNode(node, point)) {
      warnings.add(lines, "a node is defined again at another place; the last definition holds.");
    }
    set?.add(node);
  }
}

/** An element's nodes run on over as many lines as it needs, so a trailing comma alone means nothing. */
function readConnectivity(
  lines: DataLines,
  scope: Scope,
  name: string,
  label: number,
  nodes: Int32Array,
): void {
  const labels = scope.labels.node;
  const start = lines.offset;
  const { source } = lines;
  let count = 0;
  for (let from = 1; ; from = 0) {
    const fits = count + lines.count - from <= nodes.length;
    if (!fits && from === 1)
      throw lines.error(
        `element ${label} lists ${lines.count - 1} nodes, but a ${name} has ${nodes.length}.`,
      );
    for (let field = from; fits && field < lines.count; field++) {
      const node = lines.label(field, "a node's number");
      nodes[count] = labels.get(node);
      if (nodes[count++] < 0) throw lines.error(`element ${label} uses node ${node}, which is not defined.`);
    }
    if (count === nodes.length) return;
    if (fits && lines.next()) continue;
    const hint = fits ? " Is the file cut short?" : "";
    throw errorAt(
      { source, offset: start },
      `element ${label} lists ${count} nodes, but a ${name} has ${nodes.length}.${hint}`,
    );
  }
}

export function readElements(card: Card, scope: Scope): void {
  const { listing, runs } = scope.catalogue;
  const labels = scope.labels.element;
  const type = elementTypeOf(card);
  const set = setOf(card, scope, "element");
  const nodes = new Int32Array(CELL_TYPES[type.cell].nodeCount);
  const first = listing.elementCount;
  for (const lines = new DataLines(card); lines.next(); ) {
    const label = lines.label(0, "an element's number");
    readConnectivity(lines, scope, type.name, label, nodes);
    // A deck lists a bar's middle node second, and a brick's centre before the centres of its faces.
    if (type.cell === "bar3") nodes.subarray(1).reverse();
    if (type.cell === "hex27")
      nodes.set(
        [26, 24, 23, 25, 21, 22, 20].map((k) => nodes[k]),
        20,
      );
    let element = labels.get(label);
    if (element < 0) {
      element = listing.addElement(label, type.cell, nodes);
      labels.add(label, element);
    } else if (listing.nodesOf(element).join() !== nodes.join()) {
      throw lines.error(`element ${label} is defined twice, with different nodes. Renumber one of them.`);
    }
    set?.add(element);
  }
  if (listing.elementCount > first) runs.push({ card, type, first, end: listing.elementCount });
}
