import { expect, test } from "vitest";
import { seededRandom } from "../../parallel/random.ts";
import { imported } from "../testing/files.ts";

const RUNS = 150;
const TITLES = [
  "Drop test 3",
  "",
  "# logger 2.1, channel 4",
  "Date: 01.03.2024 14:03",
  "Rate|50|Hz",
  "Operator|A. N. Other",
  "Gain|1|2.5",
  "ball: tennis, 57 g",
  "-----",
  "[Data]",
  "2024-03-01",
];
const NOTES = ["", "", "ok", "hit", "second try"];

/** A file with several habits at once, and the rows that it holds. */
function mixture(random: () => number): { text: string; t: number[]; y: number[] } {
  const pick = <T>(...choices: T[]): T => choices[Math.floor(random() * choices.length)];
  const separator = pick(",", ";", "\t", "|", "right", "left");
  const isAligned = separator.length > 1;
  const mark = separator === "," ? "." : pick(".", ",");
  const decimals = pick(-1, 2, 5);
  const number = (value: number): string => (decimals < 0 ? String(value) : value.toFixed(decimals)).replace(".", mark);
  const stamp = (t: number): string =>
    new Date(Date.UTC(2024, 1, 29, 23, 59, 58) + 1000 * t).toISOString().replace(".", mark);
  const time = pick(
    number,
    number,
    stamp,
    (t) => stamp(t).slice(11, -1),
    (t) => stamp(t).replace(/[TZ]/g, " ").trim(),
  );
  const columns = pick("ty", "yt", "ity", "tay", "tyn", "nty", "itayn").split("");
  const padding = pick("", "", separator);
  const line = (cells: string[]): string =>
    isAligned
      ? cells.map((cell) => (separator === "left" ? cell.padEnd(26) : cell.padStart(26))).join("")
      : cells.join(separator) + padding;
  const row = (cells: Record<string, string>): string => line(columns.map((name) => cells[name] ?? ""));

  const lines = TITLES.filter(() => random() < 0.2).map((title) => title.replaceAll("|", isAligned ? " " : separator));
  lines.push(
    row({
      ...pick({ t: "t", y: "y" }, { t: "T", y: "Y" }, { t: "t (s)", y: "y [m]" }),
      i: "No",
      a: "Channel 2",
      n: "Note",
    }),
  );
  if (random() < 0.3) lines.push(row({ t: "s", y: "m", a: "V" }));
  const [t, y, gaps] = [[] as number[], [] as number[], pick(0, 0.2, 0.6)];
  for (let at = 0, count = pick(4, 9, 40); at < count; at++) {
    const value = at !== 2 && random() < gaps ? undefined : Math.round(pick(40, 4000) * (random() - 0.3)) / 4 + 0;
    const other = at !== 2 && random() < gaps ? "" : number(at / 2);
    lines.push(
      row({
        t: time(at / 4),
        y: value === undefined ? "" : number(value),
        i: String(at + 1),
        a: other,
        n: pick(...NOTES),
      }),
    );
    if (random() < 0.05) lines.push(pick("", row({}), "# pause"));
    if (value === undefined) continue;
    t.push(at / 4);
    y.push(value);
  }
  return { text: [...lines, pick("", "", "End of file")].join(pick("\n", "\r\n")), t, y };
}

test("any mixture of ordinary habits gives the rows that were written", () => {
  for (let seed = 0; seed < RUNS; seed++) {
    const { text, t, y } = mixture(seededRandom(seed));
    let found: unknown;
    try {
      found = imported(text);
    } catch (thrown) {
      found = thrown;
    }
    expect.soft(found, text).toMatchObject({ t, y });
  }
});

test("lined-up columns are not taken for one where most rows have only their time", () => {
  const rows = ["", "4", "", "", "5", "", "", "", "", "", "", "", "6", ""].map((y, at) => [
    y && "hit",
    `2024-03-01 00:00:${10 + at}`,
    y,
  ]);
  const text = [["Note", "t", "y"], ...rows].map((cells) => cells.map((cell) => cell.padEnd(24)).join("")).join("\n");
  expect(imported(text)).toMatchObject({ t: [1, 4, 12], y: [4, 5, 6] });
});

test("a first column that is empty all the way down does not hide the names of the others", () => {
  const text = ["Note    t     y", "        s     m", "        0.5   1.5", "        1.0   2.5"].join("\n");
  expect(imported(text)).toMatchObject({ t: [0.5, 1], y: [1.5, 2.5] });
});
