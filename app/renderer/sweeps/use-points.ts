import { useCallback, useRef } from "react";
import type { SweepHead, SweepPoint } from "../../../engine/sweep/result.ts";
import type { RunSummary } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { useReading } from "../plots/use-reading.ts";

export interface Points {
  head: SweepHead;
  points: SweepPoint[];
}

/** The points of one sweep. As it advances, only the new ones are read. */
export function usePoints({ id, sweep }: RunSummary): { value?: Points; failure?: string; isStale: boolean } {
  const held = useRef<Partial<Points> & { next: number }>({ next: 0 });
  const done = sweep?.done;
  const read = useCallback(async (): Promise<Points> => {
    for (;;) {
      const { head, points = [], next } = held.current;
      if (head && points.length >= (done ?? 0)) return { head, points };
      const page = await engine.request("readSweep", { id, from: next });
      const all = { head: head ?? page.head, points: points.concat(page.points) };
      held.current = { ...all, next: page.next };
      if (!page.hasMore) return all;
    }
  }, [id, done]);
  return useReading(read);
}
