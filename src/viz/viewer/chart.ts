import type { Chart } from "../../study/scene.ts";
import { chartCsv } from "../chart/csv.ts";
import { drawCurves } from "../chart/curves.ts";
import type { Drawing } from "../chart/frame.ts";
import { drawMap } from "../chart/map.ts";
import { html } from "../html.ts";
import { download, elementOf, find, showReading } from "./dom.ts";

/** How near the pointer must be to a point to read it, in pixels. */
const REACH = 40;
const EXPORT_WIDTH = 640;

function draw(chart: Chart, width: number, cursor?: number): Drawing {
  return chart.kind === "curves" ? drawCurves(chart, width, cursor) : drawMap(chart, width);
}

/** A chart that fills the width of its element, reads out the point under the pointer, and can be saved. */
export class ChartView {
  private readonly plot: HTMLElement;
  private readonly chart: Chart;
  private drawing: Drawing | undefined;
  private cursor: number | undefined;
  private width = 0;

  constructor(plot: HTMLElement, chart: Chart) {
    this.plot = plot;
    this.chart = chart;
    plot.innerHTML = html`<svg></svg><output class="reading" hidden></output><div class="exports">
      <button type="button" name="svg" title="Save this chart">SVG</button>
      <button type="button" name="csv" title="Save this chart's data">CSV</button></div>`.text;
    const save = (extension: string, type: string, content: () => string): void =>
      find(plot, `[name=${extension}]`).addEventListener("click", () =>
        download(chart.title, extension, new Blob([content()], { type })),
      );
    save("svg", "image/svg+xml", () => draw(chart, EXPORT_WIDTH).svg.text);
    // The byte-order mark tells a spreadsheet that the file is UTF-8.
    save("csv", "text/csv", () => `\ufeff${chartCsv(chart)}`);
    plot.onpointermove = plot.onpointerdown = (event) => this.read(event);
    plot.onpointerleave = ({ pointerType }) => pointerType === "touch" || showReading(find(plot, ".reading"));
    new ResizeObserver(() => this.mark(this.cursor)).observe(plot);
    this.mark(undefined);
  }

  /** Draws the chart with a cursor at a place on its x axis. */
  mark(cursor: number | undefined): void {
    if (cursor === this.cursor && this.plot.clientWidth === this.width) return;
    this.cursor = cursor;
    this.width = this.plot.clientWidth;
    if (this.width === 0) return;
    this.drawing = draw(this.chart, this.width, cursor);
    find(this.plot, "svg").replaceWith(elementOf(this.drawing.svg));
  }

  private read({ clientX, clientY }: PointerEvent): void {
    const { left, top } = this.plot.getBoundingClientRect();
    let [nearest, least] = [undefined as Drawing["readings"][number] | undefined, REACH];
    for (const reading of this.drawing?.readings ?? []) {
      const distance = Math.hypot(left + reading.x - clientX, top + reading.y - clientY);
      if (distance < least) [nearest, least] = [reading, distance];
    }
    showReading(find(this.plot, ".reading"), nearest?.text(), nearest?.x, nearest?.y);
  }
}
