import { ForceSink } from "../../fem/assembly/assembler.ts";
import { ConstraintMap } from "../../fem/constraints/constraint-map.ts";
import { type Discretisation, discretise } from "../../fem/discretisation.ts";
import { type Loading, loadingOf } from "../../fem/loads/loading.ts";
import type { Step } from "../../fem/nonlinear/step.ts";
import type { Problem } from "../../fem/problem.ts";
import { valueAt } from "../../fem/selection.ts";
import { faceOf, nodePoint } from "../../mesh/mesh.ts";
import { addScaled } from "../../support/vectors.ts";
import { ConstraintWriter } from "./constraints.ts";
import { writeContact } from "./contacts.ts";
import { DeckLines, unwritable } from "./lines.ts";
import { type TemperatureRange, writeMaterials } from "./materials.ts";
import { type Numbering, numberingOf, writeMesh } from "./mesh.ts";

const BEYOND_DECKS = ["activate", "move", "friction", "start", "until"] as const;

function stepsOf({ steps = [{}], materials }: Problem): Step[] {
  for (const [name, section] of Object.entries(materials)) {
    if ("area" in section && section.tensionOnly)
      throw unwritable(`the bars of "${name}" go slack, and CalculiX's do not.`);
  }
  return steps.map((step, k) => {
    if (typeof step === "function") throw unwritable(`step ${k + 1} depends on the solution before it.`);
    const key = BEYOND_DECKS.find((option) => step[option] !== undefined);
    if (key) throw unwritable(`step ${k + 1} uses "${key}".`);
    return step;
  });
}

/** Dead loads, and the forces that stand in for initial strain and pretension. */
function nodalForcesOf(out: DeckLines, space: Discretisation, loading: Loading): Float64Array {
  const sink = new ForceSink(space);
  const strained = { ...loadingOf(space, []), strains: loading.strains };
  const rest = { displacement: new Float64Array(space.dofCount), loading: strained };
  for (const region of space.regions)
    if (region.isBar || loading.strains.length > 0) region.assemble(rest, sink);
  if (sink.internal.some((force) => force !== 0)) {
    if (space.largeDisplacement)
      throw unwritable("it has an initial strain or a pretension at large displacement.");
    out.note(
      "Nodal forces stand in for initial strain and pretension. The displacements agree; the stresses lack that part.",
    );
  }
  return loading.force.map((force, dof) => force - sink.internal[dof]);
}

function writePressures(
  out: DeckLines,
  { mesh }: Discretisation,
  numbering: Numbering,
  loading: Loading,
): void {
  if (loading.spins.length > 0) throw unwritable("it has a centrifugal load at large displacement.");
  out.keyword("DLOAD, OP=NEW");
  for (const { faces, value, factor } of loading.pressures) {
    for (let i = 0; i < faces.length; i += 2) {
      const points = Array.from(faceOf(mesh, faces[i], faces[i + 1]).nodes, (node) => nodePoint(mesh, node));
      const centre = points.reduce((sum, point) => addScaled(sum, 1 / points.length, point), [0, 0, 0]);
      const pressure = valueAt(value, centre.slice(0, mesh.dimension));
      if (valueAt(value, points[0]) !== pressure)
        out.note("A pressure that varies is taken at the centre of each face.");
      out.data(numbering.cells[faces[i]], `P${faces[i + 1] + 1}`, factor * pressure);
    }
  }
}

function writeTemperatures(out: DeckLines, { nodes }: Numbering, values: Float64Array): void {
  if (values.every((value) => value === values[0])) out.data("NALL", values[0]);
  else {
    out.note("CalculiX smooths an uneven temperature within fully integrated quadrilaterals and hexahedra.");
    for (const [node, value] of values.entries()) out.data(nodes[node], value);
  }
}

function rangeOf(fields: readonly Float64Array[]): TemperatureRange {
  const extreme = (pick: (a: number, b: number) => number): number =>
    fields.map((field) => field.reduce((a, b) => pick(a, b))).reduce((a, b) => pick(a, b));
  return [extreme(Math.min), extreme(Math.max)];
}

/**
 * A problem as a deck for CalculiX, which prints its displacements, forces and stresses. Comments at
 * the top say where the deck can only approximate the problem. Throws `InputError` where it cannot.
 */
export function formatDeck(
  problem: Problem,
  { heading = "Written by Capstan" }: { heading?: string } = {},
): string {
  const space = discretise(problem);
  const steps = stepsOf(problem);
  const maps = steps.map(
    ({ constraints = [] }) => new ConstraintMap(space, [...(problem.constraints ?? []), ...constraints]),
  );
  const loadings = steps.map(({ loads = [] }) => loadingOf(space, [...(problem.loads ?? []), ...loads]));
  const numbering = numberingOf(space.mesh);
  const initial = space.initialTemperature ?? new Float64Array(numbering.nodes.length);
  const temperatures = loadings.map(({ heating }) =>
    initial.map((start, node) => start + (heating?.[node] ?? 0)),
  );
  const range = rangeOf([initial, ...temperatures]);
  const thermal = range[0] !== range[1];

  const out = new DeckLines();
  const constraints = new ConstraintWriter(out, space, numbering);
  writeMesh(out, problem, space, numbering);
  writeMaterials(out, space, numbering, range);
  constraints.writeEquations(maps);
  for (const contact of problem.contacts ?? []) writeContact(out, space, numbering, contact);
  if (thermal) writeTemperatures(out.keyword("INITIAL CONDITIONS, TYPE=TEMPERATURE"), numbering, initial);

  const nonlinear = space.largeDisplacement || (problem.contacts?.length ?? 0) > 0;
  for (const [k, { increments = 5 }] of steps.entries()) {
    out
      .keyword(`STEP${space.largeDisplacement ? ", NLGEOM" : ""}${nonlinear ? ", INC=10000" : ""}`)
      .keyword("STATIC");
    if (nonlinear) out.data(1 / increments, 1, 1e-5 / increments, 1 / increments);
    constraints.writeBoundary(maps[k]);
    out.keyword("CLOAD, OP=NEW");
    for (const [dof, force] of nodalForcesOf(out, space, loadings[k]).entries()) {
      if (force !== 0) out.data(...constraints.address(dof), force);
    }
    if (space.largeDisplacement) writePressures(out, space, numbering, loadings[k]);
    if (thermal) writeTemperatures(out.keyword("TEMPERATURE"), numbering, temperatures[k]);
    const often = nonlinear ? ", FREQUENCY=10000" : "";
    out.keyword(`NODE PRINT, NSET=NALL${often}`).data("U", "RF");
    out.keyword(`EL PRINT, ELSET=EALL${often}`).data("S").keyword("END STEP");
  }
  return out.text(heading);
}
