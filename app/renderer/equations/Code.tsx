import type { ReactElement } from "react";
import { highlight } from "../../../engine/explain/highlight.ts";
import "./equations.css";

/** Equations in the editor's colours, without loading the editor. */
export function Code({ text, mostLines = Infinity }: { text: string; mostLines?: number }): ReactElement {
  const lines = text.split("\n");
  const shown = lines.length > mostLines ? [...lines.slice(0, mostLines - 1), "…"] : lines;
  return (
    <pre className={mostLines < Infinity ? "code is-excerpt" : "code"}>
      {[...shown.entries()].map(([number, line]) => (
        <code key={number}>
          {highlight(line).map(({ start, kind }, index, all) => (
            <span key={start} className={`code-${kind}`}>
              {line.slice(start, all[index + 1]?.start)}
            </span>
          ))}
        </code>
      ))}
    </pre>
  );
}
