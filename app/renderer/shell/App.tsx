import type { ReactElement, ReactNode } from "react";
import { Group, Panel, type PanelProps, Separator } from "react-resizable-panels";
import { Canvas } from "../canvas/Canvas.tsx";
import { ImportDialog } from "../data/ImportDialog.tsx";
import { Dock, DockTabs } from "../dock/Dock.tsx";
import { useDock } from "../dock/store.ts";
import { Help } from "../help/Help.tsx";
import { Inspector } from "../inspector/Inspector.tsx";
import { Palette } from "../palette/Palette.tsx";
import { Results } from "../plots/Results.tsx";
import { Problems } from "../problems/Problems.tsx";
import { WorkersDialog } from "../settings/WorkersDialog.tsx";
import { StartDialog, StartPanel } from "../start/StartPage.tsx";
import { useIsBlank } from "../start/store.ts";
import { Banners } from "./Banners.tsx";
import { Guard } from "./Guard.tsx";
import { Dialogs, Toast } from "./Overlays.tsx";
import { Toolbar } from "./Toolbar.tsx";
import "./shell.css";

function Pane({ children, ...sizes }: PanelProps & { children: ReactNode }): ReactElement {
  return (
    <Panel className="pane" {...sizes}>
      <Guard>{children}</Guard>
    </Panel>
  );
}

/** The problems come and go with each keystroke, so they take their room from the canvas and not from the editor. */
function Middle(): ReactElement {
  const page = useDock((state) => state.page);
  return (
    <>
      <Toast />
      <Group orientation="vertical">
        <Pane id="canvas" minSize={180}>
          <Canvas />
          <div className="status-bar">
            <Problems />
            <DockTabs />
          </div>
        </Pane>
        {page && <Separator className="splitter" aria-label="Height of the pane under the canvas" />}
        {page && (
          <Pane id="dock" defaultSize={page === "optimization" ? "55%" : "38%"} minSize={110}>
            <Dock page={page} />
          </Pane>
        )}
      </Group>
    </>
  );
}

/** Mechanical chains and stacked plots are both tall, so they stand side by side. */
export function App(): ReactElement {
  const isBlank = useIsBlank();
  return (
    <div className="app">
      <Toolbar />
      <Banners />
      <main>
        <Group orientation="horizontal">
          <Pane defaultSize={300} minSize={220} groupResizeBehavior="preserve-pixel-size">
            <Group orientation="vertical">
              <Pane defaultSize="39%" minSize={90}>
                <Palette />
              </Pane>
              <Separator className="splitter" aria-label="Height of the palette" />
              <Pane minSize={120}>
                <Inspector />
              </Pane>
            </Group>
          </Pane>
          <Separator className="splitter" aria-label="Width of the palette" />
          <Pane minSize={240}>
            <Middle />
          </Pane>
          <Separator className="splitter" aria-label="Width of the plots" />
          <Pane defaultSize="35%" minSize={300}>
            {isBlank ? <StartPanel /> : <Results />}
          </Pane>
        </Group>
      </main>
      <Guard>
        <Help />
      </Guard>
      <Guard>
        <StartDialog />
      </Guard>
      <Guard>
        <WorkersDialog />
      </Guard>
      <Guard>
        <ImportDialog />
      </Guard>
      <Dialogs />
    </div>
  );
}
