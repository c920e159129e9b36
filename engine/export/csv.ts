/** CSV that is safe to open in a spreadsheet. Numbers have all their digits. */

/** A spreadsheet would run text that starts like a formula, also after a semicolon that it takes for the separator. */
export function csvCell(text: string): string {
  const printable = text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");
  const inert = printable.replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvHeader(names: readonly string[]): string {
  return `${["time", ...names.map(csvCell)].join(",")}\n`;
}

export function csvRows(time: Float64Array, values: readonly Float64Array[]): string {
  let text = "";
  for (let row = 0; row < time.length; row++) {
    text += time[row];
    for (const column of values) text += `,${column[row]}`;
    text += "\n";
  }
  return text;
}
