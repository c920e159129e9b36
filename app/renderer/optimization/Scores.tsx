import type { ReactElement } from "react";
import type { Optimum } from "../../../engine/optimize/result.ts";
import { revealBlock } from "../document/store.ts";
import { rounded } from "../shell/format.ts";

interface RowProps {
  name: string;
  isBlock?: boolean;
  values: (number | undefined)[];
  className?: string;
}

function Row({ name, isBlock, values, className }: RowProps): ReactElement {
  const [initial, best] = values.map((value) => (value === undefined ? "–" : rounded(value)));
  return (
    <tr className={className}>
      <th scope="row" title={name}>
        {isBlock ? <BlockLink block={name} /> : name}
      </th>
      <td className="is-muted">{initial}</td>
      <td>{best}</td>
    </tr>
  );
}

function BlockLink({ block }: { block: string }): ReactElement {
  return (
    <button type="button" className="event-block" onClick={() => revealBlock(block)}>
      {block}
    </button>
  );
}

function Heading({ titles }: { titles: string[] }): ReactElement {
  return (
    <thead>
      <tr>
        {titles.map((title) => (
          <th scope="col" key={title}>
            {title}
          </th>
        ))}
      </tr>
    </thead>
  );
}

/** What the event-exact solver makes of the starting plan and of the best one. */
export function Scores({ initial, best }: { initial: Optimum; best: Optimum }): ReactElement {
  const both = [initial, best];
  return (
    <div className="scores">
      <table className="figures" aria-label="Cost and design">
        <Heading titles={["Simulated", "Initial", "Best"]} />
        <tbody>
          <Row name="Cost" className="is-total" values={both.map(({ cost }) => cost)} />
          {(best.costs.length > 1 ? best.costs : []).map(({ block }, at) => (
            <Row
              key={block}
              name={block}
              isBlock
              className="is-term"
              values={both.map(({ costs }) => costs[at]?.cost)}
            />
          ))}
          {initial.horizon !== best.horizon && <Row name="Horizon (s)" values={both.map(({ horizon }) => horizon)} />}
          {Object.keys(best.parameters).map((name) => (
            <Row key={name} name={name} values={both.map(({ parameters }) => parameters[name])} />
          ))}
        </tbody>
      </table>
      {best.violations.length > 0 && (
        <table className="figures" aria-label="Constraints">
          <Heading titles={["Constraint", "Violation", "Verdict"]} />
          <tbody>
            {best.violations.map(({ block, violation, time, allowed }) => (
              <tr key={block} title={`At t = ${rounded(time)} s. Up to ${rounded(allowed, 2)} is let pass.`}>
                <th scope="row">
                  <BlockLink block={block} />
                </th>
                <td>{rounded(violation, 3)}</td>
                {violation <= allowed ? <td className="is-ok">met</td> : <td className="is-error">missed</td>}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
