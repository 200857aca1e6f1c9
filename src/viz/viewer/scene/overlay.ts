/** What is drawn flat over a picture: its legend, scale bar, axes and marks. It is saved with the picture. */
import { type Camera, Vector3 } from "three";
import { rulerOf } from "../../chart/frame.ts";
import { INK, MUTED, SANS, stateColour } from "../../colours.ts";
import { capitalised, formatNumber, labelled, roundDown, withUnit } from "../../format.ts";
import { AXES } from "../../geometry/body.ts";
import { type ColourScale, colourOf } from "./paint.ts";
import type { Picture } from "./picture.ts";

/** The height of the strip under the picture that holds the legend. */
export const LEGEND_HEIGHT = 64;
const PAD = 14;
const AXIS_COLOURS = ["#c2452d", "#2b8a57", "#2d6bc2"];

type Pen = CanvasRenderingContext2D;

export interface View {
  readonly camera: Camera;
  /** Of the picture without its legend, in CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** The length of one of them in the scene. */
  readonly pixel: number;
}

export function onScreen(point: Vector3, { camera, width, height }: View): [x: number, y: number] {
  const { x, y } = point.clone().project(camera);
  return [((x + 1) * width) / 2, ((1 - y) * height) / 2];
}

/** "Stress, von Mises (MPa)". */
export function fieldTitle({ field }: Picture, component: string): string {
  return field
    ? labelled({
        label: capitalised(component ? `${field.name}, ${component}` : field.name),
        unit: field.unit,
      })
    : "";
}

function write(
  pen: Pen,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
  colour = INK,
  room?: number,
): void {
  Object.assign(pen, { textAlign: align, fillStyle: colour, strokeStyle: "#ffffffe0", lineWidth: 3.5 });
  pen.strokeText(text, x, y, room);
  pen.fillText(text, x, y, room);
}

function line(pen: Pen, points: readonly (readonly number[])[], colour: string, width: number): void {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke();
}

function drawStates(pen: Pen, names: readonly string[], top: number): void {
  let x = PAD;
  names.forEach((name, state) => {
    Object.assign(pen, { fillStyle: stateColour(state) }).fillRect(x, top, 22, 10);
    write(pen, name, x + 28, top + 9, "left");
    x += 44 + pen.measureText(name).width;
  });
}

/** The ends carry their exact values, and round ticks stand between them where there is room. */
function drawRamp(pen: Pen, scale: ColourScale, top: number, length: number): void {
  const { low, high } = scale;
  const ramp = pen.createLinearGradient(PAD, 0, PAD + length, 0);
  for (let i = 0; i <= 32; i++) ramp.addColorStop(i / 32, colourOf(scale, low + ((high - low) * i) / 32));
  Object.assign(pen, { fillStyle: ramp }).fillRect(PAD, top, length, 10);
  const digits = Math.min(7, 3 + Math.max(0, Math.floor(Math.log10(Math.abs(high) / (high - low)) + 0.5)));
  const [first, last] = [low, high].map((end) => formatNumber(end, digits));
  write(pen, first, PAD, top + 26, "left", MUTED);
  write(pen, last, PAD + length, top + 26, "right", MUTED);
  let taken = PAD + pen.measureText(first).width;
  const { share, ticks } = rulerOf({ label: "", unit: "" }, [low, high], length / 80, 0);
  for (const { value, text } of ticks) {
    const [x, reach] = [PAD + length * share(value), pen.measureText(text).width / 2];
    if (x - reach < taken + 10 || x + reach > PAD + length - pen.measureText(last).width - 10) continue;
    line(
      pen,
      [
        [x, top + 10],
        [x, top + 14],
      ],
      MUTED,
      1,
    );
    write(pen, text, x, top + 26, "center", MUTED);
    taken = x + reach;
  }
}

function drawLegend(pen: Pen, picture: Picture, component: string, { width, height }: View): void {
  const { colourScale, frame, magnification, field } = picture;
  const deformation =
    magnification === 1
      ? "true scale"
      : magnification === 0
        ? "undeformed"
        : `deformation ×${formatNumber(magnification, 3)}`;
  const note = frame.displacement ? deformation : "";
  write(pen, note, width - PAD, height + 16, "right", MUTED);
  write(
    pen,
    fieldTitle(picture, component),
    PAD,
    height + 16,
    "left",
    INK,
    width - 3 * PAD - pen.measureText(note).width,
  );
  if (colourScale.categories) drawStates(pen, colourScale.categories, height + 28);
  else if (field) drawRamp(pen, colourScale, height + 24, Math.min(440, width - 2 * PAD));
}

function drawScaleBar(pen: Pen, unit: string, { width, height, pixel }: View): void {
  const length = roundDown(90 * pixel);
  const [left, right, y] = [width - PAD - length / pixel, width - PAD, height - 6];
  line(
    pen,
    [
      [left, y - 4],
      [left, y],
      [right, y],
      [right, y - 4],
    ],
    MUTED,
    1,
  );
  write(pen, withUnit(formatNumber(length), unit), right - 3, y - 8, "right", MUTED);
}

function drawAxes(pen: Pen, flat: boolean, { camera, height }: View): void {
  const [x, y] = flat ? [PAD + 3, height - 8] : [PAD + 26, height - 34];
  const turn = camera.quaternion.clone().invert();
  AXES.forEach((name, axis) => {
    const tip = new Vector3().setComponent(axis, 1).applyQuaternion(turn);
    const shown = Math.hypot(tip.x, tip.y);
    if (shown < 0.15) return;
    line(
      pen,
      [
        [x, y],
        [x + 20 * tip.x, y - 20 * tip.y],
      ],
      AXIS_COLOURS[axis],
      1.5,
    );
    write(
      pen,
      name,
      x + (20 + 8 / shown) * tip.x,
      y - (20 + 8 / shown) * tip.y + 4,
      "center",
      AXIS_COLOURS[axis],
    );
  });
}

function drawMarks(pen: Pen, picture: Picture, view: View): void {
  const taken: number[][] = [];
  for (const { at, label, value } of picture.marks()) {
    const [x, y] = onScreen(at, view);
    if (x < 0 || x > view.width || y < 0 || y > view.height) continue;
    const behind = (): string =>
      picture.hides(at, view.camera.getWorldDirection(new Vector3())) ? ", out of sight" : "";
    const text = value === undefined ? label : `${label} ${formatNumber(value, 3)}${behind()}`;
    const length = pen.measureText(text).width + 8;
    const left = Math.max(2, Math.min(view.width - length - 2, x > view.width / 2 ? x + 7 : x - 7 - length));
    const crowded = y < 44 || taken.some(([a, b]) => Math.abs(a - left) < length && Math.abs(b - y) < 18);
    const top = crowded ? y + 6 : y - 22;
    taken.push([left, y]);
    pen.beginPath();
    pen.arc(x, y, 3.5, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: "#fff", strokeStyle: INK, lineWidth: 1.5 }).fill();
    pen.stroke();
    pen.beginPath();
    pen.roundRect(left, top, length, 17, 3);
    Object.assign(pen, { fillStyle: "#ffffffe6" }).fill();
    Object.assign(pen, { fillStyle: INK, textAlign: "left" }).fillText(text, left + 4, top + 12.5);
  }
}

/** `heading` tells apart scenes that stand side by side. */
export function drawOverlay(
  pen: Pen,
  picture: Picture,
  component: string,
  heading: string,
  view: View,
): void {
  Object.assign(pen, { font: `12px ${SANS}`, lineJoin: "round", lineCap: "butt" });
  const scale = picture.colourScale;
  for (const { ends, value } of picture.strokes()) {
    const [from, to] = ends.map((end) => onScreen(end, view));
    // A little overlap hides the seams between strokes.
    const extra = 0.5 / (Math.hypot(to[0] - from[0], to[1] - from[1]) || 1);
    line(
      pen,
      [
        from.map((part, k) => part + extra * (part - to[k])),
        to.map((part, k) => part + extra * (part - from[k])),
      ],
      colourOf(scale, value),
      7,
    );
  }
  Object.assign(pen, { fillStyle: "#fff" }).fillRect(0, view.height, view.width, LEGEND_HEIGHT);
  drawLegend(pen, picture, component, view);
  drawScaleBar(pen, picture.scene.lengthUnit ?? "mm", view);
  drawAxes(pen, picture.flat, view);
  drawMarks(pen, picture, view);
  pen.font = `600 13px ${SANS}`;
  write(pen, heading, PAD, 22, "left", INK, view.width - 2 * PAD);
}
