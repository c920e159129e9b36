import type { ReactElement } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { RunList } from "../runs/RunList.tsx";
import { Plots } from "./Plots.tsx";

/** The right-hand side of the window. */
export function Results(): ReactElement {
  return (
    <Group orientation="vertical">
      <Panel className="pane" minSize={160}>
        <Plots />
      </Panel>
      <Separator className="splitter" aria-label="Height of the run list" />
      <Panel className="pane" defaultSize={112} minSize={32} groupResizeBehavior="preserve-pixel-size">
        <RunList />
      </Panel>
    </Group>
  );
}
