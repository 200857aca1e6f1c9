/** A unit as a multiple of N, mm, s, degrees and kelvins, with the power of each. */
interface Unit {
  readonly factor: number;
  readonly powers: readonly number[];
}

const ONE: Unit = { factor: 1, powers: [0, 0, 0, 0, 0] };
const FORCE = [1, 0, 0, 0, 0];
const LENGTH = [0, 1, 0, 0, 0];
const TIME = [0, 0, 1, 0, 0];
const ANGLE = [0, 0, 0, 1, 0];
const TEMPERATURE = [0, 0, 0, 0, 1];
const STRESS = [1, -2, 0, 0, 0];
const MASS = [1, -1, 2, 0, 0];
const ENERGY = [1, 1, 0, 0, 0];
const POWER = [1, 1, -1, 0, 0];
const FREQUENCY = [0, 0, -1, 0, 0];

/** Spellings (Latin, Ukrainian and Russian), factor and dimension. */
const SYMBOLS: readonly (readonly [string, number, readonly number[]])[] = [
  ["% percent", 0.01, ONE.powers],
  ["um µm μm мкм", 1e-3, LENGTH],
  ["mm мм", 1, LENGTH],
  ["cm см", 10, LENGTH],
  ["m м", 1e3, LENGTH],
  ["km км", 1e6, LENGTH],
  ["in", 25.4, LENGTH],
  ["ft", 304.8, LENGTH],
  ["mN мН", 1e-3, FORCE],
  ["N Н", 1, FORCE],
  ["daN даН", 10, FORCE],
  ["kN кН", 1e3, FORCE],
  ["MN МН", 1e6, FORCE],
  ["kgf кгс", 9.80665, FORCE],
  ["tf тс", 9806.65, FORCE],
  ["lbf", 4.4482216152605, FORCE],
  ["Pa Па", 1e-6, STRESS],
  ["kPa кПа", 1e-3, STRESS],
  ["MPa МПа", 1, STRESS],
  ["GPa ГПа", 1e3, STRESS],
  ["bar бар", 0.1, STRESS],
  ["psi", 4.4482216152605 / 25.4 ** 2, STRESS],
  ["g г", 1e-6, MASS],
  ["kg кг", 1e-3, MASS],
  ["t т", 1, MASS],
  ["ms мс", 1e-3, TIME],
  ["s с", 1, TIME],
  ["min мин хв", 60, TIME],
  ["h ч год", 3600, TIME],
  ["Hz Гц", 1, FREQUENCY],
  ["kHz кГц", 1e3, FREQUENCY],
  ["deg ° º degree degrees град", 1, ANGLE],
  ["rad рад", 180 / Math.PI, ANGLE],
  ["mrad мрад", 0.18 / Math.PI, ANGLE],
  ["K К", 1, TEMPERATURE],
  ["Nmm Нмм", 1, ENERGY],
  ["J Дж Nm Нм", 1e3, ENERGY],
  ["kJ кДж kNm кНм", 1e6, ENERGY],
  ["W Вт", 1e3, POWER],
  ["kW кВт", 1e6, POWER],
];

const UNITS = new Map(
  SYMBOLS.flatMap(([spellings, factor, powers]) =>
    spellings.split(" ").map((symbol): [string, Unit] => [symbol, { factor, powers }]),
  ),
);

/** Another letter case is accepted unless it leaves a choice, as "mn" does between mN and MN. */
function symbolOf(symbol: string): Unit | undefined {
  const exact = UNITS.get(symbol);
  if (exact) return exact;
  const alike = [...UNITS].filter(([known]) => known.toLowerCase() === symbol.toLowerCase());
  return alike.length === 1 ? alike[0][1] : undefined;
}

/** Reads products and quotients such as "N/mm²", "kN·m" and "m/s^2". All that follows a "/" divides. */
function parseUnit(text: string): Unit | undefined {
  const plain = text.replace(/[⁻¹²³⁴]/g, (mark) => "-1234"["⁻¹²³⁴".indexOf(mark)]).replace(/[()^]/g, "");
  let unit = ONE;
  for (const [side, product] of plain.split("/").entries()) {
    for (const term of product.split(/[\s*·⋅.]+/).filter((part) => part !== "" && part !== "1")) {
      const [, symbol, power = "1"] = /^(.*?)(-?\d)?$/.exec(term) ?? [];
      const base = symbolOf(symbol);
      if (!base) return undefined;
      const exponent = Number(power) * (side === 0 ? 1 : -1);
      unit = {
        factor: unit.factor * base.factor ** exponent,
        powers: unit.powers.map((sum, i) => sum + base.powers[i] * exponent),
      };
    }
  }
  return unit;
}

/** The same quantity in another unit, or the reason why there is none. */
export function convertUnit(value: number, from: string, to: string): number | { readonly problem: string } {
  if (from === to) return value;
  const [source, target] = [parseUnit(from), parseUnit(to)];
  const wanted = to === "" ? "a pure number" : `a value in ${to}`;
  if (!source) return { problem: `"${from}" is not a known unit; give ${wanted}` };
  if (!target || source.powers.some((power, i) => power !== target.powers[i])) {
    return { problem: `${from} has the wrong dimension; give ${wanted}` };
  }
  // Rounded so that 0.912 m is exactly the number 912.
  return Number(((value * source.factor) / target.factor).toPrecision(15));
}

const QUANTITY =
  /^([+-]?(?:\d{1,3}(?:[ '’]\d{3})+(?!\d)|\d+|(?=[.,]\d))(?:[.,]\d*)?(?:[ed][+-]?\d+)?) ?([^\d.,].*|1\/.+)?$/i;

/** Splits "16,2 kN" into its number and its unit. A comma is a decimal mark; spaces may group digits. */
export function splitQuantity(text: string): { value: number; unit?: string } | undefined {
  const match = QUANTITY.exec(text.trim().replace(/\s+/g, " ").replace(/[−–]/g, "-"));
  if (!match) return undefined;
  const value = Number(match[1].replace(/[ '’]/g, "").replace(",", ".").replace(/d/i, "e"));
  return { value, unit: match[2]?.trim() || undefined };
}

/** A heading such as "pitch [mm]". */
export function columnHeading(name: string, unit = ""): string {
  return unit === "" ? name : `${name} [${unit}]`;
}

export function isUnit(text: string): boolean {
  return parseUnit(text) !== undefined;
}
