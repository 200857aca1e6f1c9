/** The blocks of a CalculiX .dat file by quantity, set and time, each with its rows by node, or element and point. */
export type Dat = Map<string, Map<string, number[]>>;

export function parseDat(text: string): Dat {
  const blocks: Dat = new Map();
  let rows: Map<string, number[]> | undefined;
  for (const line of text.split("\n")) {
    const heading = /^\s*([a-z ]+?)(?: \(.*\))? for set (\S+) and time\s+(\S+)/.exec(line);
    const words = line.trim().split(/\s+/);
    if (heading) {
      rows = new Map();
      blocks.set(`${heading[1]} of ${heading[2]} at ${Number(heading[3])}`, rows);
    } else if (/^\s*[a-z]/i.test(line)) rows = undefined;
    else if (line.trim()) {
      const isLabel = (word: string): boolean => /^\d+$/.test(word);
      // Fortran drops the E from an exponent of three digits. A last L marks local axes.
      const values = words
        .filter((word) => /^-?\d\.\d/.test(word))
        .map((word) => Number(word.replace(/(\d)([+-])/, "$1E$2")));
      rows?.set(words.filter(isLabel).join(" "), values);
    }
  }
  return blocks;
}

/**
 * The largest difference in a quantity, as a share of the reference's largest value, in the worst
 * of our blocks. A block or a row that one side lacks makes it infinite.
 */
export function difference(ours: Dat, reference: Dat, quantity = "displacements"): number {
  const differences = [...ours]
    .filter(([key]) => key.startsWith(quantity))
    .map(([key, rows]) => {
      const expected = reference.get(key);
      if (expected?.size !== rows.size) return Infinity;
      let [largest, worst] = [0, 0];
      for (const [label, values] of expected) {
        for (const [k, value] of values.entries()) {
          largest = Math.max(largest, Math.abs(value));
          worst = Math.max(worst, Math.abs(value - (rows.get(label)?.[k] ?? Infinity)));
        }
      }
      return worst === 0 ? 0 : worst / largest;
    });
  return differences.length > 0 ? Math.max(...differences) : Infinity;
}
