import { ChevronDown, ChevronRight, Pause, Play } from "lucide-react";
import type { ReactElement } from "react";
import { moveCursor, useCursor } from "../plots/cursor.ts";
import { useSpan } from "../plots/store.ts";
import { timeText } from "../plots/value-text.ts";
import type { Source } from "../runs/source.ts";
import { rounded } from "../shell/format.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { hasMotion, whyStill } from "./cast.ts";
import { rateOf, togglePlaying, usePlayback } from "./playback.ts";
import { ratesFor } from "./rates.ts";
import { useScene } from "./scene-store.ts";
import "./animation.css";

const STEPS = 1000;

/** The bar above the animation. Its scrubber is also how the keyboard moves the plots' cursor. */
export function Transport({ source }: { source: Source }): ReactElement {
  const { scene, failure, isHidden } = useScene();
  const reason = failure ?? (scene && !hasMotion(scene) ? `Nothing to animate: ${whyStill(scene)}.` : undefined);
  return (
    <section className="transport" aria-label="Playback">
      <div className="panel-header">
        <h2>Animation</h2>
        {reason === undefined && (
          <IconButton
            label={isHidden ? "Show the animation" : "Hide the animation"}
            Icon={isHidden ? ChevronRight : ChevronDown}
            onClick={() => useScene.setState({ isHidden: !isHidden })}
          />
        )}
        <Controls stop={source.stop} />
      </div>
      {reason !== undefined && <p className="hint">{reason}</p>}
    </section>
  );
}

function Controls({ stop }: { stop: number }): ReactElement {
  const span = useSpan(stop);
  const { time = 0, isPlaying } = useCursor();
  const rate = usePlayback((playback) => rateOf(playback.rate, stop));
  const width = span.to - span.from;
  return (
    <>
      <IconButton
        label={isPlaying ? "Pause" : "Play"}
        tip={`${isPlaying ? "Pause" : "Play"} (F8)`}
        Icon={isPlaying ? Pause : Play}
        onClick={togglePlaying}
      />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={`${timeText(time, span)} s`}
        max={STEPS}
        value={Math.round((STEPS * (time - span.from)) / width)}
        onChange={({ target }) => moveCursor(span.from + (width * target.valueAsNumber) / STEPS)}
      />
      <select
        aria-label="Speed of playing"
        value={rate}
        onChange={({ target }) => usePlayback.setState({ rate: Number(target.value) })}
      >
        {ratesFor(stop).map((choice) => (
          <option key={choice} value={choice}>
            {rounded(choice)}×
          </option>
        ))}
      </select>
    </>
  );
}
