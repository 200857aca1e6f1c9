import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

/** A top-level declaration in one of the .d.ts files that the compiler wrote. */
interface Declaration {
  readonly name: string;
  readonly file: string;
  readonly comment: string;
  readonly code: string;
}

/** Each section's title and the paths of its files. A declaration goes to the first that matches. */
const SECTIONS: readonly (readonly [string, RegExp])[] = [
  ["Problems and solutions", /^fem\/(\w+\.|nonlinear|results)/],
  ["Materials", /^fem\/materials/],
  ["Constraints and loads", /^fem\/(constraints|loads)/],
  ["Contact", /^fem/],
  ["Meshes", /^mesh/],
  ["Files", /^io/],
  ["Solvers", /^sparse/],
  ["Scenes, charts and pages", /^(viz|study\/scene)/],
  ["Models and studies", /^study/],
  ["Errors and progress", /^/],
];

const INTRODUCTION = `# The public API

Everything here is imported from \`capstan-fem\`. [The tutorial](tutorial.md) and [examples/](../examples) show it in use.
A type marked "not exported" is listed because an export refers to it.

\`npm run docs\` writes this page from the declarations and their comments.`;

const DECLARATION =
  /^(?:\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\n)?(?:export )?(?:declare )?((?:abstract )?(?:function|class|const|interface|type) (\w+).*(?:\n[ }\])>].*)*)/gm;

const declarationFile = (from: string, specifier: string): string =>
  join(dirname(from), specifier.replace(/\.[jt]s$/, ".d.ts"));

/** The `{ names } from "file"` of a file's imports or exports. */
function linksOf(file: string, keyword: "import" | "export"): { names?: string[]; target: string }[] {
  const pattern = new RegExp(`^${keyword} (?:type )?(?:\\*|\\{(.*)\\}) from "(\\..*)"`, "gm");
  return [...readFileSync(file, "utf8").matchAll(pattern)].map(([, list, specifier]) => ({
    names: list?.replace(/\btype /g, "").match(/\w+/g) ?? undefined,
    target: declarationFile(file, specifier),
  }));
}

function declaredIn(file: string): (Declaration & { exported: boolean })[] {
  return [...readFileSync(file, "utf8").matchAll(DECLARATION)].map(([whole, comment = "", code, name]) => ({
    name,
    file,
    comment: comment.replace(/^\s*\* ?/gm, "").trim(),
    code: code
      .replace(/^ *(#private;|private .*)\n/gm, "")
      .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2))
      .replace(/\breadonly (?=\w+\??:)/g, "")
      .replace(/import\("[^"]*"\)\./g, ""),
    exported: /^export /m.test(whole),
  }));
}

function linked(file: string, keyword: "import" | "export"): Declaration[] {
  return linksOf(file, keyword).flatMap(({ names, target }) =>
    exportsOf(target).filter(({ name }) => names?.includes(name) ?? true),
  );
}

function exportsOf(file: string): Declaration[] {
  return [...linked(file, "export"), ...declaredIn(file).filter(({ exported }) => exported)];
}

/** Unexported types that a caller fills in or reads: base interfaces, options, and the members of unions. */
function supporting({ file, code }: Declaration): Declaration[] {
  const bare = code.replace(/\/\*\*.*?\*\//gs, "");
  const [head] = bare.split("\n");
  const wanted = (name: string): boolean =>
    new RegExp(`\\b${name}\\b`).test(
      /(Options|Report|Declaration|Range|Limit|Parameter)$/.test(name) ? bare : head,
    );
  return [...declaredIn(file), ...linked(file, "import")].filter(
    ({ name, code }) => /^(interface|type)/.test(code) && wanted(name),
  );
}

/** The reference of all that `folder`/index.d.ts exports. */
export function apiReference(folder: string): string {
  const keyOf = ({ file, code }: Declaration): string => `${file} ${code}`;
  const exported = new Map(exportsOf(join(folder, "index.d.ts")).map((item) => [keyOf(item), item]));
  const all = new Map(exported);
  for (const item of all.values())
    for (const other of supporting(item)) if (!all.has(keyOf(other))) all.set(keyOf(other), other);

  const titleOf = ({ file }: Declaration): string | undefined =>
    SECTIONS.find(([, paths]) => paths.test(relative(folder, file).replaceAll("\\", "/")))?.[0];
  const isValue = ({ code }: Declaration): boolean => /^(function|const|class)/.test(code);
  const sections = SECTIONS.map(([title]) => ({
    title,
    items: [...all.values()]
      .filter((item) => titleOf(item) === title)
      .sort((a, b) => Number(isValue(b)) - Number(isValue(a)) || a.name.localeCompare(b.name, "en")),
  }));
  const contents = sections.map(({ title, items }) => {
    const anchor = title.toLowerCase().replace(/,/g, "").replaceAll(" ", "-");
    return `| [${title}](#${anchor}) | ${[...new Set(items.filter(isValue).map(({ name }) => `\`${name}\``))].join(", ")} |`;
  });
  const entry = (item: Declaration): string =>
    [
      `### \`${item.name}\`${exported.has(keyOf(item)) ? "" : " (not exported)"}`,
      item.comment,
      `\`\`\`ts\n${item.code}\n\`\`\``,
    ]
      .filter(Boolean)
      .join("\n\n");
  const body = sections.flatMap(({ title, items }) => [`## ${title}`, ...items.map(entry)]);
  return `${[INTRODUCTION, ["| Section | Functions and classes |", "|---|---|", ...contents].join("\n"), ...body].join("\n\n")}\n`;
}
