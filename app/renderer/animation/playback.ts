/** Moves the plots' cursor through the stretch of time that is in view. */
import { create } from "zustand";
import { useDocument } from "../document/store.ts";
import { useCursor } from "../plots/cursor.ts";
import { shownSpan } from "../plots/store.ts";
import { shownSource } from "../runs/source.ts";
import { ratesFor, usualRate } from "./rates.ts";

/** Seconds. After a stall, or in a hidden window, playing goes on where it was. */
const LONGEST_FRAME = 0.25;

export const usePlayback = create<{ rate?: number }>(() => ({}));

useDocument.subscribe((state, before) => state.generation !== before.generation && usePlayback.setState({}, true));

export function rateOf(chosen: number | undefined, stop: number): number {
  return chosen !== undefined && ratesFor(stop).includes(chosen) ? chosen : usualRate(stop);
}

let request = 0;

export function togglePlaying(): void {
  cancelAnimationFrame(request);
  const { time = 0, isPlaying } = useCursor.getState();
  if (isPlaying) {
    useCursor.setState({ isPlaying: false });
    return;
  }
  const { from } = shownSpan();
  useCursor.setState({ isPlaying: true, time: time < from || time >= endOfPlay() ? from : time });
  advance(performance.now());
}

function endOfPlay(): number {
  return Math.min(shownSpan().to, shownSource()?.reached ?? 0);
}

function advance(since: number): void {
  request = requestAnimationFrame((now) => {
    const { time = 0, isPlaying } = useCursor.getState();
    if (!isPlaying) return;
    const elapsed = Math.min(LONGEST_FRAME, Math.max(0, now - since) / 1000);
    const next = time + elapsed * rateOf(usePlayback.getState().rate, shownSource()?.stop ?? 1);
    useCursor.setState({ time: Math.min(next, endOfPlay()), isPlaying: next < endOfPlay() });
    advance(now);
  });
}
