import type { Experiment, Scene } from "../../index.ts";
import type { Body } from "./body.ts";
import { Casebook, describeBody, type Family, publishedSeries } from "./cases.ts";
import { seriesCharts, seriesTable } from "./charts.ts";
import { convergence, excess, gapsToSpiral, likeForLike, spiralTable, tetrahedra } from "./checks.ts";
import { claimsOf, type Extremes, endsOf, PUBLISHED } from "./claims.ts";
import { profileChart, rollScene } from "./figures.ts";
import type { Outcome } from "./outcome.ts";

function span(values: readonly number[], digits = 0): string {
  return `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`.replaceAll(
    "-",
    "−",
  );
}

/** The scenes are always of refinement 2, to keep the page small. */
function showpiece(book: Casebook, bodies: Extremes<Body>): Scene[] {
  const scene = (title: string, story: string, body: Body): Scene => {
    const { solved, outcome } = book.solve({ ...body, refinement: 2 });
    return rollScene(solved.solution, outcome, {
      title: `${title}, χ = ${outcome.chi.toFixed(2)}`,
      caption: `${body.turns} turns on a core of radius ${body.coreRadius} mm ${story}.`,
      group: "extremes",
      fields: ["displacement"],
    });
  };
  return [
    scene("Local", "give way where the cord leaves", bodies.local),
    scene("Homogeneous", "twist as one body", bodies.homogeneous),
  ];
}

/** Which bodies get which check. Without `fine`, the dear ones are made on small bodies only. */
function plan(
  { thin, thickness, smallCore }: Family<readonly Body[]>,
  { local, homogeneous }: Extremes<Body>,
  fine: boolean,
): Record<"refined" | "linear" | "explained", Body[]> {
  const all = [...thin, ...thickness, ...smallCore];
  const withTurns = (bodies: readonly Body[], counts: number[]): Body[] =>
    bodies.filter(({ turns }) => counts.includes(turns));
  const quoted = fine
    ? [...all, local]
    : [...[thin, thickness, smallCore].flatMap(endsOf), homogeneous, local];
  const isSmall = (body: Body): boolean => body === local || body === smallCore[0];
  return {
    refined: quoted.map((body) => (isSmall(body) ? { ...body, refinement: body.refinement + 1 } : body)),
    linear: fine
      ? all
      : [...withTurns(thin, [4, 10]), ...endsOf(thickness), ...withTurns(smallCore, [1, 3, 10])],
    explained: [
      thin[0],
      ...thickness.filter((body) => body.thickness === local.thickness),
      ...withTurns(smallCore, fine ? [1, 3, 10] : [3]),
    ],
  };
}

/**
 * Bodies that show why a gap to the spiral model remains, by removing its cause: the thin belt with a strip
 * that its cord fills as in a real belt, and a single turn on a core that is large beside the cord.
 */
function controls({ thin, smallCore }: Family<readonly Body[]>, fine: boolean): Body[] {
  return [{ ...thin[0], pitch: 7 }, ...(fine ? [{ ...smallCore[0], coreRadius: 1500 }] : [])];
}

export function bodyExperiment(fine: boolean): Experiment {
  const book = new Casebook();
  const bodies = publishedSeries(fine);
  const shown = {
    local: { ...bodies.smallCore[0], coreRadius: 420, turns: 2 },
    homogeneous: { ...bodies.smallCore[0], turns: 10 },
  };
  const { refined, linear, explained } = plan(bodies, shown, fine);
  const scenes = showpiece(book, shown);
  const extremes = { local: book.outcome(shown.local), homogeneous: book.outcome(shown.homogeneous) };
  const solveAll = (own: readonly Body[]): Outcome[] => own.map((body) => book.outcome(body));
  const series = {
    thin: solveAll(bodies.thin),
    thickness: solveAll(bodies.thickness),
    smallCore: solveAll(bodies.smallCore),
  };

  const meshes = convergence(book, refined);
  const locked = tetrahedra(book, linear);
  const gaps = explained.map((body) => gapsToSpiral(book, body));
  const gapRows = [
    ...explained.map((body, i) => [describeBody(body), ...gaps[i]]),
    ...controls(bodies, fine).map((body) => [
      `${describeBody(body)}, t ${body.pitch}`,
      null,
      null,
      likeForLike(book, body),
    ]),
  ];

  const { refinement } = bodies.thin[0];
  const settled = meshes.changes.filter((_, i) => refined[i].refinement > 2);
  const chis = (own: readonly Outcome[], reading: "chi" | "meanChi"): string =>
    span(
      own.map((outcome) => outcome[reading]),
      2,
    );
  const wound = Object.values(series)
    .flat()
    .filter(({ body }) => body.turns > 1);
  const gapsAsItIs = wound.map(({ endDisplacement, spiral }) =>
    excess(endDisplacement, spiral.endDisplacement),
  );
  const [fewest, most] = endsOf(series.smallCore);
  return {
    ran:
      `${book.size} solves. ${fine ? "The full series" : "The three series, two of them thinned,"} on quadratic meshes of refinement ${refinement}, ` +
      `and ${linear.length} bodies in linear tetrahedra. ${fine ? "Every body" : "Each body in the ledger"} was solved on coarser meshes too, and two on a finer one. ` +
      `Beyond refinement 2, the last step changed V and χ by at most ${Math.max(...settled).toFixed(2)} %.`,
    findings: [
      `The paper's two behaviours are real. With few turns the roll gives way locally, and equation (1) is far too stiff; with many it twists as one body. On the small core χ rises from ${fewest.chi.toFixed(2)} to ${most.chi.toFixed(2)} by ${most.body.turns} turns, where equation (1) errs by ${(100 * most.homogeneousError).toFixed(0)} %.`,
      `The published values cannot be checked: the moduli are not given and the formula for χ is illegible. Taken at half a turn, the thin belt's χ is ${chis(series.thin, "chi")}, against the published ${PUBLISHED.chi.thin.join(" to ")}. Taken as the mean round the roll it is ${chis(series.thin, "meanChi")}, so that may be what the paper means. GTL-5000 stays below its published values on either reading.`,
      `Linear tetrahedra, which the paper uses, make the end move ${span(locked.errors.map((error) => -error))} % too little.`,
      `From two turns up, the body's end moves ${span(gapsAsItIs)} % more than the spiral model's, which anchors the cord and has no crescent of rubber under the first turn. In the ${explained.length} bodies that were then made like that model, the difference is ${span(gaps.map((own) => own[2]))} %.`,
    ],
    claims: claimsOf(series, extremes),
    scenes,
    charts: [
      profileChart({ Local: extremes.local, Homogeneous: extremes.homogeneous }, true),
      ...seriesCharts(book, series),
    ],
    tables: [seriesTable(Object.values(series).flat()), locked.table, spiralTable(gapRows), meshes.table],
  };
}
