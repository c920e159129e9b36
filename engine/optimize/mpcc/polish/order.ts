/** The order of a motion's events, and how it is read from what the sites were seen to do. */
import { rank } from "../../../symbolic/operations.ts";
import type { Hybrid } from "../model/hybrid.ts";
import type { Snapshot } from "../model/motion.ts";
import type { Mode, Site } from "../model/sites.ts";
import type { Survey } from "../model/survey.ts";

export interface Change {
  site: number;
  to: number;
}

export interface PlannedEvent {
  /** 2k + 1 lies inside cell k, where a guard reaches zero. 2k is that cell's start, where a control's jump is the cause. */
  slot: number;
  /** Its time in the motion that goes with the order, as a share of the horizon. */
  at: number;
  /** The contacts that it strikes. If there are none, its cause is its first change. */
  struck: number[];
  changes: Change[];
  /** A new impact is first made to be a hard one, or it would shrink to a graze that changes nothing. */
  isForced?: boolean;
}

export interface Order {
  first: Mode;
  /** By slot, and then by time. */
  events: PlannedEvent[];
}

/** A guard within this share of its size may be the cause of an event. */
const AT_ZERO = 0.05;
/** Speeds below this share of their size are none, and times this share of a cell apart are one instant. */
const NEGLIGIBLE = 5e-3;

/** In cells. */
const LINGERING = 2.5;

export function modeAfter(mode: Mode, { changes }: PlannedEvent): Mode {
  const next = [...mode];
  for (const { site, to } of changes) next[site] = to;
  return next;
}

/** Friction does nothing while its contact is open. */
export function isIdle(site: Site, mode: Mode): boolean {
  return site.kind === "friction" && site.contact >= 0 && mode[site.contact] === 0;
}

/** It leaves a state that a force holds, which a jump of a control can end. */
export function isRelease(site: Site, from: number): boolean {
  return site.kind === "contact" ? from === 1 : site.kind !== "relay" && from === 0;
}

export function keyOf({ first, events }: Order): string {
  return JSON.stringify([first, events.map(({ slot, struck, changes }) => [slot, struck, changes])]);
}

export function cellAt({ cells }: Survey, share: number): number {
  return Math.max(
    0,
    rank(
      Float64Array.from(cells, ({ start }) => start),
      share,
    ) - 1,
  );
}

export function orderOf({ sites, problem }: Hybrid, survey: Survey, snapshots: Snapshot[]): Order {
  const moved = sites.map((site) => (site.kind === "contact" ? [...problem.model.rows[site.row].acting.keys()] : []));
  const areCoupled = (a: number, b: number): boolean => moved[a].some((coordinate) => moved[b].includes(coordinate));
  const first = snapshots[0].mode;
  const events: PlannedEvent[] = [];
  let mode = first;
  for (const [index, after] of snapshots.entries()) {
    for (const event of index > 0
      ? eventsBetween(sites, survey, { ...snapshots[index - 1], mode }, after, areCoupled)
      : []) {
      events.push(event);
      mode = modeAfter(mode, event);
    }
  }
  return { first, events: events.sort((a, b) => a.slot - b.slot) };
}

/** A relaxed solution may linger at an elastic obstacle, where the real motion bounces once. */
export function withBounces(sites: Site[], { cells }: Survey, { first, events: all }: Order): Order {
  const events = [...all];
  for (const [index, event] of events.entries()) {
    const [site] = event.struck;
    const contact = sites[site];
    if (event.struck.length !== 1 || contact.kind !== "contact" || contact.rests) continue;
    const release = events.findIndex(
      ({ changes }, at) => at > index && changes[0]?.site === site && changes[0].to === 0,
    );
    const closes = event.changes.some((change) => change.site === site);
    if (!closes || release < 0 || events[release].at - event.at > LINGERING / cells.length) continue;
    events[index] = { ...event, changes: event.changes.filter((change) => change.site !== site), isForced: true };
    events.splice(release, 1);
  }
  return { first, events };
}

function eventsBetween(
  sites: Site[],
  survey: Survey,
  before: Snapshot,
  after: Snapshot,
  areCoupled: (a: number, b: number) => boolean,
): PlannedEvent[] {
  const indices = [...sites.keys()];
  const cell = cellAt(survey, after.share);
  const width = survey.cells[cell].end - survey.cells[cell].start;
  const isAtZero = (site: number): boolean => Math.abs(before.guards[site]) < AT_ZERO * survey.guards[site];
  const struck = indices.filter((site) => {
    if (sites[site].kind !== "contact" || before.mode[site] === 1) return false;
    const least = NEGLIGIBLE * survey.speeds[site];
    const jumps =
      before.speeds[site] < 0 && after.speeds[site] > -least && after.speeds[site] - before.speeds[site] > least;
    return after.mode[site] === 1 || (jumps && isAtZero(site) && after.share - before.share < 4 * NEGLIGIBLE * width);
  });
  const changes = indices.flatMap((site): Change[] => {
    const own = sites[site];
    const isStruck = own.kind === "friction" && struck.includes(own.contact);
    const sticks = isStruck && Math.abs(after.guards[site]) < NEGLIGIBLE * survey.guards[site];
    const to = sticks ? 0 : after.mode[site];
    return isStruck || (to !== before.mode[site] && !isIdle(own, after.mode)) ? [{ site, to }] : [];
  });
  const inside = { slot: 2 * cell + 1, at: after.share };
  if (struck.length > 0) {
    const isApart = struck.every((a) => struck.every((b) => a === b || !areCoupled(a, b)));
    return (isApart && changes.length === 0 ? struck.map((site) => [site]) : [struck]).map((together) => ({
      ...inside,
      struck: together,
      changes,
    }));
  }
  if (changes.length === 0) return [];
  const releases = changes.filter(({ site }) => isRelease(sites[site], before.mode[site]));
  const crossings = changes.filter(({ site }) => {
    const own = sites[site];
    if (isRelease(own, before.mode[site]) || (own.kind === "switch" && own.isStepwise)) return false;
    return own.kind === "relay" || isAtZero(site);
  });
  const edge = cellAt(survey, after.share + NEGLIGIBLE * width);
  if (crossings.length === 0 && Math.abs(survey.cells[edge].start - after.share) < NEGLIGIBLE * width)
    return [{ slot: 2 * edge, at: after.share, struck, changes }];
  const causes = [crossings, releases, changes.slice(0, 1)].find(({ length }) => length > 0) as Change[];
  const effects = changes.filter((change) => !causes.includes(change));
  return causes.map((cause, at) => ({ ...inside, struck, changes: at === 0 ? [cause, ...effects] : [cause] }));
}
