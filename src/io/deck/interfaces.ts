import type { Constraint } from "../../fem/constraints/constraint-map.ts";
import { surfaceOf, tied } from "../../fem/constraints/tie.ts";
import type { ContactOptions } from "../../fem/contact/contact.ts";
import { interpolationOf } from "../../mesh/interpolation.ts";
import { createLocator } from "../../mesh/locate.ts";
import { cellOf, type Mesh, nodeLabel, nodePoint } from "../../mesh/mesh.ts";
import { boundingBox } from "../../mesh/vectors.ts";
import { addScaled, cross, dot, unit } from "../../support/vectors.ts";
import { errorAt } from "../source.ts";
import type { Card } from "./cards.ts";
import { DataLines } from "./lines.ts";
import { type DeckModel, nodesOfFaces, surfaceFaces } from "./model.ts";
import { Names } from "./names.ts";
import type { Entry } from "./outline.ts";
import { choice, flag, numberIn, numeric, optional, required } from "./parameters.ts";
import type { Scope } from "./scope.ts";

/** A pair of surfaces under *CONTACT PAIR. */
export interface ContactPair extends ContactOptions {
  readonly name: string;
  readonly slave: Int32Array;
  readonly master: Int32Array;
  readonly smallSliding: boolean;
}

/** The point of a surface that is nearest to a node. */
interface Foot {
  readonly node: number;
  readonly point: number[];
  /** Along the outward normal. */
  readonly clearance: number;
  /** How far the node lies from that normal. Beyond the surface's rim it is not zero. */
  readonly aside: number;
}

function project(mesh: Mesh, nodes: Int32Array, faces: Int32Array, reach?: number): Foot[] {
  const surface = surfaceOf(mesh, faces);
  const locate = createLocator(surface, reach);
  return Array.from(nodes).flatMap((node) => {
    const found = locate(nodePoint(mesh, node));
    if (!found) return [];
    const face = cellOf(surface, found.cell);
    const axes = found.xi.length;
    const [shape, slopes] = [new Float64Array(face.nodes.length), new Float64Array(axes * face.nodes.length)];
    interpolationOf(face.type)(found.xi, shape, slopes);
    const combine = (weight: (a: number) => number): number[] =>
      face.nodes.reduce((sum, member, a) => addScaled(sum, weight(a), nodePoint(mesh, member)), [0, 0, 0]);
    const point = combine((a) => shape[a]);
    const second = axes === 2 ? combine((a) => slopes[2 * a + 1]) : [0, 0, 1];
    const normal = unit(
      "A face's normal",
      cross(
        combine((a) => slopes[axes * a]),
        second,
      ),
    );
    const offset = addScaled(nodePoint(mesh, node), -1, point);
    const clearance = dot(offset, normal);
    return [{ node, point, clearance, aside: Math.hypot(...addScaled(offset, -clearance, normal)) }];
  });
}

function moveOnto({ coordinates, dimension }: Mesh, feet: readonly Foot[]): void {
  for (const { node, point } of feet) coordinates.set(point.slice(0, dimension), node * dimension);
}

function readTie(lines: DataLines, scope: Scope, model: DeckModel): Constraint {
  const { card } = lines;
  const { mesh } = model;
  const [slaveName, masterName] = [lines.atMost(2, "a slave and a master surface").text(0), lines.text(1)];
  const slave = scope.surface(lines, slaveName);
  const nodes =
    slave.kind === "nodes"
      ? slave.members.view()
      : nodesOfFaces(mesh, surfaceFaces(model, scope, lines, slaveName));
  const faces = surfaceFaces(model, scope, lines, masterName);
  const given = numeric(card, "POSITION TOLERANCE") ?? 0;
  const tolerance = given > 1e-10 ? given : undefined;
  const feet = project(mesh, nodes, faces, tolerance);
  if (feet.length === 0) {
    throw lines.error(
      `no node of "${slaveName}" is near enough to "${masterName}" to be tied. Raise the POSITION TOLERANCE.`,
    );
  }
  const near = Int32Array.from(feet, ({ node }) => node);
  if (near.length < nodes.length) {
    const tiedNodes = new Set(near);
    const first = nodeLabel(mesh, nodes.find((node) => !tiedNodes.has(node)) as number);
    const count = nodes.length - near.length;
    scope.catalogue.warnings.add(
      lines,
      `${count} nodes of "${slaveName}", such as ${first}, are too far from "${masterName}" and stay untied.`,
    );
  }
  if (flag(card, "ADJUST", true)) moveOnto(mesh, feet);
  return tied(near, faces, { tolerance, partial: true });
}

/** Reads the ties. Unless they say ADJUST=NO, this moves their slave nodes on to the master. */
export function readTies(model: DeckModel): Constraint[] {
  return model.catalogue.cards("TIE").flatMap(({ card, scope }) => {
    choice(card, "TYPE", ["NODE TO SURFACE", "SURFACE TO SURFACE"]);
    const lines = new DataLines(card).expect("a slave and a master surface");
    const ties = [readTie(lines, scope, model)];
    while (lines.next()) ties.push(readTie(lines, scope, model));
    return ties;
  });
}

function readBehaviour(card: Card): ContactOptions {
  const lines = new DataLines(card);
  if (choice(card, "PRESSURE-OVERCLOSURE", ["HARD", "LINEAR"]) === "HARD") return {};
  const normalStiffness = lines.expect("the slope of pressure against overclosure").number(0);
  if (!(normalStiffness > 0)) throw lines.expected(0, "a slope above 0");
  lines.finish();
  return { normalStiffness };
}

function readFriction(card: Card): ContactOptions {
  const lines = new DataLines(card).expect("the coefficient").atMost(2, "the coefficient and a stick slope");
  const [friction, slope] = lines.numbers(0, 2);
  if (friction < 0 || slope < 0)
    throw lines.error("the coefficient of friction and the stick slope cannot be negative.");
  lines.finish();
  return { friction, shearStiffness: slope > 0 ? slope : undefined };
}

function readInteraction({ options }: Entry): ContactOptions {
  return Object.assign(
    {},
    ...options.map((card) => (card.keyword === "FRICTION" ? readFriction : readBehaviour)(card)),
  );
}

/** ADJUST is a node set, or the clearance up to which slave nodes move on to the master. */
function adjust(card: Card, scope: Scope, { mesh }: DeckModel, slave: Int32Array, master: Int32Array): void {
  const given = optional(card, "ADJUST");
  if (given === undefined) return;
  const limit = numberIn(given);
  const named = Number.isNaN(limit) ? new Set(scope.set(card, "node", given).view()) : undefined;
  const nodes = nodesOfFaces(mesh, slave).filter((node) => named?.has(node) ?? true);
  // A node that lies deeper than the master's faces are wide belongs to another side of the body.
  const { min, max } = boundingBox({
    ...mesh,
    coordinates: Float64Array.from(
      Array.from(nodesOfFaces(mesh, master), (node) => nodePoint(mesh, node)).flat(),
    ),
  });
  const width = Math.hypot(...addScaled(max, -1, min)) / (master.length / 2) ** (1 / (mesh.dimension - 1));
  const feet = project(mesh, nodes, master, width + (named ? 0 : Math.max(limit, 0)));
  moveOnto(
    mesh,
    feet.filter(({ clearance, aside }) => aside <= 0.01 * width && (named || clearance <= limit)),
  );
}

export function readContactPairs(model: DeckModel): ContactPair[] {
  const interactions = new Names<ContactOptions>("surface interaction");
  for (const { card } of model.catalogue.cards("SURFACEINTERACTION")) {
    interactions.define(card, required(card, "NAME"), readInteraction(card));
  }
  const pairs = new Names<ContactPair>("contact pair");
  for (const { card, scope } of model.catalogue.cards("CONTACTPAIR")) {
    choice(card, "TYPE", ["NODE TO SURFACE", "SURFACE TO SURFACE"]);
    const options = interactions.get(card, required(card, "INTERACTION"));
    const lines = new DataLines(card).expect("a slave and a master surface");
    do {
      const names = [lines.atMost(2, "a slave and a master surface").text(0), lines.text(1)];
      if (!names[1] || scope.surface(lines, names[0]) === scope.surface(lines, names[1])) {
        throw errorAt(lines, "self-contact is not supported. Name two different surfaces.");
      }
      const [slave, master] = names.map((name) => surfaceFaces(model, scope, lines, name));
      adjust(card, scope, model, slave, master);
      const name = scope.qualified(names.join(" on "));
      pairs.define(lines, name, {
        ...options,
        name,
        slave,
        master,
        smallSliding: flag(card, "SMALL SLIDING"),
      });
    } while (lines.next());
  }
  return pairs.values();
}
