import { html, type Markup } from "../html.ts";
import { prose } from "../prose.ts";

function sentence(text: string): Markup {
  return prose(/[.?!]$/.test(text) ? text : `${text}.`);
}

export function captionOf(items: readonly { title: string; caption?: string }[]): Markup {
  const parts = items.map(({ title, caption }, i) => {
    const letter = items.length > 1 && `(${String.fromCharCode(97 + i)}) `;
    const repeated = items.slice(i + 1).some((later) => later.caption === caption);
    return html`<b>${letter}${sentence(title)}</b> ${!repeated && prose(caption)} `;
  });
  return html`<figcaption>${parts}</figcaption>`;
}
