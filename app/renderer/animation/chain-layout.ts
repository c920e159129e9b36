/**
 * Spaces a chain out for a whole run. Positions are often deviations that are all zero at rest, so bodies and links get
 * lengths of their own, in drawing units, and the motion is added to one scale. A contact's gap is true to that scale.
 */
import type { Part, Scene } from "../../../engine/scene/scene.ts";
import type { Chain, Station } from "./chains.ts";
import { extentOf, type Reader } from "./instant.ts";

const SHORTEST_LINK = 34;
const LANE = 22;
const SIZES = { round: [15, 15], box: [12, 24], bar: [2, 24], wall: [0, 30], disc: [22, 22], hub: [7, 7] };

/** A station, or a wall. */
export interface Slot {
  station?: Station;
  look: keyof typeof SIZES;
  /** Half its size along the chain, and across it. */
  half: number;
  breadth: number;
  /** Where its middle is along the chain. */
  at(read: Reader): number;
}

export interface Span {
  link: Part;
  low: Slot;
  high: Slot;
  /** Across the chain. */
  lane: number;
  /** It runs beside the chain, on arms. */
  isAside: boolean;
  /** A contact that is drawn as the bodies themselves touching. */
  isTouch: boolean;
}

export interface ChainLayout {
  /** Drawing units per metre. Nothing moves along a shaft. */
  scale: number;
  slots: Slot[];
  spans: Span[];
  along: [number, number];
  across: [number, number];
}

export function positionOf({ mounts }: Scene, mount: number, read: Reader): number {
  return read(mounts[mount].pose[0]);
}

export function gapOf(scene: Scene, { mounts: [a, b], offset }: Part, read: Reader): number {
  return positionOf(scene, a, read) - positionOf(scene, b, read) - offset;
}

function scaleOf(scene: Scene, { stations, isShaft }: Chain, history: Reader[]): number {
  const travels = stations.map(({ mount }) => extentOf(history, (read) => positionOf(scene, mount, read)));
  const size = Math.max(1e-3, ...travels.flat().map(Math.abs));
  // Below this a motion is rounding, which must not be blown up to look like one.
  const travel = Math.max(1e-7 * size, ...travels.map(([least, most]) => most - least));
  return isShaft ? 0 : (stations.length === 1 ? 110 : 56) / travel;
}

function lookOf({ body }: Station, isShaft: boolean, touches: boolean): Slot["look"] {
  if (isShaft) return body ? "disc" : "hub";
  return body?.shape === "mass" ? (touches ? "round" : "box") : body?.shape === "road" ? "wall" : "bar";
}

function slotOf(look: Slot["look"], at: Slot["at"], station?: Station): Slot {
  return { station, look, half: SIZES[look][0], breadth: SIZES[look][1], at };
}

export function layOutChain(scene: Scene, chain: Chain, history: Reader[]): ChainLayout {
  const { stations, links, isShaft } = chain;
  const scale = scaleOf(scene, chain, history);
  // Rank 0 and the last are walls. A fixed port lies one rank from the other end of its link.
  const rankOf = new Map(stations.map(({ mount }, index) => [mount, index + 1]));
  const ranks = links.map(({ mounts }) => {
    const [a, b] = mounts.map((mount) => rankOf.get(mount));
    return [a ?? (b as number) + 1, b ?? (a as number) - 1];
  });
  const isInline = ({ mounts }: Part, index: number): boolean =>
    Math.abs(ranks[index][0] - ranks[index][1]) === 1 &&
    mounts.every((mount, end) => rankOf.has(mount) || stations[ranks[index][end] - 1] === undefined);
  const inlineBelow = Array.from({ length: stations.length + 3 }, (): Part[] => []);
  for (const [index, link] of links.entries())
    if (isInline(link, index)) inlineBelow[Math.max(...ranks[index])].push(link);
  const touchBelow = inlineBelow.map(([link, second], rank) => {
    const isTouch = !isShaft && !second && link?.shape === "contact" && ranks[links.indexOf(link)][0] === rank;
    return isTouch ? link : undefined;
  });

  const row: Slot[] = [];
  const spans: Span[] = [];
  for (let rank = 0; rank <= stations.length + 1; rank++) {
    const station: Station | undefined = stations[rank - 1];
    const motion = (read: Reader): number => (station ? scale * positionOf(scene, station.mount, read) : 0);
    const look = station ? lookOf(station, isShaft, Boolean(touchBelow[rank] ?? touchBelow[rank + 1])) : "wall";
    const [low, touch, inline] = [row.at(-1), touchBelow[rank], inlineBelow[rank]];
    const needed = (read: Reader): number =>
      low ? low.at(read) + low.half + (touch ? scale * gapOf(scene, touch, read) : SHORTEST_LINK) - motion(read) : 0;
    const base = extentOf(history, needed)[1] + SIZES[look][0];
    const high = slotOf(look, (read) => base + motion(read), station);
    row.push(high);
    const pitch = Math.min(LANE, 44 / Math.max(1, inline.length - 1));
    for (const [index, link] of inline.entries()) {
      const lane = (index - (inline.length - 1) / 2) * pitch;
      spans.push({ link, low: low as Slot, high, lane, isAside: false, isTouch: link === touch });
    }
  }

  const reach = ({ at, half }: Slot): number[] => extentOf(history, at).map((end, side) => end + (side ? half : -half));
  const lanes: number[][][] = [];
  for (const [index, link] of links.entries()) {
    if (isInline(link, index)) continue;
    const ends = link.mounts.map((mount, end) => {
      if (rankOf.has(mount)) return row[ranks[index][end]];
      const [least, most] = extentOf(history, row[ranks[index][1 - end]].at);
      return { ...slotOf("wall", () => (end === 0 ? most + SHORTEST_LINK : least - SHORTEST_LINK)), breadth: 8 };
    });
    const [low, high] = ranks[index][0] < ranks[index][1] ? ends : ends.toReversed();
    const [from, to] = [reach(low)[0], reach(high)[1]];
    const free = lanes.findIndex((taken) => taken.every(([start, end]) => end < from || start > to));
    const lane = free < 0 ? lanes.push([]) - 1 : free;
    lanes[lane].push([from, to]);
    spans.push({ link, low, high, lane: 34 + LANE * lane, isAside: true, isTouch: false });
  }
  const slots = row.filter((slot) => slot.station ?? spans.some(({ low, high }) => low === slot || high === slot));
  const ends = [...slots, ...spans.flatMap(({ low, high }) => [low, high])].flatMap(reach);
  const along: [number, number] = [Math.min(...ends) - 8, Math.max(...ends) + 8];
  return { scale, slots, spans, along, across: [-44, Math.max(44, 26 + LANE * lanes.length)] };
}
