import { ArrowDown } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import type { Influence } from "../../protocol/protocol.ts";
import { openSheet, revealBlock, select } from "../document/store.ts";
import { counted, rounded } from "../shell/format.ts";
import { type Order, type Ranked, ranked } from "./rank.ts";
import { useSubject } from "./store.ts";

const MOST_LISTED = 200;

export function RankingTable({ influences, unit }: { influences: Influence[]; unit?: string }): ReactElement {
  const order = useSubject((state) => state.order);
  const rows = useMemo(() => ranked(influences, order), [influences, order]);
  const idle = influences.length - rows.length;
  const heading = (column: Order, title: string, tip: string): ReactElement => (
    <th scope="col" aria-sort={order === column ? "descending" : undefined}>
      <button type="button" title={`${tip}. Rank by this`} onClick={() => useSubject.setState({ order: column })}>
        {order === column && <ArrowDown size={11} />} {title}
      </button>
    </th>
  );
  return (
    <>
      <table className="figures ranking" aria-label="Parameters by their effect">
        <thead>
          <tr>
            <th scope="col">Parameter</th>
            <th scope="col">Value</th>
            {heading("derivative", "Derivative", "The signal’s change for each unit of the parameter")}
            {heading("change", `Per 1%${unit ? ` (${unit})` : ""}`, "The signal’s change for 1.01 times the parameter")}
            <th scope="col" className="ranking-bar">
              lowers · raises
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_LISTED).map((row) => (
            <Row key={row.name} row={row} />
          ))}
        </tbody>
      </table>
      <p className="hint">
        {rows.length > MOST_LISTED && `${rows.length - MOST_LISTED} more have a smaller effect. `}
        {idle > 0 && `${counted(idle, "parameter")} with no effect ${idle === 1 ? "is" : "are"} not listed.`}
        {influences.length === 0 && "There is no numeric parameter to rank."}
      </p>
    </>
  );
}

function reveal(block: string | undefined): void {
  if (block !== undefined && revealBlock(block)) return;
  openSheet([]);
  select({});
}

function Row({ row }: { row: Ranked }): ReactElement {
  const { name, block, value, unit, derivative, change, share } = row;
  const bar = { left: `${50 + 50 * Math.min(0, share)}%`, width: `${50 * Math.abs(share)}%` };
  return (
    <tr>
      <th scope="row" title={name}>
        <button type="button" className="event-block" onClick={() => reveal(block)}>
          {name}
        </button>
      </th>
      <td className="is-muted">
        {rounded(value)} {unit}
      </td>
      <td>{rounded(derivative)}</td>
      <td>{value === 0 ? "–" : rounded(change)}</td>
      <td className="ranking-bar">
        <div>
          <i className={share < 0 ? "is-lowering" : undefined} style={bar} />
        </div>
      </td>
    </tr>
  );
}
