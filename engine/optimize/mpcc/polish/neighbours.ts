/** The orders of events that differ from a given one by a single move. */
import type { Mode, Site } from "../model/sites.ts";
import type { Survey } from "../model/survey.ts";
import { insertions, jolts, pauses } from "./moves.ts";
import { isIdle, isRelease, modeAfter, type Order, type PlannedEvent } from "./order.ts";
import type { Approach } from "./polish.ts";

export interface Neighbour {
  /** What was done and where. The same move on a similar order has the same name. */
  move: string;
  order: Order;
}

/** An event within this share of a cell from its end, or from the next event, presses against it. */
const PRESSED = 1e-3;
/** An exit further away than this share of its size is not worth a try, once the constraints are met. */
const WITHIN_REACH = 0.4;

/** So few events are also tried two and three cells away. */
const FEW = 3;
const FINE_GRID = 20;

/** Events that press against a limit of their time go past it: first all at once, then each alone. */
export function drifts(sites: Site[], survey: Survey, order: Order): Order[] {
  const { events } = order;
  const pushes = events.map(({ slot, at }) => {
    const { start, end } = survey.cells[slot >> 1];
    const near = PRESSED * (end - start);
    return slot % 2 === 0 ? 0 : at > end - near ? 1 : at < start + near ? -1 : 0;
  });
  const pressed = [...events.keys()].filter((index) => pushes[index] !== 0);
  const modes = modesOf(order);
  const pushed = (indices: number[]): PlannedEvent[] =>
    events.map((event, index) => {
      const stride = mayLieOnEdge(sites, modes[index], event) ? 1 : 2;
      return indices.includes(index) ? { ...event, slot: event.slot + stride * pushes[index] } : event;
    });
  const swaps = [...events.keys()].slice(1).flatMap((index) => {
    const [early, late] = [events[index - 1], events[index]];
    const { start, end } = survey.cells[late.slot >> 1];
    const meet = early.slot === late.slot && late.slot % 2 === 1 && late.at - early.at < PRESSED * (end - start);
    return meet ? [events.with(index - 1, { ...late, at: early.at }).with(index, { ...early, at: late.at })] : [];
  });
  const lists = [
    ...(pressed.length > 1 ? [pushed(pressed)] : []),
    ...pressed.map((index) => pushed([index])),
    ...swaps,
  ];
  return lists.flatMap((list) => ordered(sites, survey, order.first, list) ?? []);
}

/** The most promising come first: new events where the motion is held back by their absence. */
export function neighbours(
  sites: Site[],
  survey: Survey,
  order: Order,
  approaches: Approach[],
  isFeasible: boolean,
): Neighbour[] {
  const { events } = order;
  const modes = modesOf(order);
  const moves: [string, PlannedEvent[]][] = [];
  const near = approaches
    .filter(({ distance }) => distance < WITHIN_REACH || !isFeasible)
    .sort((a, b) => a.distance - b.distance);
  for (const approach of near) {
    const mode = modes[events.filter(({ at }) => at <= approach.from).length];
    for (const [variant, added] of insertions(sites, survey, mode, approach).entries())
      moves.push([`add ${variant} ${approach.site} ${added[0].slot >> 2}`, [...events, ...added]]);
  }
  for (const [index, event] of events.entries()) {
    const name = `${event.struck} ${event.changes[0]?.site} ${event.slot}`;
    const site = event.changes[0]?.site;
    const undoing = events.findIndex((later, at) => at > index && later.changes.some((change) => change.site === site));
    moves.push([`drop ${name}`, events.toSpliced(index, 1)]);
    for (const [variant, list] of jolts(sites, modes, events, index).entries())
      moves.push([`jolt ${variant} ${name}`, list]);
    for (const [variant, list] of pauses(sites, modes[index], events, index).entries())
      moves.push([`pause ${variant} ${name}`, list]);
    if (undoing >= 0) moves.push([`drop both ${name}`, events.toSpliced(undoing, 1).toSpliced(index, 1)]);
  }
  for (const [index, event] of events.entries()) {
    const name = `${event.struck} ${event.changes[0]?.site} ${event.slot}`;
    const shifted = (from: number, to: number, by: number): PlannedEvent[] =>
      events.map((one, at) => (at >= from && at < to ? { ...one, slot: one.slot + by } : one));
    const strides = [
      ...(mayLieOnEdge(sites, modes[index], event) ? [1] : []),
      2,
      ...(events.length <= FEW ? [4, 6] : []),
    ];
    // On a fine grid the cost is smooth in the time of a plain bounce, which has drifted to its best place already.
    const isSettled = event.changes.length === 0 && survey.cells.length >= FINE_GRID;
    for (const by of (isSettled ? [] : strides).flatMap((stride) => [-stride, stride])) {
      moves.push([`shift ${by} ${name}`, shifted(index, index + 1, by)]);
      // What follows a change of state tends to move with it.
      if (event.changes.length > 0 && by % 2 === 0)
        moves.push([`shift on ${by} ${name}`, shifted(index, Infinity, by)]);
    }
    for (const [at, { site, to }] of event.changes.entries()) {
      const others = sites[site].kind === "friction" || sites[site].kind === "switch" ? [-1, 0, 1] : [];
      for (const other of others.filter((state) => state !== to)) {
        const changes = event.changes.with(at, { site, to: other });
        moves.push([`turn ${site} ${other} ${name}`, events.with(index, { ...event, changes })]);
      }
    }
  }
  return moves.flatMap(([move, list]) => {
    const next = ordered(sites, survey, order.first, list);
    return next ? [{ move, order: next }] : [];
  });
}

/** Before each event, and at the end. */
function modesOf({ first, events }: Order): Mode[] {
  const modes = [first];
  for (const event of events) modes.push(modeAfter(modes[modes.length - 1], event));
  return modes;
}

function mayLieOnEdge(sites: Site[], mode: Mode, { slot, struck, changes }: PlannedEvent): boolean {
  return slot % 2 === 0 || (struck.length === 0 && isRelease(sites[changes[0].site], mode[changes[0].site]));
}

/** Sorts the events, and gives undefined if one of them cannot happen in its place. */
function ordered(sites: Site[], { cells }: Survey, first: Mode, list: PlannedEvent[]): Order | undefined {
  const order = { first, events: list.toSorted((a, b) => a.slot - b.slot || a.at - b.at) };
  const modes = modesOf(order);
  const isPossible = ({ slot, struck, changes }: PlannedEvent, index: number): boolean => {
    const mode = modes[index];
    if (slot < 0 || slot >= 2 * cells.length) return false;
    if (struck.length > 0) return slot % 2 === 1 && struck.every((site) => mode[site] === 0);
    const { site, to } = changes[0];
    const own = sites[site];
    if (own.kind === "switch" && own.isStepwise && (slot % 2 === 1 || to === 0)) return false;
    return mode[site] !== to && !isIdle(own, mode);
  };
  return order.events.every(isPossible) ? order : undefined;
}
