import type { Equation } from "../../fem/constraints/constraint-map.ts";
import type { Load } from "../../fem/loads/loading.ts";
import { nodalForces, temperature } from "../../fem/loads/loads.ts";
import { nodeCount, nodeLabel } from "../../mesh/mesh.ts";
import type { Card } from "./cards.ts";
import { History } from "./history.ts";
import { DataLines } from "./lines.ts";
import { type DeckModel, directionOf, readDof, usedNodes } from "./model.ts";
import { choice } from "./parameters.ts";
import type { Scope } from "./scope.ts";

/** *CLOAD. Within a step, forces on one degree of freedom add up. */
export class PointLoads {
  private readonly history = new History<number, number>((before, added) => before + added);
  private readonly model: DeckModel;
  /** 1 for each node that a cell or an equation uses. */
  private readonly connected: Uint8Array;

  constructor(model: DeckModel, equations: readonly Equation[]) {
    this.model = model;
    this.connected = usedNodes(model.mesh);
    for (const { dofs } of equations)
      for (const dof of dofs) this.connected[Math.floor(dof / model.mesh.dimension)] = 1;
  }

  read(card: Card): void {
    const { mesh, catalogue } = this.model;
    this.history.open(card, catalogue.warnings);
    for (const lines = new DataLines(card); lines.next(); ) {
      const nodes = catalogue.root.select(
        lines.atMost(3, "nodes, a degree of freedom and a force"),
        0,
        "node",
      );
      const value = lines.number(2);
      if (value === 0 && lines.number(1) > mesh.dimension) continue;
      const dof = readDof(lines, 1, this.model);
      const loaded = nodes.filter((node) => this.connected[node]);
      if (nodes.length === 0)
        throw lines.error(`the set "${lines.text(0)}" is empty, so its load would be lost.`);
      if (loaded.length < nodes.length && value !== 0) {
        const loose = nodeLabel(mesh, nodes.find((node) => !this.connected[node]) as number);
        const message = `node ${loose} belongs to no element, so nothing carries its load.`;
        if (loaded.length === 0) throw lines.error(message);
        catalogue.warnings.add(lines, message);
      }
      for (const node of loaded) this.history.give(3 * node + dof, value);
    }
  }

  close(): () => Load[] {
    const given = this.history.close();
    const { mesh } = this.model;
    return () => {
      const forces = new Float64Array(mesh.coordinates.length);
      for (const [key, value] of given) {
        const node = Math.floor(key / 3);
        for (const [axis, part] of directionOf(this.model, node, key % 3).entries()) {
          forces[node * mesh.dimension + axis] += value * part;
        }
      }
      return given.size > 0 ? [nodalForces(forces)] : [];
    };
  }
}

function readTemperatures(card: Card, scope: Scope, give: (node: number, value: number) => void): void {
  for (const lines = new DataLines(card); lines.next(); ) {
    const value = lines.atMost(2, "nodes and a temperature").number(1, 0);
    for (const node of scope.select(lines, 0, "node")) give(node, value);
  }
}

export function readInitialTemperature({ catalogue, mesh }: DeckModel): Float64Array | undefined {
  const cards = catalogue.cards("INITIALCONDITIONS");
  if (cards.length === 0) return undefined;
  const initial = new Float64Array(nodeCount(mesh));
  for (const { card, scope } of cards) {
    choice(card, "TYPE", ["TEMPERATURE"]);
    readTemperatures(card, scope, (node, value) => {
      initial[node] = value;
    });
  }
  return initial;
}

/** *TEMPERATURE. A node that no step has named is at its initial temperature. */
export class Temperatures {
  private readonly history = new History<number, number>();
  private readonly model: DeckModel;
  private readonly initial: Float64Array | undefined;

  constructor(model: DeckModel, initial: Float64Array | undefined) {
    this.model = model;
    this.initial = initial;
  }

  read(card: Card): void {
    const { warnings, root } = this.model.catalogue;
    if (!this.initial)
      warnings.add(card, "there is no *INITIAL CONDITIONS, TYPE=TEMPERATURE, so heating counts from 0.");
    this.history.open(card, warnings);
    readTemperatures(card, root, (node, value) => this.history.give(node, value));
  }

  close(): () => Load[] {
    const given = this.history.close();
    return () => {
      if (given.size === 0) return [];
      const values = this.initial?.slice() ?? new Float64Array(nodeCount(this.model.mesh));
      for (const [node, value] of given) values[node] = value;
      return [temperature(values)];
    };
  }
}
