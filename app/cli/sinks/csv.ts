import { closeSync, openSync, statSync, writeFileSync } from "node:fs";
import { fail } from "../../../engine/diagnostic.ts";
import { withFile } from "../../../engine/project/file-errors.ts";
import { isSqlite, readHeader } from "../../../engine/project/files.ts";
import { plain } from "../output.ts";
import type { Sink } from "./sink.ts";

/** A spreadsheet would run text that starts like a formula, also after a semicolon that it takes for the separator. */
export function csvCell(text: string): string {
  const inert = plain(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** `true` is standard output. Numbers have all their digits. */
export function csvSink(path: string | true): Sink {
  if (path !== true) refuseDiagram(path);
  let file: number | undefined;
  const write = (text: string): void => {
    if (path === true) process.stdout.write(text);
    else
      withFile(path, () => {
        file ??= openSync(path, "w");
        writeFileSync(file, text);
      });
  };
  return {
    start: ({ signals }) => write(`${["time", ...signals.map(({ name }) => csvCell(name))].join(",")}\n`),
    add({ time, values }) {
      let text = "";
      for (let row = 0; row < time.length; row++) {
        text += time[row];
        for (const column of values) text += `,${column[row]}`;
        text += "\n";
      }
      write(text);
    },
    finish() {
      if (file !== undefined) closeSync(file);
    },
  };
}

function refuseDiagram(path: string): void {
  const isFile = withFile(path, () => statSync(path, { throwIfNoEntry: false })?.isFile());
  const header = isFile ? readHeader(path) : Buffer.alloc(0);
  if (/\.(saltus|json)$/i.test(path) || isSqlite(header) || header.includes('"saltus"'))
    fail(
      `"${path}" is the name of a diagram or a project, so CSV is not written to it. Give --csv a name such as run.csv.`,
    );
}
