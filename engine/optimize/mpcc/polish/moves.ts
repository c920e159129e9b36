/** The moves of the search that add events, or change what one does. */
import { isJolted, type Mode, type Site } from "../model/sites.ts";
import type { Survey } from "../model/survey.ts";
import { cellAt, isIdle, isRelease, type PlannedEvent } from "./order.ts";
import type { Approach } from "./polish.ts";

/** Ways in which the impact at `index` throws a friction or a switch into another state, in place of a nearby event. */
export function jolts(sites: Site[], modes: Mode[], events: PlannedEvent[], index: number): PlannedEvent[][] {
  const impact = events[index];
  const after = modes[index + 1];
  const isFree = (site: number): boolean =>
    isJolted(sites[site]) && !isIdle(sites[site], after) && !impact.changes.some((change) => change.site === site);
  return (impact.struck.length > 0 ? [...sites.keys()].filter(isFree) : []).flatMap((site) => {
    const changesIt = ({ changes }: PlannedEvent): boolean => changes.some((change) => change.site === site);
    const earlier = events.findLastIndex((event, at) => at < index && changesIt(event));
    const later = events.findIndex((event, at) => at > index && changesIt(event));
    const thrown = (to: number): PlannedEvent[] =>
      events.with(index, { ...impact, changes: [...impact.changes, { site, to }] });
    const instead = (other: number): PlannedEvent[][] =>
      other >= 0 && events[other].struck.length === 0 ? [thrown(modes[other + 1][site]).toSpliced(other, 1)] : [];
    const stop = {
      ...impact,
      slot: impact.slot + 2,
      struck: [],
      isForced: false,
      changes: [{ site, to: after[site] }],
    };
    const others = [-1, 1].filter((to) => to !== after[site]);
    return [...instead(earlier), ...instead(later), ...others.flatMap((to) => [thrown(to), [...thrown(to), stop]])];
  });
}

/** Ways in which the crossing at `index` becomes a stay on the surface, or a stay that begins there a crossing. */
export function pauses(sites: Site[], before: Mode, events: PlannedEvent[], index: number): PlannedEvent[][] {
  const event = events[index];
  if (event.struck.length > 0) return [];
  const [{ site, to }, ...effects] = event.changes;
  if (!maySlide(sites[site]) || before[site] === 0) return [];
  const entering = (state: number): PlannedEvent[] =>
    events.with(index, { ...event, changes: [{ site, to: state }, ...effects] });
  if (to !== 0)
    return [1, 3].map((later) => [...entering(0), { ...event, slot: event.slot + later, changes: [{ site, to }] }]);
  const leaving = events.findIndex(
    ({ struck, changes }, at) => at > index && struck.length === 0 && changes[0].site === site,
  );
  return leaving < 0 ? [] : [entering(events[leaving].changes[0].to).toSpliced(leaving, 1)];
}

function maySlide(site: Site): boolean {
  return site.kind === "friction" || (site.kind === "switch" && site.jumps && !site.isStepwise);
}

/** Ways to take an exit: for an instant, for a while, or for good. */
export function insertions(
  sites: Site[],
  survey: Survey,
  mode: Mode,
  { site, to, from, until }: Approach,
): PlannedEvent[][] {
  const own = sites[site];
  const back = mode[site];
  const width = 1 / survey.cells.length;
  const event = (at: number, state: number, before: number): PlannedEvent => {
    const strikes = own.kind === "contact" && state === 1;
    const isOnEdge = isRelease(own, before) || (own.kind === "switch" && own.isStepwise);
    const cell = cellAt(survey, at);
    return { slot: 2 * cell + (isOnEdge ? 0 : 1), at, struck: strikes ? [site] : [], changes: [{ site, to: state }] };
  };
  const episode = (state: number): PlannedEvent[][] => [
    [event(from, state, back), event(Math.min(1, Math.max(until, from + width)), back, state)],
    [event(from, state, back)],
  ];
  if (own.kind === "contact" && to === 1) {
    const bounce: PlannedEvent[] = [{ ...event((from + until) / 2, to, back), changes: [], isForced: true }];
    const strikes = own.rests ? [bounce, episode(to)[0], [{ ...bounce[0], changes: [{ site, to }] }]] : [bounce];
    // What sticks is likely to be knocked loose.
    const stuck = [...sites.keys()].filter(
      (other) => isJolted(sites[other]) && mode[other] === 0 && !isIdle(sites[other], mode),
    );
    const loosened = stuck.flatMap((other) => [-1, 1].map((state) => ({ site: other, to: state })));
    return [
      ...strikes,
      ...loosened.flatMap((change) =>
        strikes.map(([first, ...rest]) => [{ ...first, changes: [...first.changes, change] }, ...rest]),
      ),
    ];
  }
  return maySlide(own) && back !== 0 ? [...episode(to), ...episode(0)] : episode(to);
}
