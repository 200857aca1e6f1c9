import type { Markup } from "../html.ts";
import { unpack } from "../pack.ts";

export function elementOf<T extends Element = HTMLElement>(markup: Markup): T {
  const template = document.createElement("template");
  template.innerHTML = markup.text;
  return document.adoptNode(template.content.firstElementChild as T);
}

/** An element that the page is known to hold. */
export function find<T extends Element = HTMLElement>(within: ParentNode, selector: string): T {
  return within.querySelector(selector) as T;
}

/** The data that `embedded` wrote as a child of an element. */
export async function dataIn<T>(parent: Element): Promise<T> {
  const text = atob(find(parent, ':scope > script[type="application/octet-stream"]').textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return unpack(new Uint8Array(await new Response(stream).arrayBuffer()));
}

/** Saves a file named after a title. */
export function download(title: string, extension: string, content: Blob): void {
  const link = document.createElement("a");
  const stem = title
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join("-")
    .slice(0, 80);
  link.download = `${stem || "figure"}.${extension}`;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Shows a note beside a point of its parent, on whichever side has room. With no text it hides. */
export function showReading(reading: HTMLElement, text?: string, x = 0, y = 0): void {
  reading.hidden = text === undefined;
  if (text === undefined) return;
  reading.textContent = text;
  const room = (reading.parentElement as HTMLElement).clientWidth;
  const { offsetWidth: width, offsetHeight: height } = reading;
  reading.style.left = `${Math.max(0, x + 14 + width > room ? x - 14 - width : x + 14)}px`;
  reading.style.top = `${y > height + 10 ? y - height - 10 : y + 16}px`;
}
