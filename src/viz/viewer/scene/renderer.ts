import { type Camera, type Object3D, WebGLRenderer } from "three";

/** Browsers allow a page few WebGL contexts, so all scenes share one and copy their pictures from it. */
let shared: WebGLRenderer | null | undefined;

function sharedRenderer(): WebGLRenderer | null {
  if (shared !== undefined) return shared;
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("webgl2", { antialias: true, alpha: false });
  shared = context && new WebGLRenderer({ canvas, context });
  shared?.setClearColor(0xffffff);
  return shared;
}

export function hasWebGl(): boolean {
  return sharedRenderer() !== null;
}

/** Draws into the top `height` pixels of a 2D canvas. */
export function render(objects: Object3D, camera: Camera, target: HTMLCanvasElement, height: number): void {
  const renderer = sharedRenderer() as WebGLRenderer;
  const source = renderer.domElement;
  if (source.width !== target.width || source.height !== height)
    renderer.setSize(target.width, height, false);
  renderer.render(objects, camera);
  target.getContext("2d")?.drawImage(source, 0, 0);
}
