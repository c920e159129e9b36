import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import type { Params } from "../../block.ts";
import { imported } from "../testing/files.ts";

const T = [0, 0.02, 0.04, 0.065, 1.25, 12];
const Y = [1.32, -0.5, 1234.5, 0, -2345.25, 7];
const BY_POSITION = { time: 1, column: 2 };

const rows = (line: (t: number, y: number, row: number) => string): string =>
  T.map((t, row) => `${line(t, Y[row], row)}\n`).join("");
const comma = (value: number): string => String(value).replace(".", ",");
const local = (value: number, locale: string): string => value.toLocaleString(locale);
const right = (value: unknown, width = 10): string => String(value).padStart(width);
const left = (value: unknown, width = 10): string => String(value).padEnd(width);
const iso = (t: number, start = "2024-03-01T14:03:07.250Z"): string =>
  new Date(Date.parse(start) + 1000 * t).toISOString();
const clock = (t: number, start?: string): string => iso(t, start).slice(11, 23);
const MIDNIGHT = "2024-03-01T23:59:59.970Z";
const BODY = rows((t, y) => `${t},${y}`);
const CLEAN = `t,y\n${BODY}`;
const TABS = CLEAN.replaceAll(",", "\t");
const GERMAN = rows((t, y) => `${comma(t)};${comma(y)}`);
const after = (line: number, extra: string, text = CLEAN): string =>
  text.split("\n").toSpliced(line, 0, extra).join("\n");

const ORDINARY: Record<string, string | Uint8Array | [string | Uint8Array, Params]> = {
  "a clean file": CLEAN,
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16 with tabs": iconv.encode(TABS, "utf16le", { addBOM: true }),
  "big-endian UTF-16 without a mark": iconv.encode(CLEAN, "utf16be"),
  "UTF-32": iconv.encode(CLEAN, "utf32le", { addBOM: true }),
  ...Object.fromEntries(
    Object.entries({
      cp1252: "Höhe",
      cp1250: "Výška",
      cp1251: "Высота",
      shiftjis: "変位表",
      gbk: "位移",
      euckr: "높이",
      macintosh: "Höhe",
      cp850: "Höhe",
      cp1254: "Yükseklik ş",
    }).map(([page, name]) => [
      `the code page ${page}`,
      [iconv.encode(`t;${name}\n${GERMAN}`, page), { time: "t", column: name }],
    ]),
  ),
  "a stray byte in UTF-8": [
    Buffer.concat([Buffer.from("Pr\xfcfung\n", "latin1"), Buffer.from(`t,Höhe\n${BODY}`)]),
    { column: "höhe" },
  ],
  "accents as separate characters": [`t,${"Höhe".normalize("NFD")}\n${BODY}`, { column: "HÖHE" }],
  "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
  "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
  "doubled carriage returns": CLEAN.replaceAll("\n", "\r\r\n"),
  "no last line end": CLEAN.trim(),
  "padding after the data": `${CLEAN}\x1a${"\0".repeat(900)}`,
  "empty rows": after(3, "  \n,\n", `\n\n${CLEAN},\n,,\n\n`),
  "semicolons and decimal commas": `t;y;\n${GERMAN}`,
  "semicolons and decimal points": CLEAN.replaceAll(",", ";"),
  "tabs and decimal commas": `t\ty\n${GERMAN.replaceAll(";", "\t")}`,
  "spaces and decimal commas": `t y\n${GERMAN.replaceAll(";", " ")}`,
  "spaces and decimal commas without a header": [GERMAN.replaceAll(";", " "), BY_POSITION],
  "decimal commas in quotes": `"t","y"\n${rows((t, y) => `"${comma(t)}","${comma(y)}"`)}`,
  "one mark in each column": `t;y\n${rows((t, y) => `${t};${comma(y)}`)}`,
  "commas in the header and semicolons between": [
    `Время, с;Высота, м\n${GERMAN}`,
    { time: "время", column: "Высота, м" },
  ],
  "spaces around the commas": CLEAN.replaceAll(",", " , "),
  "a line that names the separator": `sep=;\nt;y\n${GERMAN}`,
  "whole lines in quotes": CLEAN.replace(/.+/g, '"$&";;'),
  "a Markdown table in a fence": `\`\`\`\n| t | y |\n|---|--:|\n${rows((t, y) => `| ${t} | ${y} |`)}\`\`\`\n`,
  "thousands in English": `t,y\n${rows((t, y) => `${t},"${local(y, "en-US")}"`)}`,
  ...Object.fromEntries(
    ["de-DE", "fr-FR", "de-CH", "sv-SE"].map((locale) => [
      `numbers of ${locale}`,
      `t;y\n${rows((t, y) => `${local(t, locale)};${local(y, locale)}`)}`,
    ]),
  ),
  "Fortran's exponents": `t y\n${rows((t, y) => ` ${t.toExponential(6)} ${y.toExponential(6)}`.replaceAll("e", "D"))}`,
  "exponents with decimal commas": `t;y\n${rows((t, y) => `${t.toExponential()};${y.toExponential()}`.toUpperCase().replaceAll(".", ","))}`,
  "negatives in brackets": CLEAN.replace(/-(.+)/g, "($1)"),
  "the minus behind": CLEAN.replace(/-(.+)/g, "$1-"),
  "full-width digits": CLEAN.replace("1.32", "１．３２"),
  "units in the cells": `t,y\n${rows((t, y) => `${t} s,${y}m`)}`,
  "a title": `Drop test 3\nball: tennis, 57 g\n\n${CLEAN}`,
  "a title that starts with a number": [`3 drops\n${BODY}`, BY_POSITION],
  "more settings than data": `${Array.from({ length: 40 }, (_, at) => `Setting ${at},${at}.5\n`).join("")}${CLEAN}`,
  "a row of settings with names of its own": `rate,gain\n-50,2\n\n${CLEAN}`,
  "settings and no header": [`Rate,50\nDate,2024-03-01\n${BODY}`, BY_POSITION],
  "a row of units": after(1, "s,m"),
  "a row of units in brackets": `T;Y;n\n[s];[m];[-]\n${GERMAN}`,
  "a row of groups": `Clock,Rig\n${CLEAN}`,
  "rows of descriptions": after(1, "since release,above the floor\ns,m\n,Smp"),
  "units in the names": `t [s],y (m)\n${BODY}`,
  "names in a comment": `# made by hand, 2024\n# t,y\n${BODY}`,
  "names in a comment above aligned rows": `% t y\n${rows((t, y) => `${t.toExponential(17)} ${y.toExponential(17)}`)}`,
  "names with another separator": `# t,y\n${BODY.replaceAll(",", " ")}`,
  "comments everywhere": after(1, "# at 50 Hz, raw", after(4, "// 0.05,99", CLEAN.replace("1.32", "1.32 # start"))),
  "a remark among the first rows": after(2, "logger paused"),
  "a remark with a comma": after(3, "paused, resumed"),
  "the header again": after(3, "t,y"),
  "a last line of text": `${CLEAN}End of data\n`,
  "other columns around": `note,y,#,t\n${rows((t, y, row) => `${["ok", "", '"a, b"', '"two\nlines"', 'a 12" wheel', "run 3"][row]},${y},${row},${t}`)}`,
  "ditto marks": `t,y,note\n${rows((t, y) => `${t},${y},"`)}`,
  "a note with a bare comma": `t,y,note\n${rows((t, y, row) => `${t},${y},${row === 2 ? "hit, 2" : "ok"}`)}`,
  "a column named #": `#,t,y\n${rows((t, y, row) => `${row},${t},${y}`)}`,
  "a temperature called T": `T,t,y\n${rows((t, y) => `20,${t},${y}`)}`,
  "the index of pandas": `,t,y\n${rows((t, y, row) => `${row},${t},${y}`)}`,
  "the row names of R": `"t" "y"\n${rows((t, y, row) => `"${row + 1}" ${t} ${y}`)}`,
  "channels named by numbers": [
    `x-axis,1,2\nsecond,Volt,Volt\n${rows((t, y) => `${t},9,${y}`)}`,
    { time: "x-axis", column: "2" },
  ],
  "settings beside the data": [
    rows((t, y, row) => `${["Record Length,6", "Source,CH1"][row] ?? ","},,${t},${y},`),
    { time: 4, column: 5 },
  ],
  "LabVIEW's segments": [
    `LabVIEW Measurement\t\nSeparator\tTab\nDate\t2024/03/01\n***End_of_Header***\t\n\t\nChannels\t2\t\t\nSamples\t6\t6\t\nX0\t0,0\t0,0\t\n***End_of_Header***\t\t\t\nX_Value\tA\tB\tComment\n${rows((t, y) => `${comma(t)}\t1,0\t${comma(y)}`)}`,
    { time: "x_value", column: "b" },
  ],
  "two runs side by side": [
    `Run 1,,Run 2,\nt,y,t,y\n${rows((t, y, row) => `${row < 3 ? `${row},5` : ","},${t},${y}`)}`,
    { time: "Run 2 t", column: "Run 2 y" },
  ],
  "empty cells of another sensor": `t,a,y\n${rows((t, y) => `${t},,${y}\n${t + 0.001},3,`)}`,
  "tabs and mostly empty cells": `t\ty\n${rows((t, y) => `${t}\t${y}${`\n${t}\t`.repeat(9)}`)}`,
  "a mark before the names": `#\t${TABS}`,
  "names that look like units": `Rig,Hall 2,B\nt,y,g\n${rows((t, y) => `${t},${y},1`)}`,
  "an input, which is no inch": `t,y (in),z (out)\n${rows((t, y) => `${t},${y},1`)}`,
  "milliseconds in camel case": `tMs,y\n${rows((t, y) => `${Math.round(1000 * t)},${y}`)}`,
  "Arabic digits": `t;y\n${rows((t, y) => `${t.toLocaleString("ar-EG")};${y}`)}`,
  "Finnish times": `t;y\n${rows((t, y) => `1.3.2024 ${clock(t).replace(".", ",").replaceAll(":", ".")};${comma(y)}`)}`,
  "signals in rows": `t,${T}\ny,${Y}\n`,
  "the newest row first": `t,y\n${BODY.split("\n").reverse().join("\n")}`,
  "right-aligned text": `${right("t")}${right("y")}\n  --------  --------\n${rows((t, y) => right(t) + right(y))}`,
  "aligned names with spaces": [
    `Zeit t / s    Höhe h / m\n${rows((t, y) => left(t, 14) + y)}`,
    { time: "Zeit t / s", column: "höhe h" },
  ],
  "names with units, one space apart": `t [s] y [m]\n${BODY.replaceAll(",", " ")}`,
  "aligned text with empty cells": `${["t", "a", "y", "b"].map((name) => right(name)).join("")}\n${rows((t, y, row) => right(t) + right(row % 2 ? "" : 5.5) + right(y) + right(row % 3 ? 1 : ""))}`,
  "aligned text with phrases": `${left("t") + left("state", 14)}y\n${rows((t, y, row) => left(t) + left(["in the air", "", "down"][row % 3], 14) + y)}`,
  "aligned text with units in the cells": `${right("t") + right("y", 14)}\n${rows((t, y) => right(`${t} s`) + right(`${y} m`, 14))}`,
  "ragged text with notes": `t y note\n${rows((t, y, row) => `${t} ${y}${row % 2 ? " a soft hit" : ""}`)}`,
  "a label before the names": `Model: 2 parameters\n  b1 = 500 250 2.3E+02\n  b2 = 1 2 5.5E-04\n\nData:   y          t\n${rows((t, y) => right(y, 12) + right(t))}`,
  "tabs typed to align": `t\t\ty\n${rows((t, y, row) => `${t}\t${row % 2 ? "\t" : ""}${y}`)}`,
  "milliseconds in the name": `t_ms,y\n${rows((t, y) => `${Math.round(1000 * t)},${y}`)}`,
  "capitals with millimetres": `T [MS],Y [MM]\n${rows((t, y) => `${Math.round(1000 * t)},${1000 * y}`)}`,
  "centimetres in a row of units": `t\ty\nμs\tcm\n${rows((t, y) => `${Math.round(1e6 * t)}\t${Math.round(100 * y)}`)}`,
  "times of day": `t,y\n${rows((t, y) => `${clock(t)},${y}`)}`,
  "times of day with a comma": `t;y\n${rows((t, y) => `${clock(t).replace(".", ",")};${comma(y)}`)}`,
  "times of day through midnight": `t,y\n${rows((t, y) => `${clock(t, MIDNIGHT)},${y}`)}`,
  "minutes and seconds through the hour": `t,y\n${rows((t, y) => `${clock(t, MIDNIGHT).slice(3)},${y}`)}`,
  "a stopwatch": `t,y\n${rows((t, y) => `0 days ${clock(t, "2024-01-01")},${y}`)}`,
  "ISO stamps": `t,y\n${rows((t, y) => `${iso(t, MIDNIGHT)},${y}`)}`,
  "stamps in two zones": `t,y\n${rows((t, y, row) => `${row < 3 ? iso(t) : iso(t + 19_800).replace("Z", "+05:30")},${y}`)}`,
  "stamps in aligned text": `t y\n${rows((t, y) => `${iso(t, MIDNIGHT).replace(/[TZ]/g, " ")} ${y}`)}`,
  "a date and a time in aligned text": [
    `Date Time y\n${rows((t, y) => `${iso(t, MIDNIGHT).replace(/[TZ]/g, " ")}${y}`)}`,
    { time: "time", column: "y" },
  ],
  "a date and a time in two columns": [
    `Datum;Uhrzeit;y\n${rows((t, y) => `0${iso(t, MIDNIGHT)[9]}.03.2024;${clock(t, MIDNIGHT)};${comma(y)}`)}`,
    { time: "Datum", column: "y" },
  ],
  "American stamps through midnight": `t,y\n${rows((t, y, row) => `3/${row < 2 ? "1/2024 11" : "2/2024 12"}${clock(t, MIDNIGHT).slice(2)} ${row < 2 ? "PM" : "AM"},${y}`)}`,
  "British stamps through midnight": `t,y\n${rows((t, y) => `0${iso(t, MIDNIGHT)[9]}/03/2024 ${clock(t, MIDNIGHT)},${y}`)}`,
  "the name of the month": `t\ty\n${rows((t, y) => `0${iso(t, MIDNIGHT)[9]}-Mar-2024 ${clock(t, MIDNIGHT)}\t${y}`)}`,
  "seconds since 1970": `t,y\n${rows((t, y) => `${(1_709_301_787.25 + t).toFixed(3)},${y}`)}`,
  "milliseconds since 1970": `t,y\n${rows((t, y) => `${1_709_301_787_250 + Math.round(1000 * t)},${y}`)}`,
};

test.each(Object.entries(ORDINARY))("%s gives the same rows, and no warning", (_, form) => {
  const [content, params] = Array.isArray(form) ? form : [form];
  expect(imported(content, params)).toMatchObject({ t: T, y: Y, warnings: [] });
});

test("any numbers survive any separator, decimal mark and line end", () => {
  const values = fc.array(fc.oneof(fc.integer(), fc.double({ noNaN: true, min: -1e30, max: 1e30 })), {
    minLength: 2,
    maxLength: 12,
  });
  const dialects = fc.constantFrom(
    [",", "."],
    [";", ","],
    [";", "."],
    ["\t", ","],
    ["\t", "."],
    [" ", "."],
    ["   ", ","],
    ["|", "."],
  );
  const property = fc.property(
    values,
    dialects,
    fc.constantFrom("\n", "\r\n", "\r"),
    (numbers, [separator, mark], end) => {
      const lines = [["t", "y"], ...numbers.map((y, row) => [row / 4, y])];
      const text = lines.map((cells) => cells.map((cell) => String(cell).replace(".", mark)).join(separator)).join(end);
      expect(imported(text)).toMatchObject({ t: numbers.map((_, row) => row / 4), y: numbers.map((y) => y + 0) });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

describe("a file that can be read in two ways", () => {
  test.each<[string, RegExp, Params, Partial<ReturnType<typeof imported>>]>([
    [
      "t\ty\n0\t1,234\n1\t2,500\n",
      /Row 2 has "1,234".*thousands.*"decimal"/,
      { decimal: "point" },
      { y: [1234, 2500] },
    ],
    ["t;y\n0,5;1.234\n1;2.500\n", /Row 2 has "1.234"/, { decimal: "point" }, { y: [1.234, 2.5] }],
    [
      "t,y\n01/02/2024,1\n01/03/2024,2\n",
      /Row 3 .*which number is the day/,
      { dates: "day-first" },
      { t: [0, 29 * 86_400] },
    ],
    ["t,y\n12:30,1\n12:31,2\n", /Row 2 has "12:30".*"timeUnit"/, { timeUnit: "h" }, { t: [0, 60] }],
    ["t;y\n0.5;1.250\n1;900\n", /Row 2 has "1.250"/, { decimal: "comma" }, { y: [1250, 900] }],
    ["t,y\n45352.5787037037,1\n45352.5787152778,2\n", /a date as a number of days/, { timeUnit: "d" }, { t: [0, 1] }],
    ["t,y,y\n0,1,2\n1,3,4\n", /"y" may mean column 2 or 3/, { column: 3 }, { y: [2, 4] }],
  ])("%j is refused with the row and the remedy, which works", (text, message, remedy, result) => {
    expect(() => imported(text)).toThrow(message);
    expect(imported(text, { time: "t", column: "y", ...remedy })).toMatchObject(result);
  });

  test.each([
    ["t,y\n0,1,32\n0,02,1,31\n0,04,1,29\n", /Row 2 has 3 cells, but the header has 2.*semicolons/],
    ["t,y\n0,1.5\n1,1,234.5\n2,3.5\n", /Row 3 has 3 cells where the table has 2/],
    ["t a y\n0 1.5 2.25\n0.25 7\n1.125 2 3\n2 1 1\n", /Row 3 has 2 cells where the others have 3/],
    [CLEAN.replace("-0.5", "about 0.5"), /Row 3 has "about 0.5" in column "y", which is not a number/],
    [CLEAN.replace("0.02", "ca. 0.02"), /Row 3 has "ca. 0.02" in column "t"/],
    [CLEAN.replace("0,1.32", "ca. 0,1.32"), /Row 2 has "ca. 0" in column "t"/],
    [CLEAN.replace("1.32", "start"), /Row 2 has "start" in column "y"/],
    [`${CLEAN}\nRun 2\n${CLEAN}`, /row 9 the time starts again/],
    ["t,y\n0,1 m\n1,2 N\n", /Row 3 is in N, but earlier rows .* are in m/],
    [CLEAN.replace("y", "height"), /There is no column "y". It has "t", "height"/],
    ["t,y\n0,\n1,\n", /no numbers in column "y"/],
    ["t;y\n14.03.07;1\n14.03.08;2\n", /Row 3 has "14.03.08".*colons/],
    ["t,y\n", /No rows of numbers/],
    ["", /empty/],
  ])("%j is refused with the cause", (text, message) => {
    expect(() => imported(text)).toThrow(message);
  });
});

test.each([
  [after(2, "0.01,NaN\n0.015,#DIV/0!"), /Row 3 has "NaN" in place of a number. It and 1 more/],
  [after(2, ",5"), /Row 3 has "5" but nothing in column "t"/],
  [`${CLEAN}Mean,3.5\n`, /Row 8 has "Mean".*left out/],
  [`t,y\n12,7\n${BODY.replace("12,7\n", "")}`, /time goes back in row 3, from 12 to 0/],
  [`in,out\n10,1\n20,2\n30,3\n${CLEAN}`, /numbers up to row 4 are not a part of the table/],
  [`${CLEAN}6 rows\n`.replaceAll(",", " "), /Row 8 has "rows".*after the last row/],
  [`t [ticks],y\n${BODY}`, /"ticks" is no known unit of time/],
  [`t,y_cm\n${BODY}`, /"cm" has several meanings/],
  [`t,y_ms\n${BODY}`, /"ms" has several meanings/],
  [`t,y (g)\n${BODY}`, /"g" has several meanings.*"gn"/],
])("what is left out or doubtful in %j is reported", (text, warning) => {
  expect(imported(text)).toMatchObject({ t: T, y: Y, warnings: [expect.stringMatching(warning)] });
});

test("a lone column takes its times from the period, and an empty cell keeps its place", () => {
  const params = { column: "Höhe", period: 0.1 };
  expect(imported("Höhe\n1,32\n1,5\nNaN\n7,25\n", params)).toMatchObject({ t: [0, 0.1, 0.3], y: [1.32, 1.5, 7.25] });
});

test("columns of one file share their zero, whichever starts later", () => {
  expect(imported("t,a,y\n09:00:00,1,\n09:00:02,2,5\n09:00:03,3,6\n").t).toEqual([2, 3]);
});

test.each([
  ["km/h", 1 / 3.6, "m/s"],
  ["°/s", Math.PI / 180, "rad/s"],
  ["mm/s²", 1e-3, "m/s²"],
  ["ms^-2", 1, "m·s^-2"],
  ["kN", 1000, "N"],
  ["N·mm", 1e-3, "N·m"],
  ["in", 0.0254, "m"],
  ["counts", 1, "counts"],
])("a value in %s is brought to SI, unless the unit is set to 1", (unit, factor, si) => {
  const text = `t,y [${unit}]\n0,1\n1,2\n`;
  expect(imported(text)).toMatchObject({ y: [expect.closeTo(factor, 14), expect.closeTo(2 * factor, 14)], unit: si });
  expect(imported(text, { unit: "1" }).y).toEqual([1, 2]);
});
