/** Drawing flat over a picture, in CSS pixels. */
import type { Camera, Vector3 } from "three";
import { INK } from "../../colours.ts";

/** The margin of all that is written over a picture. */
export const PAD = 14;

export type Pen = CanvasRenderingContext2D;

export interface View {
  readonly camera: Camera;
  /** Of the picture without its legend. */
  readonly width: number;
  readonly height: number;
  /** The length of a pixel in the scene. */
  readonly pixel: number;
}

export function onScreen(point: Vector3, { camera, width, height }: View): [x: number, y: number] {
  const { x, y } = point.clone().project(camera);
  return [((x + 1) * width) / 2, ((1 - y) * height) / 2];
}

/** Text in a white halo, narrowed if it is longer than `room`. */
export function write(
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

/** Strokes an SVG path. */
export function stroke(pen: Pen, path: string, colour: string, width = 1): void {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke(new Path2D(path));
}
