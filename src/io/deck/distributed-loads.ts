import { centrifugal } from "../../fem/loads/centrifugal.ts";
import type { Load } from "../../fem/loads/loading.ts";
import { bodyForce, gravity, pressure } from "../../fem/loads/loads.ts";
import { cellCount, type Point } from "../../mesh/mesh.ts";
import { unit } from "../../support/vectors.ts";
import { cellsOf, facePairs } from "../build-mesh.ts";
import { blameAt, errorAt, type Place, quote } from "../source.ts";
import type { Held } from "./boundaries.ts";
import { type Card, squeeze } from "./cards.ts";
import { History } from "./history.ts";
import { DataLines } from "./lines.ts";
import { type DeckModel, surfaceFaces } from "./model.ts";
import { facesOf } from "./sets.ts";

/** CalculiX's "network pressure" is the value prescribed for degree of freedom 2 of a node. */
interface NetworkPressure {
  readonly place: Place;
  readonly node: number;
}

/** A load on cells. Those with the same `signature` differ only in their cells. */
interface VolumeLoad {
  readonly cells: Int32Array;
  readonly signature: string;
  on(cells: Int32Array): Load;
}

/** Some programs write a line for each element, and every `Load` costs as much as the mesh. */
function gathered(loads: readonly VolumeLoad[]): Load[] {
  const groups: { load: VolumeLoad; cells: Set<number> }[] = [];
  const latest = new Map<string, Set<number>>();
  for (const load of loads) {
    let cells = latest.get(load.signature);
    if (!cells || load.cells.some((cell) => cells?.has(cell))) {
      cells = new Set();
      latest.set(load.signature, cells);
      groups.push({ load, cells });
    }
    for (const cell of load.cells) cells.add(cell);
  }
  return groups.map(({ load, cells }) => load.on(Int32Array.from(cells)));
}

/** *DLOAD or *DSLOAD. Within a step, loads of one kind in one place add up. */
export class DistributedLoads {
  /** By 8 × cell + face. */
  private readonly pressures = new History<number, (number | NetworkPressure)[]>((a, b) => [...a, ...b]);
  /** By element set and kind. */
  private readonly volumes = new History<string, VolumeLoad[]>((a, b) => [...a, ...b]);
  private readonly model: DeckModel;

  constructor(model: DeckModel) {
    this.model = model;
  }

  read(card: Card): void {
    this.pressures.open(card, this.model.catalogue.warnings);
    this.volumes.open(card, this.model.catalogue.warnings);
    for (const lines = new DataLines(card); lines.next(); ) {
      const label = squeeze(lines.text(1));
      const face = /^P([1-6])?(NP)?$/.exec(label);
      if (face) this.readPressure(lines, face[1] ? Number(face[1]) : undefined, face[2] !== undefined);
      else if (card.keyword === "DLOAD" && label === "GRAV") this.readGravity(lines);
      else if (card.keyword === "DLOAD" && label === "CENTRIF") this.readSpin(lines);
      else if (card.keyword === "DLOAD" && /^B[XYZR]$/.test(label)) this.readBodyForce(lines, label);
      else {
        const known = card.keyword === "DLOAD" ? "P1 to P6, P, GRAV, CENTRIF, BX, BY or BZ" : "P";
        throw lines.error(
          `the load type ${quote(label)} under ${card.title} is not supported. Use ${known}.`,
        );
      }
    }
  }

  close(held: Held): Load[] {
    const byValue = new Map<number, number[]>();
    for (const [face, parts] of this.pressures.close()) {
      const total = parts.reduce(
        (sum: number, part) => sum + (typeof part === "number" ? part : networkValue(part, held)),
        0,
      );
      if (!byValue.has(total)) byValue.set(total, []);
      byValue.get(total)?.push(face);
    }
    const pressures = Array.from(byValue, ([value, faces]) => pressure(facePairs(faces), value));
    return [...pressures, ...gathered([...this.volumes.close().values()].flat())];
  }

  private readPressure(lines: DataLines, number: number | undefined, network: boolean): void {
    const { catalogue, findFaces } = this.model;
    const { root } = catalogue;
    const name = lines.atMost(3, "elements, a load type and a pressure").text(0);
    const onSurface =
      lines.card.keyword === "DSLOAD" || (number === undefined && catalogue.surfaces.find(name));
    const listed = onSurface ? undefined : facesOf(lines, root, root.select(lines, 0, "element"), number);
    if (listed?.some((code) => number === undefined && this.model.cellOfElement[code >> 3] >= 0)) {
      throw lines.error("a pressure on solid elements needs the number of the face, as in P1.");
    }
    const faces = listed
      ? blameAt(lines, () => findFaces(listed))
      : surfaceFaces(this.model, root, lines, name);
    if (faces.length === 0) throw lines.error(`the set "${name}" is empty, so its load would be lost.`);
    const value = network
      ? { place: lines.place(), node: root.indexOf(lines, "node", lines.label(2, "a node")) }
      : lines.number(2);
    for (let i = 0; i < faces.length; i += 2) this.pressures.give(8 * faces[i] + faces[i + 1], [value]);
  }

  /** The cells of a line's first field. A blank one means all. */
  private loadedCells(lines: DataLines, needsDensity: boolean): Int32Array {
    const { catalogue, cellOfElement, mesh, regions } = this.model;
    const cells = lines.isBlank(0)
      ? new Int32Array(cellCount(mesh)).map((_, cell) => cell)
      : cellsOf(cellOfElement, catalogue.root.select(lines, 0, "element"));
    if (cells.length === 0)
      throw lines.error(`"${lines.text(0)}" holds no solid elements, so its load would be lost.`);
    const weightless = needsDensity
      ? regions.filter(({ section }) => section.material.density === undefined)
      : [];
    const loaded = new Set(weightless.length > 0 ? cells : []);
    const region = weightless.find((candidate) => candidate.cells.some((cell) => loaded.has(cell)));
    if (region)
      throw lines.error(
        `${squeeze(lines.text(1))} acts on "${region.name}", whose material has no *DENSITY.`,
      );
    return cells;
  }

  /** A later step replaces the load of the same `kind` on the same set. */
  private giveVolume(lines: DataLines, kind: string, needsDensity: boolean, on: VolumeLoad["on"]): void {
    const signature = `${kind} ${lines.numbers(2, lines.count - 2)}`;
    this.volumes.give(`${squeeze(lines.text(0))} ${kind}`, [
      { cells: this.loadedCells(lines, needsDensity), signature, on },
    ]);
  }

  private inPlane(lines: DataLines, vector: Point): Point {
    const { dimension } = this.model.mesh;
    if (dimension === 2 && Math.abs(vector[2]) > 1e-12 * Math.hypot(...vector)) {
      throw lines.error("a load along z on plane or axisymmetric elements is not supported.");
    }
    return vector.slice(0, dimension);
  }

  private readGravity(lines: DataLines): void {
    const size = lines.atMost(6, "elements, GRAV, a size and a direction").number(2);
    const given = lines.numbers(3, 3);
    const direction = blameAt(lines, () => unit("The direction of gravity", given));
    const acceleration = this.inPlane(
      lines,
      direction.map((part) => size * part),
    );
    this.giveVolume(lines, `GRAV ${direction}`, true, (cells) => gravity(cells, acceleration));
  }

  private readBodyForce(lines: DataLines, label: string): void {
    const size = lines.atMost(3, "elements, a load type and a force per volume").number(2);
    const axis = (this.model.kinematics.axisymmetric ? "RZ" : "XYZ").indexOf(label[1]);
    if (axis < 0)
      throw lines.error(
        `${label} does not suit these elements: axisymmetric ones take BR and BZ, others BX, BY and BZ.`,
      );
    const vector = this.inPlane(lines, [0, 0, 0].with(axis, size));
    this.giveVolume(lines, label, false, (cells) => bodyForce(cells, vector));
  }

  private readSpin(lines: DataLines): void {
    const { kinematics } = this.model;
    const omegaSquared = lines.atMost(9, "elements, CENTRIF, ω², a point and a direction").number(2);
    const [origin, given] = [lines.numbers(3, 3), lines.numbers(6, 3)];
    const axis = blameAt(lines, () => unit("The axis of CENTRIF", given));
    if (kinematics.axisymmetric && (axis[0] || axis[2] || origin[0] || origin[2])) {
      throw lines.error("an axisymmetric model can spin only about the y axis.");
    }
    if (kinematics.dimension === 2 && (axis[0] || axis[1]) && (axis[2] || origin[2])) {
      throw lines.error("a plane model can spin only about an axis along z or in its plane.");
    }
    this.giveVolume(lines, "CENTRIF", true, (cells) => centrifugal(cells, { omegaSquared, origin, axis }));
  }
}

function networkValue({ place, node }: NetworkPressure, held: Held): number {
  const value = held.get(3 * node + 1);
  if (typeof value === "number") return value;
  throw errorAt(place, "a network pressure needs a *BOUNDARY on degree of freedom 2 of its node.");
}
