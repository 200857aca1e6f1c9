import { Box3, MOUSE, OrthographicCamera, type Ray, Raycaster, TOUCH, Vector2, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { AXES, deformed } from "../../geometry/body.ts";
import type { Picture } from "./picture.ts";
import { vectorOf } from "./props.ts";

const MARGIN = 1.14;
const MARGIN_UNDER_HEADING = 1.22;
/** A view is fitted to about this many nodes in this many frames. */
const FIT_NODES = 20_000;
const FIT_FRAMES = 6;
const KEY_TURN = Math.PI / 24;
const KEY_PIXELS = 24;
const KEY_ZOOM = 1.2;
const ARROWS: Record<string, number[]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function directionsOf({ scene: { view, axisymmetric }, flat }: Picture): { from: Vector3; up: Vector3 } {
  const axis = flat ? 1 : AXES.indexOf(view?.up ?? "y");
  const oblique = axisymmetric
    ? [0.7, 0.6, 1]
    : [
        [0.6, 1, 0.7],
        [0.7, 0.6, 1],
        [0.7, -1, 0.6],
      ][axis];
  const from = vectorOf(flat ? [0, 0, 1] : (view?.from ?? oblique)).normalize();
  const up = new Vector3().setComponent(axis, 1);
  // Looking straight along the axis that should point up, take the next one.
  return { from, up: Math.abs(from.dot(up)) > 0.9999 ? new Vector3().setComponent((axis + 2) % 3, 1) : up };
}

/** The box, in the camera's own axes, that holds a picture at rest and in its frames. */
function extentOf(picture: Picture, origin: Vector3, camera: OrthographicCamera): Box3 {
  const { body, scene, magnification, box } = picture;
  const turn = camera.quaternion.clone().invert();
  const [extent, point] = [new Box3(), new Vector3()];
  const seen = (at: Vector3): Vector3 => at.sub(origin).applyQuaternion(turn);
  if (scene.focus)
    return extent.expandByPoint(seen(vectorOf(scene.focus.centre))).expandByScalar(scene.focus.radius);
  const every = Math.ceil(scene.frames.length / FIT_FRAMES);
  for (const frame of scene.frames.filter((_, i, all) => (all.length - 1 - i) % every === 0)) {
    const points = deformed(body, frame.displacement, magnification);
    const stride = 3 * (Math.ceil(points.length / (3 * FIT_NODES)) | 1);
    for (let i = 0; i < points.length; i += stride) extent.expandByPoint(seen(point.fromArray(points, i)));
    for (const shape of frame.shapes ?? []) {
      if (shape.kind === "plane" || shape.radius > box.diagonal / 2 || !picture.flat) continue;
      extent.union(new Box3().expandByPoint(seen(vectorOf(shape.centre))).expandByScalar(shape.radius));
    }
  }
  return extent;
}

/** The one camera of a figure's scenes. It is orthographic, so that one scale bar holds everywhere. */
export class Eye {
  readonly camera = new OrthographicCamera();
  /** Whether the reader has moved it since it was fitted. */
  moved = false;
  private readonly target = new Vector3();
  private readonly half = new Vector2(1, 1);
  private controls: OrbitControls[] = [];
  private flat = true;

  /** Frames the pictures, and lets a pointer on any of `surfaces` move the view. */
  fit(
    pictures: readonly Picture[],
    origin: readonly number[],
    surfaces: readonly HTMLElement[],
    onChange: () => void,
  ): void {
    const { camera, target } = this;
    const { from, up } = directionsOf(pictures[0]);
    camera.up.copy(up);
    camera.position.copy(from);
    camera.lookAt(0, 0, 0);
    const extent = new Box3();
    for (const picture of pictures) extent.union(extentOf(picture, vectorOf(origin), camera));
    const size = extent.getSize(new Vector3());
    const reach = 2 * Math.max(size.length(), ...pictures.map(({ box }) => box.diagonal));
    this.half
      .set(size.x, size.y)
      .multiply(new Vector2(MARGIN, pictures.length > 1 ? MARGIN_UNDER_HEADING : MARGIN))
      .divideScalar(2)
      .addScalar(1e-3 * size.length() || 1);
    extent.getCenter(target).applyQuaternion(camera.quaternion);
    camera.position.copy(target).addScaledVector(from, reach);
    Object.assign(camera, { near: 0, far: 2 * reach, zoom: 1 });
    this.flat = pictures[0].flat;
    this.release();
    this.controls = surfaces.map((surface) => this.controlsOn(surface, onChange));
    this.moved = false;
  }

  release(): void {
    for (const controls of this.controls) controls.dispose();
  }

  /** Shapes the view to a picture's size, and returns the length of a pixel. */
  frame(width: number, height: number): number {
    const pixel = 2 * Math.max(this.half.x / width, this.half.y / height);
    const [x, y] = [(pixel * width) / 2, (pixel * height) / 2];
    Object.assign(this.camera, { left: -x, right: x, top: y, bottom: -y }).updateProjectionMatrix();
    this.camera.updateMatrixWorld();
    return pixel / this.camera.zoom;
  }

  /** The ray through a point given in shares of the picture, from its top left corner. */
  rayAt(across: number, down: number): Ray {
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2(2 * across - 1, 1 - 2 * down), this.camera);
    return caster.ray;
  }

  /** Arrows turn the view, or move it with Shift or in a drawing; + and − zoom. Says if the key was one of those. */
  press({ key, shiftKey }: KeyboardEvent): boolean {
    const [controls] = this.controls;
    if (Object.hasOwn(ARROWS, key)) {
      const [x, y] = ARROWS[key];
      if (shiftKey || this.flat) controls.pan(KEY_PIXELS * x, KEY_PIXELS * y);
      else if (x !== 0) controls.rotateLeft(-KEY_TURN * x);
      else controls.rotateUp(-KEY_TURN * y);
    } else if (key === "+" || key === "=") controls.dollyIn(1 / KEY_ZOOM);
    else if (key === "-") controls.dollyIn(KEY_ZOOM);
    else return false;
    return true;
  }

  private controlsOn(surface: HTMLElement, onChange: () => void): OrbitControls {
    const controls = new OrbitControls(this.camera, surface);
    controls.target = this.target;
    controls.zoomToCursor = true;
    controls.enableRotate = !this.flat;
    controls.mouseButtons.LEFT = this.flat ? MOUSE.PAN : MOUSE.ROTATE;
    controls.touches.ONE = this.flat ? TOUCH.PAN : TOUCH.ROTATE;
    // The style sheet decides when a finger moves the view and when it scrolls the page.
    surface.style.touchAction = "";
    controls.update();
    controls.addEventListener("change", () => {
      this.moved = true;
      onChange();
    });
    return controls;
  }
}
