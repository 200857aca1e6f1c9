import { type Content, html, type Markup } from "./html.ts";

/** A lone letter with a subscript, as in σ_max or T_{1,2}. A name such as STEEL_PART is left alone. */
const SUBSCRIPT =
  /(?<![\p{L}\p{N}_]{2}|[A-Za-z_])(\p{L})_(?:\{([^{}]{1,20})\}|([\p{L}\p{N}]{1,8})(?![\p{L}\p{N}_]))/gu;

function withSubscripts(text: string, lowered: (subscript: string) => Markup): Content[] {
  const pieces: Content[] = [];
  let from = 0;
  for (const match of text.matchAll(SUBSCRIPT)) {
    pieces.push(text.slice(from, match.index), match[1], lowered(match[2] ?? match[3]));
    from = match.index + match[0].length;
  }
  return [...pieces, text.slice(from)];
}

/** A model's words with their subscripts and `code` set. All else stays text. */
export function prose(text = ""): Markup {
  const pieces = text
    .split(/`([^`]+)`/)
    .map((piece, i) =>
      i % 2 === 1 ? html`<code>${piece}</code>` : withSubscripts(piece, (low) => html`<sub>${low}</sub>`),
    );
  return html`${pieces}`;
}

export function svgProse(text: string): Markup {
  return html`${withSubscripts(text, (low) => html`<tspan baseline-shift="-3" font-size="9.5">${low}</tspan>`)}`;
}
