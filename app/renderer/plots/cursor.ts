/** The one instant that legends, the animation and the scrubber show. It has its own store because it changes every frame. */
import { create } from "zustand";
import { useDocument } from "../document/store.ts";

interface Cursor {
  /** Absent until the user has pointed at a time. */
  time?: number;
  isPlaying: boolean;
}

export const useCursor = create<Cursor>(() => ({ isPlaying: false }));

useDocument.subscribe((state, before) => state.generation !== before.generation && moveCursor(undefined));

export function moveCursor(time: number | undefined): void {
  useCursor.setState({ time, isPlaying: false });
}

/** A mouse that only passes over a plot does not interrupt the animation. */
export function hoverCursor(time: number): void {
  if (!useCursor.getState().isPlaying) moveCursor(time);
}
