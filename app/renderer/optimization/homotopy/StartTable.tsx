import type { ReactElement } from "react";
import { RELAXATIONS, type StartReport } from "../../../../engine/optimize/mpcc/report.ts";
import { flawOf } from "../../../protocol/homotopy.ts";
import { rounded } from "../../shell/format.ts";

const COLUMNS = [
  ["Steps", "Steps of the homotopy so far"],
  ["σ", "The relaxation at the last step"],
  ["Cost", "The MPCC's own cost at the last step"],
  ["Residual", "The largest product of complementarity at the last step"],
  ["Polished", "The cost of its order of events with exact impacts, if that order is feasible"],
];

const textOf = (value: number | undefined, digits?: number): string =>
  value === undefined ? "–" : rounded(value, digits);

export function StartTable({ starts, shown }: { starts: StartReport[]; shown: number }): ReactElement {
  return (
    <table className="figures homotopy-starts" aria-label="Starts of the homotopy">
      <thead>
        <tr>
          <th scope="col">Start</th>
          <th scope="col" className="is-text">
            Formulation
          </th>
          <th scope="col" className="is-text">
            Relaxation
          </th>
          {COLUMNS.map(([title, help]) => (
            <th scope="col" key={title} title={help}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...starts.entries()].map(([id, { formulation, relaxation, steps, polished }]) => {
          const last = steps.at(-1);
          return (
            <tr key={id} className={id === shown ? "is-current" : undefined}>
              <th scope="row">
                {id + 1} {id === shown && <small>shown</small>}
              </th>
              <td className="is-text">{formulation}</td>
              <td className="is-text">{RELAXATIONS.get(relaxation) ?? relaxation}</td>
              <td>
                {steps.length}
                <span className="is-warning">{flawOf(last)}</span>
              </td>
              <td>{textOf(last?.sigma, 2)}</td>
              <td>{textOf(last?.cost)}</td>
              <td>{textOf(last?.residual, 2)}</td>
              <td>{textOf(polished)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
