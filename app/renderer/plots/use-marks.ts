import { useCallback } from "react";
import type { Source } from "../runs/source.ts";
import { closedPhases, contactsAmong } from "./contacts.ts";
import type { Marks } from "./picture.ts";
import type { Span } from "./span.ts";
import { usePlots } from "./store.ts";
import { useReading } from "./use-reading.ts";

export const MOST_MARKS = 2000;
const BUCKETS = 1000;
export const MOST_CONTACTS = 500;
const NO_MARKS = { phases: [], impacts: [], impactCount: 0 };

/** The contact phases and the impacts in view. Too many impacts to tell apart are counted, and not marked. */
export function useMarks(source: Source, span: Span): Marks & { impactCount: number } {
  const shaded = usePlots((state) => state.shaded);
  const { value } = useReading(
    useCallback(async () => {
      const contacts = contactsAmong(source.signals).map(({ name }) => name);
      const signals = shaded === "" ? [] : shaded && contacts.includes(shaded) ? [shaded] : contacts;
      const filter = { ...span, kinds: ["impact" as const] };
      const [closed, impacts] = await Promise.all([
        signals.length > 0 ? source.readSeries(signals.slice(0, MOST_CONTACTS), span, BUCKETS) : undefined,
        source.readEvents(filter, MOST_MARKS + 1),
      ]);
      const phases = closed ? closedPhases(closed) : [];
      if (impacts.length > MOST_MARKS) return { phases, impacts: [], impactCount: await source.countEvents(filter) };
      return { phases, impacts: impacts.map(({ t }) => t), impactCount: impacts.length };
    }, [source, span, shaded]),
  );
  return value ?? NO_MARKS;
}
