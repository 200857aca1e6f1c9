import { expect, test } from "vitest";
import { defineModel, pageOf, rectangle, runExperiment } from "../../src/index.ts";
import { recordOf } from "../../src/study/record.ts";
import { labPage, reportPage, runPage } from "../../src/viz/pages.ts";

const MARKUP = `</script><img src=x onerror="alert(1)">`;
const mesh = rectangle({ width: 1, height: 1, cells: [1, 1] });
const scene = {
  title: "S",
  mesh,
  frames: [{ label: "", fields: [{ name: "f", unit: "", values: new Float32Array(4) }] }],
};

function modelOf(text, claims = [], figures = {}) {
  return defineModel({
    ...{
      name: text,
      title: text,
      question: text,
      paper: text,
      equations: ["x^2", `\\text{${text}}`, `\\nonsense ${text}`],
    },
    parameters: { [text]: { choices: [text], default: text, description: text } },
    results: { [text]: { description: text, unit: text } },
    run: () => ({ results: { [text]: 1 }, figures: () => figures }),
    experiment: () => ({ ran: text, findings: [text], claims, ...figures }),
  });
}

/** What a page says, without its scripts and its style. */
const words = (page) =>
  page
    .replace(/<(script|style)[^>]*>.*?<\/\1>/gs, "")
    .replace(/<[^>]*>/g, "")
    .replace(/\s+/g, " ");

test("markup in any of a model's words stays text on every kind of page", () => {
  const claim = {
    claim: MARKUP,
    unit: MARKUP,
    published: 1,
    computed: 2,
    cause: MARKUP,
    check: { by: MARKUP, value: 2 },
  };
  const figures = {
    scenes: [{ ...scene, title: MARKUP, caption: MARKUP }],
    tables: [{ title: MARKUP, columns: [MARKUP], rows: [[MARKUP]] }],
  };
  const model = modelOf(MARKUP, [claim], figures);
  const run = { info: model, record: recordOf(model.run()), figures };
  const live = { script: MARKUP, given: {} };
  const report = runExperiment(model);
  const pages = [
    pageOf({ title: MARKUP, summary: [MARKUP], figures }),
    runPage(run),
    runPage(run, { live }),
    labPage([model, model], live),
    reportPage([report, { ...report, error: MARKUP }], { live: MARKUP }),
  ];
  for (const page of pages) {
    expect(page).not.toContain("<img");
    expect(page).toContain("&lt;img src=x");
    expect(page).not.toMatch(/(src|href)="(?!#|data:)/);
  }
});

test("the report opens with the count of each verdict, and says which run it was", () => {
  const claims = [
    { claim: "Same", published: 1, computed: 1 },
    { claim: "Also same", published: 2, computed: 2 },
    { claim: "Other", unit: "kN", published: 1, computed: 3, cause: "A slip of the pen." },
    { claim: "Unsaid", published: null, computed: 3 },
  ];
  const model = modelOf("toy", claims);
  const text = words(reportPage([runExperiment(model)]));
  expect(text).toContain(
    "Of the 4 claims in the ledger, 2 are reproduced, 1 differs from what we compute, and 1 cannot be checked",
  );
  expect(text).toMatch(/Other: published 1 kN, computed 3 kN ?A slip of the pen/);
  expect(text).toContain("This is the standard run");
  expect(text).not.toContain("Open the live model");
  expect(words(reportPage([runExperiment(model, { fine: true })], { live: "" }))).toMatch(
    /This is the fine run.*Open the live model/,
  );
});

test("a failed experiment, or a figure that cannot be drawn, leaves the rest of the report", () => {
  const broken = runExperiment(
    modelOf("broken", [{ claim: "Kept", published: 1, computed: 1 }], { scenes: [{ ...scene, field: "g" }] }),
  );
  const failed = { ...runExperiment(modelOf("failed")), error: "The rope broke." };
  expect(words(reportPage([broken, failed]))).toMatch(
    /missing from these counts: failed.*has no field.*Kept.*The rope broke/,
  );
});

const axis = { label: "x", unit: "" };
test.each([
  [{ scenes: [{ title: "S" }] }, 'The scene "S" needs a mesh'],
  [
    { scenes: [{ ...scene, frames: [{ fields: [], displacement: new Float32Array(8) }] }] },
    "needs 12 values for its displacement, but has 8",
  ],
  [{ scenes: [{ ...scene, translucent: ["rubber"] }] }, 'has no region "rubber"'],
  [{ charts: [{ title: "C", x: axis, y: axis, series: [] }] }, 'The chart "C" needs kind: "curves"'],
  [
    {
      charts: [{ kind: "curves", title: "C", x: axis, y: axis, series: [{ name: "a", x: [1, 2], y: [1] }] }],
    },
    'needs 2 values for the y of "a"',
  ],
  [{ tables: [{ columns: [], rows: [] }] }, "Every table needs a title"],
])("a figure that cannot be drawn is refused by its title: %#", (figures, message) => {
  expect(() => pageOf({ title: "Page", figures })).toThrow(message);
});
