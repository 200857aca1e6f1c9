import type { Experiment, Scene } from "../../index.ts";
import { type Body, cordStiffnessOf } from "./body.ts";
import { Casebook, describeBody, type Family, publishedSeries } from "./cases.ts";
import { seriesCharts, seriesTable } from "./charts.ts";
import { convergence, gapsToSpiral, likeForLike, spiralTable, tetrahedra } from "./checks.ts";
import { claimsOf, endsOf } from "./claims.ts";
import { profileChart, rollScene } from "./figures.ts";
import type { Outcome } from "./outcome.ts";

/** The local case has a cord this many times softer than the belt's own. */
const SOFTENING = 40;
/** The thin belt's strip, narrowed until its cord fills as much of it as in a real belt. */
const NARROW_PITCH = 7;

function span(values: readonly number[], digits = 0): string {
  return `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`.replaceAll(
    "-",
    "−",
  );
}

/** One roll, with its own cord and with a soft one. The scenes are always of refinement 2, to keep the page small. */
function showpiece(
  book: Casebook,
  homogeneous: Body,
): { bodies: Record<"homogeneous" | "local", Body>; scenes: Scene[] } {
  const local = { ...homogeneous, cordStiffness: cordStiffnessOf(homogeneous) / SOFTENING };
  const scene = (title: string, caption: string, body: Body): Scene => {
    const { solved, outcome } = book.solve({ ...body, refinement: 2 });
    const options = {
      title: `${title}: χ = ${outcome.chi.toFixed(2)}`,
      caption,
      group: "extremes",
      fields: ["displacement"],
    } as const;
    return rollScene(solved.solution, outcome, options);
  };
  return {
    bodies: { homogeneous, local },
    scenes: [
      scene(
        "Homogeneous",
        "A steel cord carries the pull round the roll, which twists as one body.",
        homogeneous,
      ),
      scene(
        "Local",
        `With a cord ${SOFTENING} times softer, the same roll gives way where the cord leaves it.`,
        local,
      ),
    ],
  };
}

/** Which bodies get which check. Without `fine`, the dear ones are made on small bodies only. */
function plan(
  { thin, thickness, smallCore }: Family<readonly Body[]>,
  fine: boolean,
): Record<"refined" | "linear" | "explained", Body[]> {
  const all = [...thin, ...thickness, ...smallCore];
  const standard = thickness.filter((body) => body.thickness === smallCore[0].thickness);
  const small = [thin[0], smallCore[0]];
  const quoted = fine ? all : [thin, thickness, smallCore].flatMap(endsOf);
  return {
    refined: quoted.map((body) =>
      small.includes(body) ? { ...body, refinement: body.refinement + 1 } : body,
    ),
    linear: fine
      ? all
      : [
          thin[0],
          thin[6],
          ...endsOf(thickness),
          ...smallCore.filter(({ turns }) => [1, 3, 10].includes(turns)),
        ],
    explained: [thin[0], ...standard, ...smallCore.filter(({ turns }) => fine && [1, 3, 10].includes(turns))],
  };
}

export function bodyExperiment(fine: boolean): Experiment {
  const book = new Casebook();
  const bodies = publishedSeries(fine);
  const { refined, linear, explained } = plan(bodies, fine);
  const shown = showpiece(book, { ...bodies.smallCore[0], turns: 10 });
  const extremes = {
    homogeneous: book.outcome(shown.bodies.homogeneous),
    local: book.outcome(shown.bodies.local),
  };
  const solveAll = (own: readonly Body[]): Outcome[] => own.map((body) => book.outcome(body));
  const series = {
    thin: solveAll(bodies.thin),
    thickness: solveAll(bodies.thickness),
    smallCore: solveAll(bodies.smallCore),
  };

  const meshes = convergence(book, [...refined, shown.bodies.local]);
  const locked = tetrahedra(book, linear);
  const gaps = explained.map((body) => gapsToSpiral(book, body));
  const narrow = { ...bodies.thin[0], pitch: NARROW_PITCH };
  const gapRows = [
    ...explained.map((body, i) => [describeBody(body), ...gaps[i]]),
    [`${describeBody(narrow)}, t ${NARROW_PITCH}`, null, null, likeForLike(book, narrow)],
  ];

  const { refinement } = bodies.thin[0];
  const settled = meshes.changes.filter((_, i) => refined[i]?.refinement > 2);
  const chis = (own: readonly Outcome[]): string =>
    span(
      own.map(({ chi }) => chi),
      2,
    );
  const [fewest, most] = endsOf(series.smallCore);
  return {
    ran:
      `${book.size} solves. ${fine ? "The full series" : "The three series, two of them thinned,"} on quadratic meshes of refinement ${refinement}, ` +
      `and ${linear.length} bodies in linear tetrahedra. ${fine ? "Every body" : "Each body in the ledger"} was solved on coarser meshes too, and two on a finer one. ` +
      `Beyond refinement 2, the last step changed V and χ by at most ${Math.max(...settled).toFixed(2)} %.`,
    findings: [
      `The paper's two behaviours are real. With few turns the roll gives way locally, and equation (1) is far too stiff; with many it twists as one body. On the small core χ rises from ${fewest.chi.toFixed(2)} to ${most.chi.toFixed(2)} by ${most.body.turns} turns, where equation (1) errs by ${(100 * most.homogeneousError).toFixed(0)} %.`,
      `The published values cannot be checked, as the paper gives no moduli. With ours the thin belt has χ from ${chis(series.thin)}, and GTL-5000 on the large core ${chis(series.thickness)}: lower than published.`,
      `Linear tetrahedra, which the paper uses, make the end move ${span(locked.errors.map((error) => -error))} % too little.`,
      `The body's end moves ${span(gaps.map(([asItIs]) => asItIs))} % more than the spiral model's in the cases examined, because that model anchors the cord and has no rubber under the first turn. With both made alike, the difference is ${span(gaps.map((own) => own[2]))} %.`,
    ],
    claims: claimsOf(series, extremes),
    scenes: shown.scenes,
    charts: [
      profileChart({ Homogeneous: extremes.homogeneous, Local: extremes.local }, true),
      ...seriesCharts(book, series),
    ],
    tables: [seriesTable(Object.values(series).flat()), locked.table, spiralTable(gapRows), meshes.table],
  };
}
