import { countVerdicts, type LedgerRow, type Verdict } from "../../study/ledger.ts";
import type { ExperimentReport } from "../../study/record.ts";
import type { Figures } from "../../study/scene.ts";
import { VERSION } from "../../study/version.ts";
import { checkFigures } from "../check.ts";
import { counted, formatNumber } from "../format.ts";
import { type Content, html, type Markup } from "../html.ts";
import { labAddress } from "../messages.ts";
import { prose } from "../prose.ts";
import { embedded } from "./document.ts";
import { figuresOf } from "./figures.ts";
import { comparisonText, ledgerTable, verdictStyle } from "./ledger.ts";
import { equationsOf, questionOf, titleOf } from "./model.ts";
import { provenanceText } from "./run.ts";
import { tableFigure } from "./tables.ts";

export const REPORT_TITLE = "Ropes, belts and drums: the experiments, rebuilt";

export function anchorOf({ info }: ExperimentReport): string {
  return `#${encodeURIComponent(info.name)}`;
}

function abstractOf(reports: readonly ExperimentReport[]): Markup {
  const ledger = reports.flatMap((report) => report.ledger);
  const { reproduced, differs, "not checkable": unknown } = countVerdicts(ledger);
  const failed = reports.filter(({ error }) => error !== undefined).map(({ info }) => info.name);
  const are = (count: number): string => (count === 1 ? "is" : "are");
  const verdicts = html`Of the ${counted(ledger.length, "claim")} in the ledger, <b class="reproduced">${reproduced} ${are(reproduced)} reproduced</b>,
    <b class="differs">${differs} differ${differs === 1 && "s"}</b> from what we compute, and
    <b class="unknown">${unknown} cannot be checked</b> for want of an input or a figure.
    Every verdict is computed from a tolerance that stands beside its claim.`;
  const meshes = reports.some(({ fine }) => fine)
    ? "This is the fine run (`--fine`): the full series, on converged meshes."
    : "This is the standard run; `capstan reproduce --fine` runs the full series on converged meshes.";
  return html`<p class="abstract">This page holds ${counted(reports.length - failed.length, "numerical experiment")}, computed afresh.
    ${ledger.length > 0 && verdicts} ${prose(meshes)}</p>
    ${failed.length > 0 && html`<p class="notice">Failed, and so missing from these counts: ${failed.join(", ")}.</p>`}`;
}

function scoreTable(reports: readonly ExperimentReport[]): Markup {
  const most = Math.max(1, ...reports.map(({ ledger }) => ledger.length));
  const rows = reports.map((report, i) => {
    const counts = Object.entries(countVerdicts(report.ledger)) as [Verdict, number][];
    const bars = counts.map(
      ([verdict, count]) =>
        count > 0 && html`<i class="${verdictStyle(verdict)}" style="width: ${(100 * count) / most}%"></i>`,
    );
    return html`<td><a href="${anchorOf(report)}">${i + 1}. ${titleOf(report.info)}</a>
      <small>${report.error === undefined ? prose(report.findings[0]) : "The experiment failed."}</small></td>
      ${counts.map(([, count]) => html`<td class="number">${count || "–"}</td>`)}<td class="tally" aria-hidden="true"><div>${bars}</div></td>`;
  });
  const head = html`<th>Experiment and its main finding</th><th class="number reproduced">Reproduced</th><th class="number differs">Differs</th><th class="number unknown">Not checkable</th><th class="tally"></th>`;
  return tableFigure({ title: "The claims of each experiment, by verdict", head, rows, kind: "score" });
}

/** An experiment's claims of one verdict, gathered under each reason. */
function reasonsOf(report: ExperimentReport, verdict: Verdict): Content {
  const rows = report.ledger.filter((row) => row.verdict === verdict);
  const claim = (row: LedgerRow): Markup =>
    html`<li>${prose(row.claim)}: <span class="aside">${comparisonText(row)}</span></li>`;
  const reasons = [...new Set(rows.map(({ note }) => note))].map(
    (reason) =>
      html`<ul>${rows.filter(({ note }) => note === reason).map(claim)}</ul><p>${prose(reason)}</p>`,
  );
  return (
    rows.length > 0 &&
    html`<details class="reasons"><summary>${titleOf(report.info)} <span class="aside">· ${counted(rows.length, "claim")}</span></summary>${reasons}</details>`
  );
}

function summaryOf(reports: readonly ExperimentReport[]): Markup {
  const part = (heading: string, verdict: Verdict): Content => {
    const lists = reports.map((report) => reasonsOf(report, verdict));
    return lists.some(Boolean) && html`<h3>${heading}</h3>${lists}`;
  };
  return html`<section id="summary"><h2>Summary</h2>${abstractOf(reports)}${scoreTable(reports)}
    ${part("What differs, and why", "differs")}${part("What cannot be checked, and what we assumed", "not checkable")}</section>`;
}

/** A figure that cannot be drawn costs its experiment the figures, but not the report its ledger. */
function drawable(figures: Figures): Partial<Record<keyof Figures, Content>> {
  try {
    checkFigures(figures);
  } catch (error) {
    return { charts: html`<p class="notice">${(error as Error).message}</p>` };
  }
  return figuresOf(figures, embedded);
}

function experimentOf(report: ExperimentReport, number: number, live: boolean): Markup {
  const { info, ran, findings, ledger, provenance, seconds, error } = report;
  const { charts, scenes, tables } = drawable(report.figures);
  const method = html`<h3>Method</h3>${equationsOf(info)}<p>${prose(ran)}</p>
    <p class="provenance">${provenance && provenanceText(provenance)} It took ${formatNumber(seconds, 2)} s.</p>`;
  const body = html`${findings.length > 0 && html`<h3>Findings</h3><ul class="findings">${findings.map((finding) => html`<li>${prose(finding)}</li>`)}</ul>`}
    ${method}<h3>Results</h3>${charts}${ledger.length > 0 && ledgerTable(ledger)}${scenes}${tables}`;
  const entrance = html`<p class="entrance"><a class="button" href="${labAddress(info.name)}">Open the live model</a>
    <span>Move a slider, and <code>${info.name}</code> is solved again in this browser.</span></p>`;
  return html`<section class="experiment" id="${info.name}"><h2><span>${number}</span> ${titleOf(info)}</h2>${live && html`<a class="shortcut" href="${labAddress(info.name)}">Try it live →</a>`}${questionOf(info)}
    ${error === undefined ? body : html`<p class="notice">This experiment failed: ${error}</p>`}${live && entrance}</section>`;
}

export function reportBody(reports: readonly ExperimentReport[], live: boolean): Markup {
  const contents = reports.map(
    (report) => html`<li><a href="${anchorOf(report)}">${titleOf(report.info)}</a></li>`,
  );
  return html`<main class="report"><nav aria-label="Contents"><div><a href="#summary">Summary</a><ol>${contents}</ol></div></nav><article>
    <header><p class="source">Capstan ${VERSION} · a reproduction report</p><h1>${REPORT_TITLE}</h1></header>
    ${summaryOf(reports)}${reports.map((report, i) => experimentOf(report, i + 1, live))}</article></main>`;
}
