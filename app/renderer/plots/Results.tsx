import { type ReactElement, useDeferredValue } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { Animation } from "../animation/Animation.tsx";
import { hasMotion } from "../animation/cast.ts";
import { useScene, useSceneOfShown } from "../animation/scene-store.ts";
import { Transport } from "../animation/Transport.tsx";
import { useSource } from "../runs/source.ts";
import { useRuns } from "../runs/store.ts";
import { Guard } from "../shell/Guard.tsx";
import { SweepResults } from "../sweeps/SweepResults.tsx";
import { Details } from "./Details.tsx";
import { Plots } from "./Plots.tsx";
import "./plots.css";
import "./tables.css";

/** The right-hand side of the window. The animation takes room only while it has something to show. */
export function Results(): ReactElement {
  const source = useSource();
  const shown = useRuns(({ shown, preview }) => (!preview && shown?.sweep ? shown : undefined));
  useSceneOfShown(source);
  // While a slider moves, the plots come first.
  const animated = useDeferredValue(source);
  const isAnimated = useScene((state) => !state.isHidden && hasMotion(state.scene));
  return (
    <>
      {source && <Transport source={source} />}
      <Group orientation="vertical" className="results">
        {animated && isAnimated && (
          <>
            <Panel id="animation" className="pane" defaultSize="27%" minSize={80}>
              <Guard>
                <Animation source={animated} />
              </Guard>
            </Panel>
            <Separator className="splitter" aria-label="Height of the animation" />
          </>
        )}
        <Panel id="plots" className="pane" minSize={160}>
          <Guard>
            {shown?.sweep ? <SweepResults key={shown.started} run={shown} progress={shown.sweep} /> : <Plots />}
          </Guard>
        </Panel>
        <Separator className="splitter" aria-label="Height of the run list" />
        <Panel id="details" className="pane" defaultSize="17%" minSize={30}>
          <Guard>
            <Details />
          </Guard>
        </Panel>
      </Group>
    </>
  );
}
