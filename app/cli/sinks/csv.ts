import { closeSync, openSync, writeFileSync } from "node:fs";
import { csvHeader, csvRows } from "../../../engine/export/csv.ts";
import { withFile } from "../../../engine/project/file-errors.ts";
import { refuseDiagram } from "../../../engine/project/files.ts";
import type { Sink } from "./sink.ts";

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
    start: ({ signals }) => write(csvHeader(signals.map(({ name }) => name))),
    add: ({ time, values }) => write(csvRows(time, values)),
    finish() {
      if (file !== undefined) closeSync(file);
    },
  };
}
