import { Tabs } from "radix-ui";
import type { ReactElement } from "react";
import { RunList } from "../runs/RunList.tsx";
import { useSource } from "../runs/source.ts";
import { EventTable } from "./EventTable.tsx";
import { StatisticsTable } from "./StatisticsTable.tsx";

const TABS = ["Runs", "Events", "Statistics"];

/** The tables under the plots. Only the one in front reads anything. */
export function Details(): ReactElement {
  const source = useSource();
  const waiting = <p className="hint">Run the diagram first.</p>;
  return (
    <Tabs.Root className="panel details" defaultValue="Runs">
      <Tabs.List className="details-tabs" aria-label="Runs and their tables">
        {TABS.map((tab) => (
          <Tabs.Trigger key={tab} value={tab}>
            {tab}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content className="panel" value="Runs" tabIndex={-1}>
        <RunList />
      </Tabs.Content>
      <Tabs.Content className="panel-body" value="Events">
        {source ? <EventTable source={source} /> : waiting}
      </Tabs.Content>
      <Tabs.Content className="panel-body" value="Statistics">
        {source ? <StatisticsTable source={source} /> : waiting}
      </Tabs.Content>
    </Tabs.Root>
  );
}
