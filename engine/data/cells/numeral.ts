/** Numbers as they are written around the world. */
import { unitOf } from "../units.ts";

export interface Numeral {
  value: number;
  /** The decimal mark that it shows. */
  mark?: "." | ",";
  /** As in 1,234, the mark may separate thousands instead. `value` takes it for the decimal mark. */
  isDoubtful: boolean;
  unit?: string;
}

const LONGEST = 80;
const POWERS = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const [PLUS, COMMA, MINUS, POINT, DIGIT_0, DIGIT_9, LETTER_E] = [43, 44, 45, 46, 48, 57, 101];

const DRESSED = /^(\(?)([+-]?) ?([\d.,](?:[\d.,]|[' ](?=\d{3}))*)(?:[ed]([+-]?\d+))?(\)?)(-?) ?(.*)$/i;
const GROUPED = /^([1-9]\d{0,2}([.,' ])(?:\d{2,3}\2)*\d{3})(?:([.,])(\d*))?$/;

export function parseNumeral(text: string): Numeral | undefined {
  return text.length > LONGEST ? undefined : (plain(text) ?? dressed(text));
}

function plain(text: string): Numeral | undefined {
  const sign = text.charCodeAt(0);
  const first = sign === MINUS || sign === PLUS ? 1 : 0;
  let [whole, markAt, end] = [0, -1, first];
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code >= DIGIT_0 && code <= DIGIT_9) whole = whole * 10 + (code - DIGIT_0);
    else if ((code === POINT || code === COMMA) && markAt < 0) markAt = end;
    else break;
  }
  const digits = end - first - (markAt < 0 ? 0 : 1);
  const hasExponent = end < text.length;
  if (digits === 0 || (hasExponent && (text.charCodeAt(end) | 32) !== LETTER_E)) return undefined;
  const mark = markAt < 0 ? undefined : text.charCodeAt(markAt) === COMMA ? "," : ".";
  const decimals = markAt < 0 ? 0 : end - markAt - 1;
  if (mark === "," && decimals === 0) return undefined;
  // Up to 15 digits both numbers are exact, so their quotient is rounded correctly.
  const value =
    hasExponent || digits > 15
      ? Number(mark === "," ? text.replace(",", ".") : text)
      : (sign === MINUS ? -whole : whole) / POWERS[decimals];
  const mayBeGrouped = decimals === 3 && digits > 3 && digits <= 6 && text.charCodeAt(first) !== DIGIT_0;
  return Number.isFinite(value) ? { value, mark, isDoubtful: mayBeGrouped && !hasExponent } : undefined;
}

/** With separators of thousands, another way to write the sign or the exponent, or a unit. */
function dressed(written: string): Numeral | undefined {
  if (!/\p{Nd}/u.test(written)) return undefined;
  const text = written
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace("٫", ".")
    .replace(/[−–‒]/g, "-")
    .replace(/\s/g, " ")
    .replace(/’/g, "'")
    .replace(/^="(.*)"$|^'([^']*)'?$/, "$1$2")
    .replace(/\p{Cf}| +#.*$/gu, "");
  const [, open, sign, body, exponent, close, minus, unit] = DRESSED.exec(text) ?? [];
  if (!body || open.length !== close.length || (open + sign + minus).length > 1) return undefined;
  if (unit && !unitOf(unit)) return undefined;
  const ending = exponent ? `e${exponent}` : "";
  const numeral = plain(body + ending) ?? grouped(body, ending);
  return (
    numeral && {
      ...numeral,
      value: open || minus || sign === "-" ? -numeral.value : numeral.value,
      unit: unit || undefined,
    }
  );
}

function grouped(body: string, ending: string): Numeral | undefined {
  const [, whole, separator, decimal, fraction = ""] = GROUPED.exec(body) ?? [];
  // Pairs of digits are India's, which has commas between them. With points they would be a date or an address.
  if (!whole || separator === decimal || (separator !== "," && /\D\d\d\D/.test(whole))) return undefined;
  const value = Number(`${whole.replace(/\D/g, "")}.${fraction}${ending}`);
  const mark = (decimal as Numeral["mark"]) ?? (separator === "." ? "," : separator === "," ? "." : undefined);
  return Number.isFinite(value) ? { value, mark, isDoubtful: false } : undefined;
}
