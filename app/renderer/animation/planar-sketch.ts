/** Draws a planar mechanism at one instant, true to scale. */
import { evaluateFormula } from "../../../engine/scene/formula.ts";
import type { Part, Scene } from "../../../engine/scene/scene.ts";
import { isFixed } from "./cast.ts";
import { fixturesOf, frame, isInsideBall, type Pose, poseOf, toLocal, toWorld, turned, type Vector } from "./frames.ts";
import { hull } from "./hull.ts";
import { type Instant, peakLoads, type Reader } from "./instant.ts";
import { linkStrokes } from "./link-strokes.ts";
import { niceBelow } from "./nice.ts";
import {
  around,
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
import { touchOf } from "./touch.ts";

const MARGIN = 24;
/** From the back to the front. */
const LAYERS = [
  "plane",
  "surface",
  "shell",
  "rail",
  "ground",
  "link",
  "spring",
  "damper",
  "stop",
  "ball",
  "mass",
  "hinge",
  "marker",
];

interface Stage extends Instant {
  scene: Scene;
  parts: Part[];
  peaks: Map<Part, number>;
  history: Reader[];
  /** Pixels per metre. */
  scale: number;
  centre: Vector;
  /** In metres: from the centre to beyond the corners. */
  reach: number;
  place(world: Vector): Point;
}

export function planarSketcher(
  scene: Scene,
  unsorted: Part[],
  history: Reader[],
): (instant: Instant, size: Size) => Sketch {
  const layerOf = ({ shape }: Part): number => (LAYERS.includes(shape) ? LAYERS.indexOf(shape) : LAYERS.length);
  const parts = unsorted.toSorted((a, b) => layerOf(a) - layerOf(b));
  const framing = frame(scene, parts, history);
  const peaks = peakLoads(parts, history);
  return (instant, { width, height }) => {
    const scale = Math.min(
      ...[width, height].map((pixels, axis) => Math.max(20, pixels - 2 * MARGIN) / framing.view[axis]),
    );
    const centre = framing.centre(instant.read);
    const place = ([x, y]: Vector): Point => [
      width / 2 + scale * (x - centre[0]),
      height / 2 - scale * (y - centre[1]),
    ];
    const reach = Math.hypot(width, height) / scale / 2;
    const stage: Stage = { ...instant, scene, parts, peaks, history, scale, centre, reach, place };
    const items = parts.map((part) => ({ block: part.block, ...look(stage, part) }));
    return { items: [{ block: "", strokes: [grid(stage)] }, ...items], pixelsPerMetre: scale };
  };
}

/** It stands still in the world, and so shows when the view follows the mechanism. */
function grid({ centre, reach, scale, place }: Stage): Stroke {
  const pitch = niceBelow(64 / scale);
  const count = Math.ceil(reach / pitch) + 1;
  const [x, y] = centre.map((value) => pitch * Math.round(value / pitch));
  const lines = Array.from({ length: 2 * count + 1 }, (_, index) => {
    const [step, far] = [pitch * (index - count), pitch * count];
    return (
      line(place([x + step, y - far]), place([x + step, y + far])) +
      line(place([x - far, y + step]), place([x + far, y + step]))
    );
  });
  return { path: lines.join(""), tone: "faint" };
}

/** The part that is in view of the line through a point of a frame, along a unit vector of it. */
function endless(
  { centre, reach, place }: Stage,
  pose: Pose,
  through: Vector,
  [dx, dy]: Vector,
): { ends: [Point, Point]; start: number } {
  const [x, y] = toLocal(pose, centre);
  const nearest = (x - through[0]) * dx + (y - through[1]) * dy;
  const at = (along: number): Point => place(toWorld(pose, [through[0] + along * dx, through[1] + along * dy]));
  return { ends: [at(nearest - reach), at(nearest + reach)], start: nearest - reach };
}

function look(stage: Stage, part: Part): Omit<Item, "block"> {
  const { scene, read, place, scale } = stage;
  const [pose, other = pose] = part.mounts.map((mount) => poseOf(scene, mount, read));
  const [at, end] = [place(toWorld(pose, part.at)), place(other.origin)];
  const angle = Math.atan2(pose.rotation[3], pose.rotation[0]);
  const radius = scale * part.size[0];
  const glow = stage.glow(part);
  switch (part.shape) {
    case "mass":
      return body(stage, part, at, angle);
    case "ball":
      return ball(stage, part, at, radius, angle);
    case "shell":
      return { strokes: [{ path: circle(at, radius), tone: "line" }] };
    case "plane": {
      const [nx, ny] = part.direction;
      const { ends, start } = endless(stage, pose, [nx * part.offset, ny * part.offset], [ny, -nx]);
      return { strokes: hatched(...ends, -scale * start) };
    }
    case "surface":
      return { strokes: profile(stage, part, pose) };
    case "rail": {
      const ends = isFixed(scene, part.mounts[0]) ? endless(stage, pose, [0, 0], part.direction).ends : [at, end];
      return { strokes: [{ path: line(...ends), tone: "thin" }], light: { at: end, glow } };
    }
    case "hinge":
      return {
        strokes: [...(isFixed(scene, part.mounts[0]) ? trestle(at) : []), { path: circle(at, 3.5), tone: "body" }],
        light: { at, glow },
      };
    case "force":
    case "torque": {
      const shares = part.reads.map((track) => read(track) / (stage.peaks.get(part) ?? 1));
      const [x, y] = part.isTurning ? turned(pose, shares) : shares;
      return {
        strokes: [
          {
            path: part.shape === "torque" ? swirl(at, 15, x) : arrow(at, [at[0] + 44 * x, at[1] - 44 * y]),
            tone: "load",
          },
        ],
      };
    }
    case "marker":
      return { strokes: marker(stage, part) };
    case "link":
      return { strokes: [{ path: line(at, end), tone: "rod" }] };
    case "ground":
      return { strokes: [] };
    case "driver":
      return { strokes: quartered(at, 5, angle, "earth") };
    default: {
      const link = linkStrokes(part.shape, at, end, 5, 6 * (1 - glow));
      const anchors = [at, end].filter((_, side) => isFixed(scene, part.mounts[side])).flatMap(trestle);
      return { strokes: [...anchors, ...link.strokes], light: { at: link.at, glow } };
    }
  }
}

function marker({ history, read, place }: Stage, { reads }: Part): Stroke[] {
  const at = place(reads.map(read));
  const ticks = [0, 1, 2, 3].map((turn) => line(...[5, 9].map((far) => around(at, far, (turn * Math.PI) / 2))));
  return [
    { path: line(...history.map((then) => place(reads.map(then)))), tone: "trail" },
    { path: circle(at, 5) + ticks.join(""), tone: "target" },
  ];
}

function trestle([x, y]: Point): Stroke[] {
  return [
    { path: polygon([x, y], [x - 7, y + 11], [x + 7, y + 11]), tone: "body" },
    ...hatched([x - 13, y + 11], [x + 13, y + 11]),
  ];
}

function body({ scene, parts, read, place }: Stage, part: Part, at: Point, angle: number): Omit<Item, "block"> {
  const fixtures = fixturesOf(scene, parts, part, read).map(place);
  const isPoint = fixtures.every(([x, y]) => Math.hypot(x - at[0], y - at[1]) < 1);
  const isBall = isInsideBall(parts, part);
  const corners = [0.6, Math.PI - 0.6, Math.PI + 0.6, -0.6].map((turn) => around(at, 20, angle + turn));
  const padded = fixtures.flatMap((point) =>
    Array.from({ length: 12 }, (_, step) => around(point, 3, angle + (step * Math.PI) / 6)),
  );
  const outline: Stroke[] =
    isPoint && isBall ? [] : [{ path: polygon(...(isPoint ? corners : hull(padded))), tone: "body" }];
  return {
    strokes: [...outline, ...(isPoint && isBall ? [] : quartered(at, isPoint ? 4 : 6, angle, "ink"))],
    label: { at: [at[0] + (isPoint ? 20 : 10), at[1] - 9], anchor: "start", room: 110 },
  };
}

function ball(stage: Stage, part: Part, at: Point, radius: number, angle: number): Omit<Item, "block"> {
  const strokes: Stroke[] = radius > 3 ? quartered(at, radius, angle, "earth") : [{ path: circle(at, 2), tone: "ink" }];
  const touch = touchOf(stage.scene, part, stage);
  return { strokes, light: touch && { at: stage.place(touch), glow: stage.glow(part) } };
}

function profile({ centre, reach, place, time }: Stage, { height = [] }: Part, pose: Pose): Stroke[] {
  const pitch = reach / 120;
  const middle = pitch * Math.round(toLocal(pose, centre)[0] / pitch);
  const points = Array.from({ length: 241 }, (_, step) => middle + pitch * (step - 120))
    .map((s) => [s, evaluateFormula(height, [time, s])])
    .filter(([, z]) => Number.isFinite(z));
  const depth = Math.min(toLocal(pose, centre)[1], ...points.map(([, z]) => z)) - reach;
  const floor = [points.at(-1), points[0]].map((point) => [point?.[0] ?? 0, depth]);
  const placed = (all: Vector[]): Point[] => all.map((point) => place(toWorld(pose, point)));
  return [
    { path: polygon(...placed([...points, ...floor])), tone: "earth" },
    { path: line(...placed(points)), tone: "line" },
  ];
}
