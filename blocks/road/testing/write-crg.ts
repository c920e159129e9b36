/** An OpenCRG file with 1 m between its rows. `settings` are further lines of its `$ROAD_CRG` block, or other blocks. */
export function writeCrg(format: string, channels: string[], rows: number[][], settings: string[] = []): Buffer {
  const header = [
    ...["$CT", "Made up for a test, in Zürich", "$", "$ROAD_CRG  ! comment", "* comment"],
    ...[
      "REFERENCE_LINE_START_U = 70",
      `reference_line_end_u = ${69 + rows.length}`,
      "reference_line_increment=1.0e+000",
    ],
    ...[...settings, "$", "$KD_Definition", `#:${format}`, "U:reference line u,m,70,1"],
    ...[...channels.map((name) => `D:${name},m`), "$", "$".repeat(72), ""],
  ];
  const size = (format[2] === "F" ? 10 : 4) * (format[1] === "D" ? 2 : 1);
  const perRecord = 80 / size;
  const records = (format[0] === "L" ? rows : [rows.flat()]).flatMap((run) =>
    Array.from({ length: Math.ceil(run.length / perRecord) }, (_, at) =>
      run.slice(at * perRecord, (at + 1) * perRecord),
    ),
  );
  const text = (value: number): string => (Number.isNaN(value) ? "*missing*" : value.toFixed(size - 3)).padStart(size);
  const body = records.map((values) => {
    if (format[2] === "F") return Buffer.from(`${values.map(text).join("")}\r\n`);
    const record = Buffer.alloc(80);
    for (let at = 0; at < perRecord; at++)
      record[size === 4 ? "writeFloatBE" : "writeDoubleBE"](values[at] ?? NaN, size * at);
    return record;
  });
  return Buffer.concat([Buffer.from(header.join("\n"), "latin1"), ...body]);
}
