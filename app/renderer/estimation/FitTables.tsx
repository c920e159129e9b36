import type { ReactElement } from "react";
import type { Fit, FittedParameter } from "../../../engine/estimate/result.ts";
import { rounded } from "../shell/format.ts";
import { toDeviation } from "./digits.ts";

/** A wider matrix would not fit the pane. */
const MOST_CORRELATED = 12;
const STRONG = 0.95;

export function Estimates({ fit }: { fit: Fit }): ReactElement {
  return (
    <table className="figures estimates" aria-label="Estimates">
      <thead>
        <tr>
          <th scope="col">Unknown</th>
          <th scope="col">Start</th>
          <th scope="col">Fit</th>
          <th scope="col">Deviation</th>
          <th scope="col">95% interval</th>
        </tr>
      </thead>
      <tbody>
        {Object.entries(fit.parameters).map(([name, parameter]) => (
          <tr key={name}>
            <th scope="row" title={name}>
              {name}
            </th>
            <td className="is-muted">{rounded(parameter.start)}</td>
            <td className="is-fitted" title={String(parameter.value)}>
              {toDeviation(parameter.value, parameter.stdev)}
            </td>
            <td>{parameter.stdev === null ? "–" : rounded(parameter.stdev, 2)}</td>
            <Interval parameter={parameter} isJudged={fit.correlation !== undefined} />
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Interval({ parameter, isJudged }: { parameter: FittedParameter; isJudged: boolean }): ReactElement {
  const { interval, stdev, bound } = parameter;
  if (bound) return <td className="is-warning">on its {bound}</td>;
  if (interval) return <td>{interval.map((end) => toDeviation(end, stdev)).join(" to ")}</td>;
  return isJudged ? <td className="is-warning">not determined</td> : <td>–</td>;
}

/** Below the diagonal only, as the rest repeats it. */
export function Correlations({ fit: { parameters, correlation } }: { fit: Fit }): ReactElement | null {
  const names = Object.keys(parameters);
  if (!correlation || names.length < 2) return null;
  if (names.length > MOST_CORRELATED)
    return <p className="hint">For the correlations of so many unknowns, use “saltus estimate --json”.</p>;
  const columns = names.slice(0, -1);
  return (
    <table className="figures correlations" aria-label="Correlations">
      <thead>
        <tr>
          {["Correlation", ...columns].map((title, at) => (
            <th scope="col" key={at} title={title}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {correlation.slice(1).map((row, above) => (
          <tr key={names[above + 1]}>
            <th scope="row" title={names[above + 1]}>
              {names[above + 1]}
            </th>
            {columns.map((name, at) => (
              <td key={name} className={at <= above && Math.abs(row[at] ?? 0) > STRONG ? "is-warning" : undefined}>
                {at > above ? "" : (row[at]?.toFixed(names.length > 6 ? 2 : 3).replace("-", "−") ?? "–")}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
