/** Lays the elements of a cell along a known motion, so that the homotopy starts where complementarity already holds. */
import type { Element } from "../../collocation/mesh.ts";
import { type Motion, valuesAt } from "../model/motion.ts";
import type { PlannedEvent } from "../polish/order.ts";
import type { Context } from "../program/common.ts";
import { frozenPaths } from "./freezing.ts";

export interface Guess {
  motion: Motion;
  events: PlannedEvent[];
}

export interface ElementGuess {
  /** In numerical time. */
  length: number;
  /** The clock at its ends. */
  from: number;
  to: number;
  /** The hybrid's variables at a share of its length. */
  valuesAt(place: number): number[];
}

/** Values are read this share of the horizon inside an element, on its own side of a jump. */
const INSIDE = 1e-9;
/** Where events crowd, a cell gets up to this many times its elements. The rest of them go unresolved. */
const MOST_CROWDED = 3;

/** At least `count` elements. Frozen contacts are laid out if `freezes`. */
export function layoutOf(
  context: Context,
  { motion, events }: Guess,
  cell: Element,
  count: number,
  freezes: boolean,
): ElementGuess[] {
  const width = cell.end - cell.start;
  const running = (from: number, to: number): ElementGuess => ({
    length: to - from,
    from,
    to,
    valuesAt(place) {
      const [start, end] = [cell.start + from * width + INSIDE, cell.start + to * width - INSIDE];
      return valuesAt(motion, start + place * (end - start));
    },
  });
  const elements: ElementGuess[] = [];
  let clock = 0;
  for (const event of events.filter(({ at }) => at >= cell.start && at < cell.end)) {
    const time = (event.at - cell.start) / width;
    const sides = [-INSIDE, INSIDE].map((offset) => valuesAt(motion, event.at + offset));
    const frozen = frozenPaths(context, event, sides[0], sides[1], freezes).map((path) => ({
      ...path,
      from: time,
      to: time,
    }));
    if (elements.length + frozen.length + 2 > MOST_CROWDED * count) break;
    if (time > clock) elements.push(running(clock, time));
    elements.push(...frozen);
    clock = Math.max(clock, time);
  }
  elements.push(running(clock, 1));
  while (elements.length < count) {
    const longest = elements.reduce((most, next) => (next.to - next.from > most.to - most.from ? next : most));
    const parts = elements.length === 1 ? count : 2;
    const cut = (part: number): number => longest.from + ((longest.to - longest.from) * part) / parts;
    const pieces = Array.from({ length: parts }, (_, part) => running(cut(part), cut(part + 1)));
    elements.splice(elements.indexOf(longest), 1, ...pieces);
  }
  return elements;
}
