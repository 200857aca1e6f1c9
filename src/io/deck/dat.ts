import { formulationOf } from "../../fem/discretisation.ts";
import { type Scheme, schemeOf } from "../../fem/elements/scheme.ts";
import { VOIGT } from "../../fem/materials/material.ts";
import { sectionFor } from "../../fem/section.ts";
import type { Solution } from "../../fem/solution.ts";
import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { cellCount, cellLabel, cellOf, nodeLabel, nodePoint, type Point } from "../../mesh/mesh.ts";
import { addScaled, dot } from "../../support/vectors.ts";
import { TextSink } from "../text-sink.ts";
import type { Frame } from "./frames.ts";
import type { DeckModel } from "./model.ts";
import { isNodal, type Request } from "./requests.ts";
import type { DeckRegion } from "./sections.ts";
import type { SolvedStep } from "./solve.ts";

const TITLES: Record<Request["variable"], string> = {
  U: "displacements (vx,vy,vz)",
  RF: "forces (fx,fy,fz)",
  S: "stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz)",
  E: "strains (elem, integ.pnt.,exx,eyy,ezz,exy,exz,eyz)",
  ELSE: "internal energy (element, energy)",
};

/** Fortran's 1P,E13.6 after a blank. What is too small for two digits of exponent is zero. */
export function formatValue(value: number): string {
  const [digits, exponent] = (Math.abs(value) < 1e-99 ? 0 : value).toExponential(6).split("e");
  return ` ${`${digits}E${exponent[0]}${exponent.slice(1).padStart(2, "0")}`.padStart(13)}`;
}

/** Fortran's E14.7. */
function formatTime(time: number): string {
  const [digits, power] = time.toExponential(6).split("e");
  const exponent = Number(power) + 1;
  return ` 0.${digits.replace(".", "")}E${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** A tensor's six components in other axes. */
function inFrame(tensor: readonly number[], frame: Frame): number[] {
  return VOIGT.map(([i, j]) =>
    VOIGT.reduce(
      (sum, [k, l], c) =>
        sum + tensor[c] * (frame[i][k] * frame[j][l] + (k === l ? 0 : frame[i][l] * frame[j][k])),
      0,
    ),
  );
}

/** CalculiX gives a plane element a thickness, and prints each layer of points through it. */
function layersOf(type: CellType, pointCount: number): number {
  const { dimension, order, shape } = CELL_TYPES[type];
  if (dimension !== 2) return 1;
  return shape === "quad" ? Math.sqrt(pointCount) : order + 1;
}

/** Writes the blocks of one step. */
class StepPrinter {
  private readonly out: TextSink;
  private readonly model: DeckModel;
  private readonly solution: Solution;
  private readonly time: number;

  constructor(out: TextSink, model: DeckModel, { step, solution }: SolvedStep) {
    this.out = out;
    this.model = model;
    this.solution = solution;
    this.time = step.time;
  }

  print(request: Request): void {
    const label = isNodal(request) ? nodeLabel : cellLabel;
    const { mesh } = this.model;
    const members = request.members.toSorted((a, b) => label(mesh, a) - label(mesh, b));
    if (isNodal(request)) this.printNodes({ ...request, members });
    else if (request.variable === "ELSE") this.printEnergies({ ...request, members });
    else this.printPoints({ ...request, members });
  }

  private heading(title: string, { setName }: Request): void {
    this.out.write(`\n ${title} for set ${setName} and time ${formatTime(this.time)}\n\n`);
  }

  private row(start: string, values: readonly number[]): void {
    this.out.write(`${start}${values.map(formatValue).join("")}\n`);
  }

  private printNodes(request: Request): void {
    const { mesh, transforms } = this.model;
    const { variable, members, global, totals } = request;
    const field = variable === "U" ? this.solution.displacement : this.externalForces();
    const vectorOf = (node: number): number[] =>
      [0, 1, 2].map((axis) => (axis < mesh.dimension ? field[node * mesh.dimension + axis] : 0));
    if (variable === "U" || totals !== "ONLY") {
      this.heading(TITLES[variable], request);
      const gaps = this.gapsOf(request);
      const printGaps = (below: number): void => {
        while (gaps[gaps.length - 1] < below) this.row(String(gaps.pop()).padStart(10), [0, 0, 0]);
      };
      for (const node of members) {
        const frame = global ? undefined : transforms.get(node);
        const vector = vectorOf(node);
        printGaps(nodeLabel(mesh, node));
        this.row(
          String(nodeLabel(mesh, node)).padStart(10),
          frame?.map((axis) => dot(axis, vector)) ?? vector,
        );
      }
      printGaps(Infinity);
    }
    if (variable === "RF" && totals !== "NO") {
      this.heading("total force (fx,fy,fz)", request);
      this.row(
        "      ",
        members.reduce((sum, node) => addScaled(sum, 1, vectorOf(node)), [0, 0, 0]),
      );
    }
  }

  /** The gaps below the highest node number, in descending order. */
  private gapsOf({ gaps }: Request): number[] {
    if (!gaps?.size) return [];
    const highest = this.model.mesh.nodeLabels?.reduce((most, label) => Math.max(most, label)) ?? 0;
    return [...gaps].filter((label) => label < highest).sort((a, b) => b - a);
  }

  /** CalculiX's RF is the reaction and the applied load together. */
  private externalForces(): Float64Array {
    const { reactions, appliedForces } = this.solution;
    return reactions.map((reaction, dof) => reaction + appliedForces[dof]);
  }

  private printEnergies(request: Request): void {
    const energies = Array.from(request.members, (cell) => this.solution.strainEnergy(Int32Array.of(cell)));
    if (request.totals !== "ONLY") {
      this.heading(TITLES.ELSE, request);
      for (const [k, cell] of request.members.entries())
        this.row(String(cellLabel(this.model.mesh, cell)).padStart(10), [energies[k]]);
    }
    if (request.totals !== "NO") {
      this.heading("total internal energy", request);
      this.row("       ", [energies.reduce((sum, energy) => sum + energy, 0)]);
    }
  }

  private printPoints(request: Request): void {
    const { mesh, regions } = this.model;
    const regionOf = new Int32Array(cellCount(mesh));
    for (const [index, { cells }] of regions.entries()) for (const cell of cells) regionOf[cell] = index;
    const framesOf = regions.map((region) => (request.global ? undefined : this.pointFrames(region)));
    this.heading(TITLES[request.variable], request);
    for (const cell of request.members) {
      const { stress, strain } = this.solution.integrationPoints(cell);
      const values =
        request.variable === "S" ? stress : strain.map((value, k) => (k % 6 < 3 ? value : value / 2));
      const count = values.length / 6;
      const layers = layersOf(cellOf(mesh, cell).type, count);
      const frames = framesOf[regionOf[cell]]?.(cell);
      const label = String(cellLabel(mesh, cell)).padStart(10);
      for (let point = 0; point < count * layers; point++) {
        const q = point % count;
        const tensor = Array.from(values.subarray(6 * q, 6 * q + 6));
        this.row(label + String(point + 1).padStart(4), frames ? inFrame(tensor, frames[q]) : tensor);
      }
    }
  }

  /** For a region with an orientation, its axes at each integration point of a cell. */
  private pointFrames({ orientation, section }: DeckRegion): ((cell: number) => Frame[]) | undefined {
    if (!orientation || "area" in section) return undefined;
    const { mesh, kinematics } = this.model;
    const schemes: Partial<Record<CellType, Scheme>> = {};
    return (cell) => {
      const { type, nodes } = cellOf(mesh, cell);
      const formulation = formulationOf(
        { kinematics, initialTemperature: undefined },
        sectionFor(section, type),
      );
      schemes[type] ??= schemeOf(type, formulation, kinematics.axisymmetric);
      const { rule, values, modeCount } = schemes[type];
      const positionOf = (q: number): Point =>
        nodes.reduce(
          (sum, node, a) => addScaled(sum, values[q * modeCount + a], nodePoint(mesh, node)),
          [0, 0, 0],
        );
      return rule.points.map((_, q) => orientation.at(positionOf(q)));
    };
  }
}

/** What the steps ask to have printed, laid out as in CalculiX's .dat file. */
export function formatDat(model: DeckModel, steps: readonly SolvedStep[]): Uint8Array {
  const out = new TextSink();
  for (const solved of steps) {
    const printer = new StepPrinter(out, model, solved);
    for (const request of solved.step.requests) printer.print(request);
  }
  return out.bytes();
}
