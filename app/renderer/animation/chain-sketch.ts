/** Draws a chain at one instant. */
import { evaluateFormula } from "../../../engine/scene/formula.ts";
import type { Part, Scene } from "../../../engine/scene/scene.ts";
import { type ChainLayout, gapOf, layOutChain, positionOf, type Slot, type Span } from "./chain-layout.ts";
import type { Chain, Station } from "./chains.ts";
import { type Instant, peakLoads, type Reader } from "./instant.ts";
import { linkStrokes } from "./link-strokes.ts";
import {
  arrow,
  circle,
  hatched,
  type Item,
  line,
  type Point,
  polygon,
  quartered,
  type Size,
  type Sketch,
  type Stroke,
  swirl,
} from "./sketch.ts";

const GREATEST_ZOOM = 1.7;
/** The view is this many of a road's obstacles wide. */
const ROAD_LENGTHS = 3;
/** Drawing units for a radian of play on a shaft. */
const PLAY_SCALE = 30;
/** Links stand on a road on a stem this long, so that they meet it in one point. */
const FOOT = 9;

interface Stage extends Instant, Size {
  scene: Scene;
  chain: Chain;
  layout: ChainLayout;
  zoom: number;
  /** From drawing units along and across the chain. */
  place(along: number, across: number): Point;
}

export function chainSketcher(scene: Scene, chain: Chain, history: Reader[]): (instant: Instant, size: Size) => Sketch {
  const layout = layOutChain(scene, chain, history);
  const peaks = peakLoads(
    chain.stations.flatMap(({ loads }) => loads),
    history,
  );
  const [[length, middle], [breadth, centre]] = [layout.along, layout.across].map(([from, to]) => [
    to - from,
    (from + to) / 2,
  ]);
  return (instant, { width, height }) => {
    const [long, broad] = chain.isUpright ? [height, width] : [width, height];
    const zoom = Math.min(GREATEST_ZOOM, (long - 8) / length, broad / breadth);
    const place = (along: number, across: number): Point => {
      const [ahead, aside] = [zoom * (along - middle), zoom * (across - centre)];
      return chain.isUpright ? [width / 2 - aside, height / 2 - ahead] : [width / 2 + ahead, height / 2 + aside];
    };
    const stage: Stage = { ...instant, scene, chain, layout, zoom, place, width, height };
    const items = [
      ...layout.slots.flatMap((slot) => slot.station?.rubs.map((rub) => rubItem(stage, slot, rub)) ?? []),
      ...layout.spans.map((span) => spanItem(stage, span)),
      ...layout.slots.map((slot) => slotItem(stage, slot)),
      ...layout.slots.flatMap((slot) => slot.station?.loads.map((load) => loadItem(stage, slot, load, peaks)) ?? []),
    ];
    return { items, pixelsPerMetre: layout.scale * zoom || undefined, isUpright: chain.isUpright };
  };
}

function wall({ place }: Stage, along: number, across: number, breadth: number, isBelow: boolean): Stroke[] {
  const side = isBelow ? breadth : -breadth;
  const [first, second] = [place(along, across - side), place(along, across + side)];
  return hatched(...((first[1] === second[1] ? [second, first] : [first, second]) as [Point, Point]));
}

function slotItem(stage: Stage, slot: Slot): Item {
  const { place, read, zoom, chain, layout, scene } = stage;
  const { station, look, half, breadth } = slot;
  const along = slot.at(read);
  if (!station) return { block: "", strokes: wall(stage, along, 0, breadth, slot === layout.slots[0]) };
  const { body } = station;
  if (body?.height && slot === layout.slots[0]) return roadItem(stage, station, body, along);
  const centre = place(along, 0);
  const box = polygon(
    place(along - half, -breadth),
    place(along - half, breadth),
    place(along + half, breadth),
    place(along + half, -breadth),
  );
  const strokes: Stroke[] = chain.isShaft
    ? quartered(centre, zoom * half, positionOf(scene, station.mount, read), "earth")
    : [{ path: look === "round" ? circle(centre, zoom * half) : box, tone: "body" }];
  if (!body) return { block: "", strokes };
  const [x, y] = place(along, -breadth - (station.loads.length > 0 ? 10 : 0));
  const label: Item["label"] = chain.isUpright
    ? { at: [x + 7, y + 4], anchor: "start", room: stage.width - x - 10 }
    : { at: [x, y - 6], anchor: "middle", room: zoom * (2 * half + (look === "round" ? 0 : 34)) };
  return { block: body.block, strokes, label };
}

/** What lies ahead of the wheel is the road's height at later times. */
function roadItem(
  { scene, layout, place, read, time, width, height }: Stage,
  { mount }: Station,
  road: Part,
  along: number,
): Item {
  const { height: formula = [], speed, size } = road;
  const [wheel] = place(along, 0);
  const metresPerPixel = (ROAD_LENGTHS * (size[0] || 1)) / width;
  const level = along - layout.scale * positionOf(scene, mount, read);
  const surface = (x: number): Point => {
    const rise = evaluateFormula(formula, [speed === 0 ? time : time + ((x - wheel) * metresPerPixel) / speed]);
    return [x, place(level + layout.scale * rise, 0)[1]];
  };
  const profile = Array.from({ length: 161 }, (_, step) => surface((width * step) / 160));
  const pitch = width / 20;
  const shift = ((speed * time) / metresPerPixel) % pitch;
  const marks = Array.from({ length: 22 }, (_, mark) => surface(mark * pitch - shift));
  return {
    block: road.block,
    strokes: [
      { path: polygon([0, height], ...profile, [width, height]), tone: "earth" },
      { path: marks.map(([x, y]) => line([x, y], [x - 5, y + 7])).join(""), tone: "thin" },
      { path: line(...profile), tone: "line" },
    ],
  };
}

function spanItem(stage: Stage, { link, low, high, lane, isAside, isTouch }: Span): Item {
  const { scene, chain, layout, place, read, zoom } = stage;
  const foot = low.station?.body?.shape === "road" && !isTouch ? FOOT : 0;
  const start = low.at(read) + foot + (isAside ? 0 : low.half);
  const end = high.at(read) - (isAside ? 0 : high.half);
  const glow = stage.glow(link);
  if (isTouch) return { block: link.block, strokes: [], light: { at: place(start, 0), glow } };
  const gap = zoom * (chain.isShaft ? PLAY_SCALE : layout.scale) * gapOf(scene, link, read);
  const { strokes, at } = linkStrokes(
    link.shape,
    place(start, lane),
    place(end, lane),
    6 * zoom,
    link.shape === "contact" ? gap : 6 * (1 - glow),
  );
  // A round body has no flat face, so the link is carried on to its middle.
  const fittings = [low, high].flatMap((slot, side): Stroke[] => {
    const along = side === 0 ? start : end;
    if (side === 0 && foot > 0)
      return [{ path: line(place(start, lane), place(start, 0), place(start - foot, 0)), tone: "line" }];
    if (slot.station)
      return [{ path: line(place(along, lane), place(slot.at(read), isAside ? 0 : lane / 2)), tone: "line" }];
    return isAside ? wall(stage, along, lane, slot.breadth, side === 0) : [];
  });
  return { block: link.block, strokes: [...fittings, ...strokes], light: { at, glow } };
}

function rubItem(
  { scene, chain, layout, place, read, zoom }: Stage,
  { station, breadth, half, at }: Slot,
  rub: Part,
): Item {
  const other = rub.mounts.find((mount) => mount !== station?.mount) as number;
  const isFixed = typeof scene.mounts[other].pose[0] === "number";
  const [from, to] =
    isFixed || layout.slots.length > 2
      ? [at(read) - half - 16, at(read) + half + 16]
      : [layout.along[0] + 16, layout.along[1]];
  const shift = zoom * (layout.scale * positionOf(scene, other, read) - from);
  const ends: [Point, Point] = [place(from, breadth), place(to, breadth)];
  return {
    block: rub.block,
    strokes: chain.isUpright ? hatched(ends[1], ends[0], -shift - zoom * (to - from)) : hatched(...ends, shift),
  };
}

function loadItem({ chain, place, read, zoom }: Stage, slot: Slot, load: Part, peaks: Map<Part, number>): Item {
  const share = read(load.reads[0]) / (peaks.get(load) ?? 1);
  const [along, across] = [slot.at(read), -slot.breadth - 6];
  const path = chain.isShaft
    ? swirl(place(along, 0), zoom * (slot.half + 5), share)
    : arrow(place(along, across), place(along + 26 * share, across));
  return { block: load.block, strokes: [{ path, tone: "load" }] };
}
