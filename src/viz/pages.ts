import type { LedgerRow } from "../study/ledger.ts";
import { infoOf, type ModelInfo } from "../study/model.ts";
import { formatValue, type ParameterValues } from "../study/parameters.ts";
import type { ExperimentReport, RunReport } from "../study/record.ts";
import type { Figures } from "../study/scene.ts";
import { VERSION } from "../study/version.ts";
import { checkFigures } from "./check.ts";
import { type Content, html } from "./html.ts";
import { labAddress, type Typed } from "./messages.ts";
import { documentOf, embedded } from "./page/document.ts";
import { figuresOf } from "./page/figures.ts";
import { ledgerTable } from "./page/ledger.ts";
import { equationsOf, labSection, questionOf, titleOf } from "./page/model.ts";
import { anchorOf, REPORT_TITLE, reportBody } from "./page/report.ts";
import { parameterTable, provenanceText, resultList } from "./page/run.ts";
import { prose } from "./prose.ts";

/** What a page of figures shows. */
export interface PageContent {
  readonly title: string;
  /** Sentences for the top of the page. */
  readonly summary?: readonly string[];
  readonly figures: Figures;
}

/** What makes a model's page live: the solver's script, and the parameters that were given. */
export interface Live {
  readonly script: string;
  readonly given: ParameterValues;
}

function article(title: string, body: Content): Content {
  return html`<main><article><header><h1>${title}</h1></header>${body}<footer>Made with Capstan ${VERSION}.</footer></article></main>`;
}

function typed(given: ParameterValues): Typed {
  return Object.fromEntries(Object.entries(given).map(([name, value]) => [name, formatValue(value)]));
}

/** A self-contained HTML page of scenes, charts and tables. Save it, and open it in any browser. */
export function pageOf({ title, summary = [], figures }: PageContent): string {
  checkFigures(figures);
  const { scenes, charts, tables } = figuresOf(figures, embedded);
  return documentOf(
    title,
    article(title, [summary.map((text) => html`<p>${prose(text)}</p>`), scenes, charts, tables]),
  );
}

/** The page of one run; if `live`, with controls that solve it again. */
export function runPage({ info, record, figures }: RunReport, { live }: { live?: Live } = {}): string {
  checkFigures(figures);
  const { params, results, provenance } = record;
  if (live) {
    const start = {
      info: infoOf(info),
      given: typed(live.given),
      outcome: { params, results, provenance, figures },
    };
    return documentOf(titleOf(info), [labSection(start), embedded(live.script)]);
  }
  const { scenes, charts, tables } = figuresOf(figures, embedded);
  const body = [
    questionOf(info),
    resultList(info, results),
    scenes,
    charts,
    tables,
    html`<h3>Method</h3>${equationsOf(info)}<p class="provenance">${provenanceText(provenance)}</p>`,
    parameterTable(info, params),
  ];
  return documentOf(titleOf(info), article(titleOf(info), body));
}

/** The report of `reproduce`. With the solver's script as `live`, each experiment leads to its laboratory. */
export function reportPage(reports: readonly ExperimentReport[], { live }: { live?: string } = {}): string {
  const labs = (): Content =>
    reports.map((report) =>
      labSection({ info: report.info, given: {} }, { href: anchorOf(report), text: "Back to the report" }),
    );
  return documentOf(REPORT_TITLE, [
    reportBody(reports, live !== undefined),
    live !== undefined && [labs(), embedded(live)],
  ]);
}

/** The laboratory of one model, or a list of several to choose from. */
export function labPage(models: readonly ModelInfo[], { script, given }: Live): string {
  const back = models.length > 1 ? { href: "#models", text: "All models" } : undefined;
  const labs = models.map((model) => labSection({ info: infoOf(model), given: typed(given) }, back));
  const entries = models.map(
    (model) =>
      html`<li><a href="${labAddress(model.name)}">${titleOf(model)}</a> <code>${model.name}</code><p>${prose(model.question)}</p></li>`,
  );
  const title = back ? "The Capstan laboratory" : titleOf(models[0]);
  return documentOf(title, [
    back && article(title, html`<ul class="models">${entries}</ul>`),
    labs,
    embedded(script),
  ]);
}

/** The page of a saved ledger. */
export function ledgerPage(ledger: readonly LedgerRow[]): string {
  const sections = [...new Set(ledger.map(({ model }) => model))].map(
    (model) => html`<h2>${model}</h2>${ledgerTable(ledger.filter((row) => row.model === model))}`,
  );
  return documentOf("The ledger", article("The ledger", sections));
}

export function noticePage(title: string, message: string): string {
  return documentOf(title, article(title, html`<p class="notice" role="alert">${message}</p>`));
}
