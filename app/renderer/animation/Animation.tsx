import { lazy, type ReactElement, Suspense, useMemo } from "react";
import { type Scene, signalsOf } from "../../../engine/scene/scene.ts";
import { useCursor } from "../plots/cursor.ts";
import { recordedIn, type Source } from "../runs/source.ts";
import { counted } from "../shell/format.ts";
import { castOf } from "./cast.ts";
import { chainSketcher } from "./chain-sketch.ts";
import { instantOf, type Reader, type Reel } from "./instant.ts";
import { planarSketcher } from "./planar-sketch.ts";
import { rateOf, usePlayback } from "./playback.ts";
import { type Sketcher, SketchView } from "./SketchView.tsx";
import { useScene } from "./scene-store.ts";
import { useReels } from "./use-reels.ts";

const SpatialView = lazy(() => import("./SpatialView.tsx"));

const MOST_CHAINS = 6;
/** In seconds of playing: how long an impact stays lit. */
const AFTERGLOW = 0.2;

export function Animation({ source }: { source: Source }): ReactElement {
  const scene = useScene((state) => state.scene);
  return (
    <section className="animation" aria-label="Animation">
      {scene && <Recorded source={source} scene={scene} />}
    </section>
  );
}

function Recorded({ source, scene }: { source: Source; scene: Scene }): ReactElement | undefined {
  const { overview, reel, failure } = useReels(source, scene);
  const isOwnScene = useScene(({ diagram }) => diagram === source.diagram);
  const signals = signalsOf(scene);
  if (isOwnScene && recordedIn(source, signals).length < signals.length)
    return (
      <p className="hint">{source.title} did not record where its bodies are. Run the diagram again to animate it.</p>
    );
  if (failure) return <p className="hint is-error">{failure}</p>;
  return overview && reel && <Stages {...overview} reel={reel} stop={source.stop} />;
}

interface StagesProps {
  scene: Scene;
  history: Reader[];
  reel: Reel;
  stop: number;
}

function Stages({ scene, history, reel, stop }: StagesProps): ReactElement {
  const { chains, planar, spatial } = castOf(scene);
  const sketchers = useMemo(
    (): Sketcher[] => [
      ...(planar.length > 0 ? [{ title: "Planar mechanism", draw: planarSketcher(scene, planar, history) }] : []),
      ...chains.slice(0, MOST_CHAINS).map((chain) => ({
        title: `${chain.isShaft ? "Shaft" : "Chain"} of ${chain.stations.flatMap(({ body }) => body?.block ?? []).join(", ")}`,
        draw: chainSketcher(scene, chain, history),
      })),
    ],
    [scene, chains, planar, history],
  );
  const time = useCursor((cursor) => cursor.time ?? 0);
  const rate = usePlayback((playback) => rateOf(playback.rate, stop));
  const instant = instantOf(reel, time, AFTERGLOW * rate);
  return (
    <>
      {spatial.length > 0 && (
        <Suspense fallback={<div className="stage" />}>
          <SpatialView scene={scene} parts={spatial} history={history} instant={instant} />
        </Suspense>
      )}
      {[...sketchers.entries()].map(([place, sketcher]) => (
        <SketchView key={place} sketcher={sketcher} instant={instant} />
      ))}
      {chains.length > MOST_CHAINS && (
        <p className="stage-note">{counted(chains.length - MOST_CHAINS, "more chain")} not shown</p>
      )}
    </>
  );
}
