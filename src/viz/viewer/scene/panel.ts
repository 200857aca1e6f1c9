import { formatNumber, withUnit } from "../../format.ts";
import type { Spot } from "../../geometry/probe.ts";
import { html } from "../../html.ts";
import { find, showReading } from "../dom.ts";
import type { Eye } from "./camera.ts";
import { fieldTitle, LEGEND_HEIGHT } from "./legend.ts";
import { drawOverlay } from "./overlay.ts";
import { Paints } from "./paint.ts";
import { onScreen, type View } from "./pen.ts";
import type { Picture } from "./picture.ts";
import { render } from "./renderer.ts";

/** How near the pointer must be to a coloured edge to read it, in pixels. */
const REACH = 10;

/** The place of one scene in a figure: its canvases, and the probe under the pointer. */
export class Panel {
  readonly paints = new Paints();
  /** The canvas on top, which takes the pointer and the keys. */
  readonly overlay: HTMLCanvasElement;
  private readonly canvas: HTMLCanvasElement;
  private readonly reading: HTMLElement;
  private readonly eye: Eye;
  private drawn: { picture: Picture; view: View } | undefined;

  constructor(element: HTMLElement, eye: Eye) {
    element.innerHTML =
      html`<canvas class="picture"></canvas><canvas class="overlay" tabindex="0" role="img"></canvas>
      <output class="reading" hidden></output>`.text;
    this.canvas = find(element, ".picture");
    this.overlay = find(element, ".overlay");
    this.reading = find(element, ".reading");
    this.eye = eye;
    const { overlay } = this;
    overlay.onpointermove = ({ buttons, offsetX, offsetY }) =>
      buttons ? showReading(this.reading) : this.probe(offsetX, offsetY);
    overlay.onclick = ({ offsetX, offsetY }) => this.probe(offsetX, offsetY);
    overlay.onpointerleave = overlay.onblur = () => showReading(this.reading);
    // Until a scene is clicked, the wheel scrolls the page.
    const guard = (event: WheelEvent): unknown =>
      document.activeElement === overlay || event.ctrlKey || event.stopPropagation();
    element.addEventListener("wheel", guard, { capture: true, passive: true });
  }

  /** Whether its size is no longer that at which it was drawn. */
  get resized(): boolean {
    const { clientWidth, clientHeight } = this.overlay;
    return clientWidth !== this.drawn?.view.width || clientHeight !== this.drawn.view.height + LEGEND_HEIGHT;
  }

  draw(picture: Picture, heading: string): void {
    const { clientWidth: width, clientHeight } = this.overlay;
    if (width === 0) return;
    const height = clientHeight - LEGEND_HEIGHT;
    const view = { camera: this.eye.camera, width, height, pixel: this.eye.frame(width, height) };
    const [across, down] = [width, clientHeight].map((size) => Math.round(size * devicePixelRatio));
    for (const canvas of [this.canvas, this.overlay]) {
      if (canvas.width !== across || canvas.height !== down)
        Object.assign(canvas, { width: across, height: down });
    }
    render(picture, view.camera, this.canvas, Math.round(height * devicePixelRatio));
    const pen = this.overlay.getContext("2d") as CanvasRenderingContext2D;
    pen.reset();
    pen.scale(devicePixelRatio, devicePixelRatio);
    drawOverlay(pen, picture, heading, view);
    const { low, high, categories } = picture.colourScale;
    const span = categories?.join(", ") ?? `from ${formatNumber(low)} to ${formatNumber(high)}`;
    this.overlay.ariaLabel = `${picture.scene.title}. ${fieldTitle(picture)}: ${span}.`;
    this.drawn = { picture, view };
    showReading(this.reading);
  }

  /** Copies all that it shows onto another canvas. */
  copyTo(pen: CanvasRenderingContext2D, x: number): void {
    for (const canvas of [this.canvas, this.overlay]) pen.drawImage(canvas, x, 0);
  }

  /** Reads the field at a pixel; by default at the middle, for those who use the keys. */
  probe(x = (this.drawn?.view.width ?? 0) / 2, y = (this.drawn?.view.height ?? 0) / 2): void {
    const spot = this.spotAt(x, y);
    showReading(this.reading, spot && this.describe(spot), x, y);
  }

  private spotAt(x: number, y: number): Spot | undefined {
    if (!this.drawn || y > this.drawn.view.height) return undefined;
    const { picture, view } = this.drawn;
    let [nearest, least] = [undefined as Spot | undefined, REACH];
    for (const { ends, spot } of picture.strokes()) {
      const [across, down] = onScreen(ends[0], view);
      const distance = Math.hypot(across - x, down - y);
      if (distance < least) [nearest, least] = [spot, distance];
    }
    return nearest ?? picture.spotOn(this.eye.rayAt(x / view.width, y / view.height));
  }

  private describe(spot: Spot): string {
    const { picture } = this.drawn as { picture: Picture };
    const { field, scene, body, flat, box } = picture;
    const { value, point, region } = picture.probe(spot);
    const reading = Number.isNaN(value)
      ? "No value here"
      : (field?.categories?.[value] ?? withUnit(formatNumber(value, 5), field?.unit));
    const place = point
      .slice(0, flat ? 2 : 3)
      .map((part) => formatNumber(Math.abs(part) < 1e-9 * box.diagonal ? 0 : part, 5));
    return `${reading}\nat ${withUnit(`(${place.join(", ")})`, scene.lengthUnit ?? "mm")}${body.regions.length > 1 ? ` in ${region}` : ""}`;
  }
}
