/** Units as people write them in headers, and their factors to SI. */

export interface Unit {
  factor: number;
  /** The SI unit, spelled from the same parts. */
  si: string;
  /** What to ask, where the word has two common meanings. The factor is then 1. */
  doubt?: string;
}

const PREFIXES: Record<string, number> = {
  n: 1e-9,
  u: 1e-6,
  μ: 1e-6,
  m: 1e-3,
  c: 0.01,
  d: 0.1,
  h: 100,
  k: 1e3,
  M: 1e6,
};
const POUND_FORCE = 4.4482216152605;

/** An SI unit, and the prefixes that it is met with. */
const PREFIXED = {
  m: "uμmcdk",
  s: "nuμm",
  N: "mkM",
  Nm: "mk",
  Pa: "hkM",
  V: "uμmk",
  A: "uμm",
  W: "mk",
  J: "mk",
  Hz: "kM",
  rad: "uμm",
};

const NAMED: [si: string, factor: number, spellings: string][] = [
  ["s", 1, "sec secs second seconds sek sekunde sekunden с 秒 초"],
  ["s", 1e-3, "msec millis millisecond milliseconds millisekunden мс 毫秒 ミリ秒"],
  ["s", 1e-6, "usec μsec micros microsecond microseconds мкс"],
  ["s", 1e-9, "nsec nanosecond nanoseconds"],
  ["s", 60, "min mins minute minutes minuten мин"],
  ["s", 3600, "h hr hrs hour hours std"],
  ["s", 86_400, "d day days"],
  ["m", 1, "meter meters metre metres м"],
  ["m", 1e-2, "centimeters centimetres см"],
  ["m", 1e-3, "millimeter millimeters millimetres мм"],
  ["m", 1e-6, "micron microns"],
  ["m", 1e-9, "nanometre"],
  ["m", 0.0254, "in inch inches"],
  ["m", 0.3048, "ft foot feet"],
  ["rad", 1, "radian radians"],
  ["rad", Math.PI / 180, "deg degree degrees ° grad"],
  ["rad", 2 * Math.PI, "rev"],
  ["rad/s", Math.PI / 30, "rpm U/min r/min"],
  ["rad/s", Math.PI / 180, "dps"],
  ["m/s", 1 / 3.6, "kph kmh"],
  ["m/s", 0.44704, "mph"],
  ["m/s²", 9.80665, "gn"],
  ["kg", 1, "kg"],
  ["kg", 1e-3, "gram grams"],
  ["kg", 0.45359237, "lbm"],
  ["N", 1, "newton newtons Н"],
  ["N", 10, "daN"],
  ["N", 9.80665, "kgf"],
  ["N", POUND_FORCE, "lbf"],
  ["Nm", 1e-3, "Nmm"],
  ["Pa", 1e5, "bar"],
  ["Pa", 100, "mbar"],
  ["Pa", POUND_FORCE / 0.0254 ** 2, "psi"],
  ["V", 1, "volt volts"],
  ["K", 1, "K"],
  ["°C", 1, "°C degC"],
  ["°F", 1, "°F degF"],
  ["%", 1, "%"],
];

const DOUBTFUL: [spellings: string, doubt: string][] = [
  ["g G", '"gn" for multiples of gravity or "gram" for a mass'],
  ["mg", '"gn" or "gram", with a "scale" of 0.001'],
  ["lb lbs", '"lbf" for a force or "lbm" for a mass'],
  ["mn", '"mN" for a force or "min" for a time'],
  ["nm", '"Nm" for a torque or "nanometre" for a length'],
];

let atoms: Map<string, Unit | undefined> | undefined;

/** By spelling, and also in capitals where those leave no doubt. */
function listAtoms(): Map<string, Unit | undefined> {
  const exact = new Map<string, Unit>();
  for (const [si, prefixes] of Object.entries(PREFIXED))
    for (const prefix of ["", ...prefixes]) exact.set(prefix + si, { factor: PREFIXES[prefix] ?? 1, si });
  for (const [si, factor, spellings] of NAMED) for (const word of spellings.split(" ")) exact.set(word, { factor, si });
  for (const [spellings, doubt] of DOUBTFUL)
    for (const word of spellings.split(" ")) exact.set(word, { factor: 1, si: word, doubt });
  const capitals = new Map<string, Unit | undefined>();
  for (const [word, unit] of exact) {
    const key = word.toUpperCase();
    // A lone capital is more often the name of a quantity, such as H or D.
    if (word.length > 1 || unit.factor === 1) capitals.set(key, capitals.has(key) ? undefined : unit);
  }
  return new Map([...capitals, ...exact]);
}

function atomOf(word: string): Unit | undefined {
  atoms ??= listAtoms();
  return atoms.get(word) ?? atoms.get(word.toUpperCase());
}

/** Undefined for what is no unit, or an unknown one. */
export function unitOf(written: string): Unit | undefined {
  if (written.length > 24) return undefined;
  const text = written
    .normalize("NFKC")
    .replace("−", "-")
    .replace(/^(deg(?:rees?)?|°) ([CF])$/i, "°$2")
    .replace(/^ms(?=\^?-[12]$)/, "m s")
    .replace(/ ?\/ ?/g, "/")
    .trim();
  return atomOf(text) ?? compound(text);
}

/** Such as km/h, N·mm, m s^-2 and 1/min. */
function compound(text: string): Unit | undefined {
  let factor = 1;
  let si = "";
  for (const [index, part] of text.split(/(?=[/*·⋅. ])/).entries()) {
    const [, joint, word, power] = /^([/*·⋅. ]?)(\D+?|1)(?:\^?(-?[1-4]))?$/.exec(part) ?? [];
    const atom = word === "1" && text.startsWith("1/") ? { factor: 1, si: "1" } : word && atomOf(word);
    if (!atom || "doubt" in atom || (index === 0 && joint)) return undefined;
    factor *= atom.factor ** (Number(power ?? 1) * (joint === "/" ? -1 : 1));
    si += `${joint && joint !== "/" ? "·" : joint}${atom.si}${power === "2" ? "²" : power ? `^${power}` : ""}`;
  }
  return { factor, si };
}

/** Dividing by 1000 gives the number that the file would have had in SI; multiplying by 0.001 may not. */
export function scaled(values: Float64Array, factor: number): Float64Array {
  if (factor === 1) return values;
  const divisor = Math.round(1 / factor);
  return Math.abs(divisor * factor - 1) < 1e-15 ? values.map((x) => x / divisor) : values.map((x) => x * factor);
}
