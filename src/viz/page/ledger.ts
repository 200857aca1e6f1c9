import { countVerdicts, type LedgerRow, type Verdict } from "../../study/ledger.ts";
import { formatNumber, printedUnit, withUnit } from "../format.ts";
import { html, type Markup } from "../html.ts";
import { prose } from "../prose.ts";
import { rowsShown, tableFigure } from "./tables.ts";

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

function remarksOf({ check, note }: LedgerRow): (string | undefined)[] {
  return [check && `Checked by: ${check.by}`, note];
}

function distinctRemarks(rows: readonly LedgerRow[]): string[] {
  return [...new Set(rows.flatMap(remarksOf))].filter((remark) => remark !== undefined);
}

function cellsOf(row: LedgerRow, remarks: readonly string[]): Markup {
  const [checkedBy, note] = remarksOf(row).map(
    (remark) =>
      html`<span class="mark" title="${remark}">${remark !== undefined && `[${remarks.indexOf(remark) + 1}]`}</span>`,
  );
  const { style, sign } = VERDICTS[row.verdict];
  const tolerance =
    row.published !== null && row.tolerance !== "none" && printedUnit(row.tolerance).replace(" °", "°");
  return html`<td>${prose(row.claim)}${row.unit && html` <span class="aside">(${printedUnit(row.unit)})</span>`}</td>
    <td class="number" data-label="Published">${publishedText(row)}</td><td class="tolerance">${tolerance}</td>
    <td class="number" data-label="Computed">${formatNumber(row.computed, 5)}</td>
    <td class="number" data-label="Check">${formatNumber(row.check?.value ?? null, 5)}${checkedBy}</td>
    <td><span class="verdict ${style}">${sign} ${row.verdict}</span>${note}</td>`;
}

/** A note that several rows share is printed once, below the table. */
export function ledgerTable(ledger: readonly LedgerRow[]): Markup {
  const remarks = distinctRemarks(ledger);
  const shown = distinctRemarks(ledger.slice(0, rowsShown(ledger.length))).length;
  const counts = Object.entries(countVerdicts(ledger)).filter(([, count]) => count > 0);
  return tableFigure({
    title: `The ledger: ${counts.map(([verdict, count]) => `${count} ${verdict === "differs" && count > 1 ? "differ" : verdict}`).join(", ")}`,
    caption: "A check reaches the same quantity by a separate route.",
    kind: "ledger",
    head: html`<th>Claim</th><th class="number">Published</th><th class="tolerance">Tolerance</th><th class="number">Computed</th>
      <th class="number">Check<span class="mark"></span></th><th>Verdict</th>`,
    rows: ledger.map((row) => cellsOf(row, remarks)),
    foot: html`<ol class="notes">${remarks.map((remark, i) => html`<li${i >= shown && html` class="folded"`}>${prose(remark)}</li>`)}</ol>`,
  });
}
