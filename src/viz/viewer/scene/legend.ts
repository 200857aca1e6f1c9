import { rulerOf } from "../../chart/frame.ts";
import { INK, MUTED } from "../../colours.ts";
import { capitalised, formatNumber, labelled } from "../../format.ts";
import { type ColourScale, colourOf } from "./paint.ts";
import { PAD, type Pen, stroke, type View, write } from "./pen.ts";
import type { Picture } from "./picture.ts";

/** The height of the strip under the picture that holds the legend. figures.css leaves room for it. */
export const LEGEND_HEIGHT = 64;
const LONGEST_RAMP = 440;

/** "Stress, von Mises (MPa)". */
export function fieldTitle({ field, component }: Picture): string {
  return field
    ? labelled({
        label: capitalised(component ? `${field.name}, ${component}` : field.name),
        unit: field.unit,
      })
    : "";
}

/** Two rows hold as many as they can. The probe names the rest. */
function drawStates(pen: Pen, scale: ColourScale, top: number, width: number): void {
  let [x, y] = [PAD, top];
  for (const [state, name] of (scale.categories ?? []).entries()) {
    const length = 44 + pen.measureText(name).width;
    if (x + length > width && x > PAD) {
      if (y > top) {
        write(pen, "…", x - 10, y + 9, "left");
        return;
      }
      [x, y] = [PAD, y + 17];
    }
    Object.assign(pen, { fillStyle: colourOf(scale, state) }).fillRect(x, y, 22, 10);
    write(pen, name, x + 28, y + 9, "left");
    x += length;
  }
}

/** The ends carry their exact values, and round ones stand between them where there is room. */
function drawRamp(pen: Pen, scale: ColourScale, top: number, length: number): void {
  const { low, high } = scale;
  const ramp = pen.createLinearGradient(PAD, 0, PAD + length, 0);
  for (let i = 0; i <= 32; i++) ramp.addColorStop(i / 32, colourOf(scale, low + ((high - low) * i) / 32));
  Object.assign(pen, { fillStyle: ramp }).fillRect(PAD, top, length, 10);
  const digits = Math.min(7, 3 + Math.max(0, Math.round(Math.log10(Math.abs(high) / (high - low)))));
  const [first, last] = [low, high].map((end) => formatNumber(end, digits));
  write(pen, first, PAD, top + 26, "left", MUTED);
  write(pen, last, PAD + length, top + 26, "right", MUTED);
  let taken = PAD + pen.measureText(first).width;
  const { share, ticks } = rulerOf({ label: "", unit: "" }, [low, high], length / 80, 0);
  for (const { value, text } of ticks) {
    const [x, reach] = [PAD + length * share(value), pen.measureText(text).width / 2];
    if (x - reach < taken + 10 || x + reach > PAD + length - pen.measureText(last).width - 10) continue;
    stroke(pen, `M${x} ${top + 10}v4`, MUTED);
    write(pen, text, x, top + 26, "center", MUTED);
    taken = x + reach;
  }
}

function deformationNote({ frame, magnification }: Picture): string {
  if (!frame.displacement) return "";
  if (magnification === 0) return "undeformed";
  return magnification === 1 ? "true scale" : `deformation ×${formatNumber(magnification, 3)}`;
}

export function drawLegend(pen: Pen, picture: Picture, { width, height }: View): void {
  const { colourScale, field } = picture;
  const note = deformationNote(picture);
  Object.assign(pen, { fillStyle: "#fff" }).fillRect(0, height, width, LEGEND_HEIGHT);
  write(pen, note, width - PAD, height + 16, "right", MUTED);
  write(
    pen,
    fieldTitle(picture),
    PAD,
    height + 16,
    "left",
    INK,
    width - 3 * PAD - pen.measureText(note).width,
  );
  if (colourScale.categories) drawStates(pen, colourScale, height + 26, width);
  else if (field) drawRamp(pen, colourScale, height + 24, Math.min(LONGEST_RAMP, width - 2 * PAD));
}
