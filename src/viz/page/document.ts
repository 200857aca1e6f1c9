import { VERSION } from "../../study/version.ts";
import { type Content, html, Markup } from "../html.ts";
import { pack } from "../pack.ts";
import { compressed, pageAsset } from "../platform.node.ts";

/** The browser itself holds the page to its promise that it needs no network. `lab` asks its own server. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; style-src 'unsafe-inline'; img-src data: blob:; font-src data:; connect-src 'self'";

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><circle cx="8" cy="6.500" r="3" fill="#0b5c97"/><path d="M2.500 16V6.500a5.500 5.500 0 0 1 11 0V13" fill="none" stroke="#d55e00" stroke-width="2"/></svg>',
)}`;

/** Data for the viewer. In base64, no text in it can be taken for markup. */
export function embedded(data: unknown): Markup {
  const text = new Markup(compressed(pack(data)));
  return html`<script type="application/octet-stream">${text}</script>`;
}

export function documentOf(title: string, body: Content): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="generator" content="Capstan ${VERSION}">
<title>${title}</title>
<link rel="icon" href="${ICON}">
<style>${new Markup(pageAsset("page.css"))}</style>
</head>
<body>
<noscript><p class="notice">The charts and scenes of this page need JavaScript.</p></noscript>
${body}
<script>${new Markup(pageAsset("viewer.js"))}</script>
</body>
</html>
`.text;
}
