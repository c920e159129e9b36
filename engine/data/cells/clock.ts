/** Dates and times of day. No time zone of this computer's has any bearing on them. */

export interface Clock {
  /** Days since 1970 for each of `DATE_ORDERS`, and NaN where that order gives no date. */
  days?: readonly number[];
  /** Since midnight, less the offset from UTC. Absent for a bare date. */
  seconds?: number;
  /** Two numbers alone, as in 12:30, which `seconds` takes for minutes and seconds. */
  pair?: "whole" | "fractional";
}

const LONGEST = 60;
const TIME =
  /(?:^|[T\s,_-])(\d{1,4}):(\d\d?)(?::(\d\d?))?(?:[.,:](\d+))?\s?(?:([ap])\.?m\.?)?\s?([a-z]{1,4})?\s?(?:([+-])(\d\d?):?(\d\d)?)?$/i;
const COMPACT = /^(\d{8})[T_ -](\d\d)(\d\d)(\d\d)(?=$|[.,Z+-])/;
/** As in Finland and Denmark. Alone and without a fraction, it could be a date. */
const DOTTED = /(?:(?<=\d )|^(?=\d\d?\.\d\d\.\d\d[.,]\d))(\d\d?)\.(\d\d)\.(\d\d)(?=$|[.,]\d)/;
const ZONES: Record<string, number> = {
  Z: 0,
  UTC: 0,
  GMT: 0,
  UHR: 0,
  BST: 1,
  CET: 1,
  MEZ: 1,
  CEST: 2,
  MESZ: 2,
  EET: 2,
  EEST: 3,
  JST: 9,
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};
/** How each month starts in English, German, French, Spanish, Italian and Dutch. */
const MONTHS =
  "jan|ene|gen f[eé][bv] m[aä]r|mrz|mrt|maa a[pvb]r ma[yig]|mei jun|juin|giu jul|juil|lug aug|ao[uû]|ago se[pt] o[ckt]t nov d[eéi][cz]"
    .split(" ")
    .map((start) => new RegExp(`^(${start})`, "i"));

export function parseClock(written: string): Clock | undefined {
  if (written.length > LONGEST) return undefined;
  const text = written.includes(":") ? written : written.replace(COMPACT, "$1 $2:$3:$4").replace(DOTTED, "$1:$2:$3");
  const time = TIME.exec(text);
  if (!time) {
    const days = /^\d+$|day/.test(text) ? undefined : daysOf(text);
    return days && { days };
  }
  const [, first, second, third, fraction, half, zone, sign, zoneHours, zoneMinutes] = time;
  const days = time.index > 0 ? daysOf(text.slice(0, time.index)) : undefined;
  const named = zone === undefined ? 0 : ZONES[zone.toUpperCase()];
  if ((time.index > 0 && !days) || named === undefined || +second > 59 || +third > 60) return undefined;
  const part = fraction === undefined ? 0 : Number(fraction) / 10 ** fraction.length;
  const direction = text[0] === "-" ? -1 : 1;
  if (third === undefined && !days && !half && !zone)
    return { seconds: direction * (60 * +first + +second + part), pair: fraction ? "fractional" : "whole" };
  if ((third === undefined && fraction) || (half && +first > 12)) return undefined;
  const hours = half ? (+first % 12) + (/p/i.test(half) ? 12 : 0) : +first;
  const offset = 3600 * named + (sign ? (sign === "-" ? -60 : 60) * (60 * +zoneHours + +(zoneMinutes ?? 0)) : 0);
  return { days, seconds: direction * (3600 * hours + 60 * +second + +(third ?? 0) - offset + part) };
}

/** Row after row has the same date, and gets the same array for it. */
let last: { text: string; days?: readonly number[] } = { text: "" };

function daysOf(text: string): readonly number[] | undefined {
  if (text !== last.text) {
    const days = readDate(text.replace(/^\p{L}{2,10}\.?, |[\s,]+$/gu, ""));
    last = { text, days: days?.some(Number.isFinite) ? days : undefined };
  }
  return last.days;
}

function readDate(text: string): number[] | undefined {
  const certain = (days: number): number[] => [days, days, days];
  const elapsed = /^(\d+) days?$/.exec(text);
  if (elapsed) return certain(+elapsed[1]);
  const iso = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (iso) return certain(dayOf(iso[1], +iso[2], iso[3]));
  const [, a, joint, b, c] = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text) ?? [];
  if (joint === ".") return certain(dayOf(c, +b, a));
  if (joint) return [dayOf(c, +b, a), dayOf(c, +a, b), a.length === 2 && c.length === 2 ? dayOf(a, +b, c) : NaN];
  const { day, month, year } =
    (
      /^(?<day>\d\d?)\.?[-/ ]?(?<month>\p{L}{3,10})\.?[-/ ]?(?<year>\d{4}|\d\d)$/u.exec(text) ??
      /^(?<month>\p{L}{3,10})\.?[-/ ](?<day>\d\d?),?[-/ ](?<year>\d{4})$/u.exec(text) ??
      /^(?<year>\d{4})[-/ ](?<month>\p{L}{3,10})[-/ ](?<day>\d\d?)$/u.exec(text)
    )?.groups ?? {};
  return month ? certain(dayOf(year, MONTHS.findIndex((start) => start.test(month)) + 1, day)) : undefined;
}

function dayOf(year: string, month: number, day: string): number {
  const fullYear = year.length > 2 ? +year : +year + (+year < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, month - 1, +day));
  return date.getUTCMonth() === month - 1 ? date.getTime() / 86_400_000 : NaN;
}
