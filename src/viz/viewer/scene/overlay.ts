/** What is drawn flat over a picture: coloured edges, the legend, a scale bar, axes and marks. */
import { Box2, Vector2, Vector3 } from "three";
import { INK, MUTED, SANS } from "../../colours.ts";
import { formatNumber, roundDown, withUnit } from "../../format.ts";
import { AXES } from "../../geometry/body.ts";
import { drawLegend } from "./legend.ts";
import { colourOf } from "./paint.ts";
import { onScreen, PAD, type Pen, stroke, type View, write } from "./pen.ts";
import type { Picture } from "./picture.ts";

const AXIS_COLOURS = ["#c2452d", "#2b8a57", "#2d6bc2"];
const LABEL_HEIGHT = 17;

function drawStrokes(pen: Pen, picture: Picture, view: View): void {
  const scale = picture.colourScale;
  for (const { ends, value } of picture.strokes()) {
    const [from, to] = ends.map((end) => new Vector2(...onScreen(end, view)));
    // Half a pixel of overlap hides the seams between strokes.
    const overlap = to.clone().sub(from).setLength(0.5);
    stroke(pen, `M${from.sub(overlap).toArray()}L${to.add(overlap).toArray()}`, colourOf(scale, value), 7);
  }
}

function drawScaleBar(pen: Pen, unit: string, { width, height, pixel }: View): void {
  const length = roundDown(90 * pixel);
  stroke(pen, `M${width - PAD} ${height - 10}v4h${-length / pixel}v-4`, MUTED);
  write(pen, withUnit(formatNumber(length), unit), width - PAD - 3, height - 14, "right", MUTED);
}

function drawAxes(pen: Pen, flat: boolean, { camera, height }: View): void {
  const [x, y] = flat ? [PAD + 3, height - 8] : [PAD + 26, height - 34];
  const turn = camera.quaternion.clone().invert();
  AXES.forEach((name, axis) => {
    const tip = new Vector3().setComponent(axis, 1).applyQuaternion(turn);
    const shown = Math.hypot(tip.x, tip.y);
    if (shown < 0.15) return;
    stroke(pen, `M${x} ${y}l${20 * tip.x} ${-20 * tip.y}`, AXIS_COLOURS[axis], 1.5);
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

function boxAt(x: number, y: number, width: number, height: number): Box2 {
  return new Box2(new Vector2(x, y), new Vector2(x + width, y + height));
}

/** The first corner of a dot, outwards and upwards by choice, where a label covers nothing. */
function placeFor(
  [x, y]: readonly number[],
  length: number,
  taken: readonly Box2[],
  { width, height }: View,
): Box2 {
  const sides = x > width / 2 ? [x + 7, x - 7 - length] : [x - 7 - length, x + 7];
  const places = sides.flatMap((left) =>
    [y - 5 - LABEL_HEIGHT, y + 5].map((top) =>
      boxAt(Math.max(2, Math.min(width - length - 2, left)), top, length, LABEL_HEIGHT),
    ),
  );
  const isFree = (place: Box2): boolean =>
    boxAt(0, 0, width, height).containsBox(place) && !taken.some((box) => box.intersectsBox(place));
  return places.find(isFree) ?? places[0];
}

function drawMarks(pen: Pen, picture: Picture, view: View, reserved: readonly Box2[]): void {
  const marks = picture
    .marks()
    .map((mark) => ({ ...mark, dot: onScreen(mark.at, view) }))
    .filter(({ dot: [x, y] }) => x >= 0 && x <= view.width && y >= 0 && y <= view.height);
  const taken = [...reserved, ...marks.map(({ dot: [x, y] }) => boxAt(x - 4, y - 4, 8, 8))];
  const sight = view.camera.getWorldDirection(new Vector3());
  for (const { at, dot, label, value } of marks) {
    const text =
      value === undefined
        ? label
        : `${label} ${formatNumber(value, 3)}${picture.hides(at, sight) ? ", out of sight" : ""}`;
    const length = pen.measureText(text).width + 8;
    const place = placeFor(dot, length, taken, view);
    taken.push(place);
    pen.beginPath();
    pen.roundRect(place.min.x, place.min.y, length, LABEL_HEIGHT, 3);
    Object.assign(pen, { fillStyle: "#ffffffe6" }).fill();
    Object.assign(pen, { fillStyle: INK, textAlign: "left" }).fillText(
      text,
      place.min.x + 4,
      place.min.y + 12.5,
    );
    pen.beginPath();
    pen.arc(...dot, 3.5, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: "#fff", strokeStyle: INK, lineWidth: 1.5 }).fill();
    pen.stroke();
  }
}

/** `heading` tells apart scenes that stand side by side. */
export function drawOverlay(pen: Pen, picture: Picture, heading: string, view: View): void {
  const { width, height } = view;
  Object.assign(pen, { font: `12px ${SANS}`, lineJoin: "round" });
  drawStrokes(pen, picture, view);
  drawLegend(pen, picture, view);
  drawScaleBar(pen, picture.scene.lengthUnit ?? "mm", view);
  drawAxes(pen, picture.flat, view);
  const reserved = [
    boxAt(0, 0, width, heading ? 26 : 0),
    boxAt(0, height - 44, 54, 44),
    boxAt(width - 100, height - 26, 100, 26),
  ];
  drawMarks(pen, picture, view, reserved);
  pen.font = `600 13px ${SANS}`;
  write(pen, heading, PAD, 22, "left", INK, width - 2 * PAD);
}
