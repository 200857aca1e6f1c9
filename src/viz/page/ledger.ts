import type { LedgerRow, Verdict } from "../../study/ledger.ts";
import { formatNumber, printedUnit, withUnit } from "../format.ts";
import { html, type Markup } from "../html.ts";
import { prose } from "../prose.ts";
import { tableFigure } from "./figures.ts";

/** Each verdict has a sign as well as a colour. */
const VERDICTS: Record<Verdict, { style: string; sign: string }> = {
  reproduced: { style: "reproduced", sign: "✓" },
  differs: { style: "differs", sign: "≠" },
  "not checkable": { style: "unknown", sign: "?" },
};

export function verdictStyle(verdict: Verdict): string {
  return VERDICTS[verdict].style;
}

function publishedText({ published }: LedgerRow): string {
  return typeof published === "string" ? published : formatNumber(published, 5);
}

/** "published 2.5 MPa, computed 3.1 MPa". */
export function comparisonText(row: LedgerRow): string {
  const computed = `computed ${withUnit(formatNumber(row.computed), row.unit)}`;
  return row.published === null
    ? computed
    : `published ${withUnit(publishedText(row), row.unit)}, ${computed}`;
}

/** A note that several rows share is printed once, below the table. */
export function ledgerTable(ledger: readonly LedgerRow[]): Markup {
  const remarksOf = ({ check, note }: LedgerRow): (string | undefined)[] => [
    check && `Checked by: ${check.by}`,
    note,
  ];
  const remarks = [...new Set(ledger.flatMap(remarksOf))].filter((remark) => remark !== undefined);
  const mark = (remark?: string): Markup | false =>
    remark !== undefined &&
    html`<span class="mark" title="${remark}">[${remarks.indexOf(remark) + 1}]</span>`;
  const rows = ledger.map((row) => {
    const [checkedBy, note] = remarksOf(row);
    const { style, sign } = VERDICTS[row.verdict];
    const tolerance =
      row.published !== null &&
      row.tolerance !== "none" &&
      html`<small>${printedUnit(row.tolerance).replace(" °", "°")}</small>`;
    return html`<tr><td>${prose(row.claim)}${row.unit && html` <span class="aside">(${printedUnit(row.unit)})</span>`}</td>
      <td class="number" data-label="Published">${publishedText(row)}${tolerance}</td>
      <td class="number" data-label="Computed">${formatNumber(row.computed, 5)}</td>
      <td class="number" data-label="Check">${formatNumber(row.check?.value ?? null, 5)}${mark(checkedBy)}</td>
      <td><span class="verdict ${style}">${sign} ${row.verdict}</span>${mark(note)}</td></tr>`;
  });
  const head = html`<th>Claim</th>${["Published", "Computed", "Check"].map((name) => html`<th class="number">${name}</th>`)}<th>Verdict</th>`;
  const caption =
    "Each verdict follows from the tolerance under the published value. A check reaches the same quantity by a separate route.";
  return html`${tableFigure({ title: "The ledger", caption }, head, rows, "ledger")}
    <ol class="notes">${remarks.map((remark) => html`<li>${prose(remark)}</li>`)}</ol>`;
}
