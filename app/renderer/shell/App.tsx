import type { ReactElement, ReactNode } from "react";
import { Group, Panel, type PanelProps, Separator } from "react-resizable-panels";
import { Canvas } from "../canvas/Canvas.tsx";
import { Inspector } from "../inspector/Inspector.tsx";
import { Palette } from "../palette/Palette.tsx";
import { Results } from "../plots/Results.tsx";
import { Problems } from "../problems/Problems.tsx";
import { Guard } from "./Guard.tsx";
import { Dialogs, EngineBanner, Toast } from "./Overlays.tsx";
import { Toolbar } from "./Toolbar.tsx";
import "./shell.css";

function Pane({ children, ...sizes }: PanelProps & { children: ReactNode }): ReactElement {
  return (
    <Panel className="pane" {...sizes}>
      <Guard>{children}</Guard>
    </Panel>
  );
}

/** Mechanical chains and stacked plots are both tall, so they stand side by side. */
export function App(): ReactElement {
  return (
    <div className="app">
      <Toolbar />
      <EngineBanner />
      <main>
        <Group orientation="horizontal">
          <Pane defaultSize={288} minSize={220} groupResizeBehavior="preserve-pixel-size">
            <Group orientation="vertical">
              <Pane defaultSize="44%" minSize={90}>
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
            <Toast />
            <Canvas />
            <Problems />
          </Pane>
          <Separator className="splitter" aria-label="Width of the plots" />
          <Pane defaultSize="35%" minSize={300}>
            <Results />
          </Pane>
        </Group>
      </main>

      <Dialogs />
    </div>
  );
}
