import { type ReactElement, useMemo } from "react";
import { Stroke } from "../plots/Legend.tsx";
import { rounded } from "../shell/format.ts";
import { differencesAmong } from "./differences.ts";
import type { Source } from "./source.ts";

const MOST_LISTED = 100;
const LONGEST_LIST = 1000;

/** Only the start of a list fits, so its numbers lose their last digits. The cell's tip has them all. */
function brief(text: string): string {
  if (!text.startsWith("[")) return text;
  return text.slice(0, LONGEST_LIST).replace(/\d+\.\d{7,}(e[+-]?\d+)?/g, (number) => rounded(Number(number)));
}

/** The key to the overlaid lines, and what differs between the models behind them. */
export function Comparison({ source, overlays }: { source: Source; overlays: Source[] }): ReactElement {
  const { diagram } = source;
  const differences = useMemo(
    () => differencesAmong([diagram, ...overlays.map((overlay) => overlay.diagram)]),
    [diagram, overlays],
  );
  const runs = [source, ...overlays];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="comparison" aria-label="Differences between the runs" tabIndex={0}>
      <table className="figures">
        <thead>
          <tr>
            <th scope="col">{differences.length > 0 ? "Differs in" : "Same model"}</th>
            {runs.map(({ id, title }, index) => (
              <th scope="col" key={id ?? title} title={title}>
                <Stroke overlay={index} /> {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {differences.slice(0, MOST_LISTED).map(({ what, values }) => (
            <tr key={what + values}>
              <th scope="row" title={what}>
                {what}
              </th>
              {runs.map(({ id, title }, index) => (
                <td key={id ?? title} title={values[index]}>
                  {brief(values[index] ?? "–")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {differences.length > MOST_LISTED && <p className="hint">And {differences.length - MOST_LISTED} more.</p>}
    </section>
  );
}
