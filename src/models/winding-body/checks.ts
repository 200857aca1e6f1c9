/** Why the 3D numbers can be trusted: finer meshes, the paper's elements, and the spiral model. */
import type { Table } from "../../index.ts";
import type { Body } from "./body.ts";
import { type Casebook, describeBody } from "./cases.ts";
import { reduce } from "./outcome.ts";

const REFINEMENTS = [1, 2, 3, 4];

/** In per cent. */
export function excess(value: number, over: number): number {
  return 100 * (value / over - 1);
}

/** Each body on every mesh up to its own. `changes` are the larger of those in V and χ at the last refinement, in per cent. */
export function convergence(book: Casebook, bodies: readonly Body[]): { table: Table; changes: number[] } {
  const levels = REFINEMENTS.slice(0, Math.max(...bodies.map(({ refinement }) => refinement)));
  const studies = bodies.map((body) =>
    levels.slice(0, body.refinement).map((refinement) => book.outcome({ ...body, refinement })),
  );
  const changes = studies.map((study) => {
    const [coarse, fine] = study.slice(-2);
    return Math.max(
      Math.abs(excess(fine.endDisplacement, coarse.endDisplacement)),
      Math.abs(excess(fine.chi, coarse.chi)),
    );
  });
  const rows = studies.map((study, i) => [
    describeBody(bodies[i]),
    ...levels.map((_, level) => study[level]?.endDisplacement ?? null),
    ...levels.map((_, level) => study[level]?.chi ?? null),
    changes[i],
    study[study.length - 1].unknowns,
  ]);
  const table = {
    title: "Convergence",
    caption:
      "V in mm under 1 kN, and χ, at each refinement n of the quadratic mesh. The last change is mostly the error of the coarser of its two meshes.",
    columns: [
      "Body",
      ...["V", "χ"].flatMap((name) => levels.map((n) => `${name}, n = ${n}`)),
      "Last change, %",
      "Unknowns",
    ],
    rows,
  };
  return { table, changes };
}

/** The paper does not give its mesh. This one has the section and over half the nodes of the default quadratic mesh. */
export function inTetrahedra(body: Body): Body {
  return { ...body, elements: "tetrahedra", refinement: 2 };
}

/** `errors` are those of the tetrahedra in V, in per cent. */
export function tetrahedra(book: Casebook, bodies: readonly Body[]): { table: Table; errors: number[] } {
  const pairs = bodies.map((body) => [book.outcome(body), book.outcome(inTetrahedra(body))]);
  const errors = pairs.map(([converged, linear]) =>
    excess(linear.endDisplacement, converged.endDisplacement),
  );
  const table = {
    title: "The paper's linear tetrahedra",
    caption: "They lock in rubber and in the bent cord, so the body comes out too stiff. V is under 1 kN.",
    columns: [
      "Body",
      "V converged, mm",
      "V tetrahedra, mm",
      "Error, %",
      "χ converged",
      "χ tetrahedra",
      "Unknowns, tetrahedra",
    ],
    rows: pairs.map(([converged, linear], i) => [
      describeBody(bodies[i]),
      converged.endDisplacement,
      linear.endDisplacement,
      errors[i],
      converged.chi,
      linear.chi,
      linear.unknowns,
    ]),
  };
  return { table, errors };
}

/**
 * V of the body over the spiral model's, in per cent, as the body is made more like that model: as
 * it is; with the cord anchored; and with no rubber under the first turn either. A rigid crescent
 * puts the turns half a thickness further out on average, so the spiral's core is enlarged to match.
 */
export function gapsToSpiral(book: Casebook, body: Body): number[] {
  const anchored = { ...body, anchored: true };
  const { endDisplacement, spiral } = book.outcome(body);
  return [
    excess(endDisplacement, spiral.endDisplacement),
    excess(book.outcome(anchored).endDisplacement, spiral.endDisplacement),
    likeForLike(book, body),
  ];
}

export function likeForLike(book: Casebook, body: Body): number {
  const spiral = reduce({ ...body, coreRadius: body.coreRadius + body.thickness / 2 });
  return excess(
    book.outcome({ ...body, anchored: true, crescent: "rigid" }).endDisplacement,
    spiral.endDisplacement,
  );
}

export function spiralTable(rows: Table["rows"]): Table {
  return {
    title: "The 3D body against the spiral model",
    caption:
      "How much more the body's end moves, in per cent. The spiral model anchors the cord and lays the first turn on the core all round; " +
      "the body has a free inner end and a crescent of rubber there. A gap remains where the cord is not what that model takes it for: as wide as its strip, and thin beside the core. The rows that give t remove that cause.",
    columns: ["Body", "As it is", "Cord anchored", "And the crescent rigid"],
    rows,
  };
}
