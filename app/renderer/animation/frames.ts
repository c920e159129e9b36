/** Frames in the world, and how much of it to show. The plane is z = 0. */
import { isOfVehicle, type Part, type Scene } from "../../../engine/scene/scene.ts";
import { isFixed } from "./cast.ts";
import { extentOf, type Reader } from "./instant.ts";

export type Vector = number[];

export interface Pose {
  origin: Vector;
  /** By rows. */
  rotation: number[];
}

const AXES = [0, 1, 2];

export function poseOf({ mounts }: Scene, mount: number, read: Reader): Pose {
  const values = mounts[mount].pose.map(read);
  if (mounts[mount].domain === "spatial") return { origin: values.slice(0, 3), rotation: values.slice(3) };
  const [cos, sin] = [Math.cos(values[2]), Math.sin(values[2])];
  return { origin: [values[0], values[1], 0], rotation: [cos, -sin, 0, sin, cos, 0, 0, 0, 1] };
}

export function turned({ rotation }: Pose, [x = 0, y = 0, z = 0]: Vector): Vector {
  return AXES.map((axis) => rotation[3 * axis] * x + rotation[3 * axis + 1] * y + rotation[3 * axis + 2] * z);
}

export function toWorld(pose: Pose, local: Vector): Vector {
  return turned(pose, local).map((value, axis) => value + pose.origin[axis]);
}

export function toLocal({ origin, rotation }: Pose, world: Vector): Vector {
  return AXES.map((column) =>
    AXES.reduce((sum, axis) => sum + rotation[3 * axis + column] * (world[axis] - origin[axis]), 0),
  );
}

export function radiusOf({ shape, size }: Part): number {
  return shape === "ball" || shape === "shell" ? size[0] : shape === "mass" ? Math.hypot(...size) / 2 : 0;
}

export interface Framing {
  /** The edges of the box that is in view. */
  view: Vector;
  /** The longest edge of the box around what moves, at any one time. */
  size: number;
  /** The middle of the view. It follows a mechanism that travels too far to be seen otherwise. */
  centre(read: Reader): Vector;
}

type Box = [least: Vector, most: Vector];

function boxAround(boxes: Box[]): Box {
  const bound = (side: number, pick: typeof Math.min): Vector =>
    AXES.map((axis) => boxes.reduce((all, box) => pick(all, box[side][axis]), boxes[0]?.[side][axis] ?? 0));
  return [bound(0, Math.min), bound(1, Math.max)];
}

const edgesOf = ([least, most]: Box): Vector => AXES.map((axis) => most[axis] - least[axis]);

export function frame(scene: Scene, parts: Part[], history: Reader[]): Framing {
  const spots = parts.flatMap((part) => {
    const { shape, mounts, at } = part;
    const isEndless = shape === "plane" || shape === "surface" || shape === "ground" || shape === "marker";
    const shown = isEndless ? [] : shape === "rail" ? mounts.slice(1) : mounts;
    return shown.map((mount) => ({ mount, at, radius: radiusOf(part) }));
  });
  const boxAt = (read: Reader, among = spots): Box =>
    boxAround(
      among.map(({ mount, at, radius }) => {
        const centre = toWorld(poseOf(scene, mount, read), at);
        return [centre.map((value) => value - radius), centre.map((value) => value + radius)];
      }),
    );
  const moving = spots.filter(({ mount }) => !isFixed(scene, mount));
  const boxes = history.map((read) => boxAt(read, moving));
  const marked = parts
    .filter(({ shape }) => shape === "marker")
    .flatMap(({ reads }) => history.map((read) => [...reads.map(read), 0]))
    .map((point): Box => [point, point]);
  const whole = boxAround([...boxes, ...marked, ...history.slice(0, 1).map((read) => boxAt(read))]);
  const extent = Math.max(...edgesOf(whole)) || 1;
  const size = boxes.reduce((most, box) => Math.max(most, ...edgesOf(box)), 0) || extent / 12;
  // A lone body may be small in a wide view. The joints of a mechanism must be told apart.
  const isLone = new Set(moving.map(({ mount }) => mount)).size === 1;
  const view = edgesOf(whole).map((edge) => Math.max(size, Math.min(edge, (isLone ? 14 : 2) * size)));
  const centre = (read: Reader): Vector => {
    const [least, most] = boxAt(read, moving);
    return AXES.map((axis) => {
      const [middle, slack] = [
        (whole[0][axis] + whole[1][axis]) / 2,
        Math.max(0, edgesOf(whole)[axis] - view[axis]) / 2,
      ];
      return middle + Math.max(-slack, Math.min(slack, (least[axis] + most[axis]) / 2 - middle));
    });
  };
  return { view, size, centre };
}

/** The view stays on the vehicles, however far they go. If they part ways, it stays on the first. */
export function follow(scene: Scene, parts: Part[], history: Reader[]): Framing {
  const hulls = parts.filter(({ shape }) => shape === "hull");
  const bodies = hulls.length > 0 ? hulls : parts.filter(isOfVehicle);
  const middleOf = ({ mounts, at }: Part, read: Reader): Vector => toWorld(poseOf(scene, mounts[0], read), at);
  const radius = ({ size }: Part): number => Math.hypot(...size) / 2;
  const reachOf = (body: Part): number =>
    extentOf(history, (read) => {
      const first = middleOf(bodies[0], read);
      return Math.hypot(...middleOf(body, read).map((value, axis) => value - first[axis]));
    })[1];
  const together = bodies.filter((body) => reachOf(body) <= 4 * (radius(body) + radius(bodies[0])));
  const weight = together.reduce((sum, body) => sum + radius(body), 0);
  const centre = (read: Reader): Vector =>
    AXES.map((axis) => together.reduce((sum, body) => sum + (radius(body) * middleOf(body, read)[axis]) / weight, 0));
  const away = (body: Part, read: Reader): number => {
    const middle = centre(read);
    return radius(body) + Math.hypot(...middleOf(body, read).map((value, axis) => value - middle[axis]));
  };
  const size = 2 * Math.max(...together.map((body) => extentOf(history, (read) => away(body, read))[1])) || 1;
  return { view: [size, 0.4 * size, 0.3 * size], size, centre };
}

/** The points of a body's frame that something is fixed to. They give it an outline, since it has none of its own. */
export function fixturesOf(scene: Scene, parts: Part[], body: Part, read: Reader): Vector[] {
  const [mount] = body.mounts;
  const pose = poseOf(scene, mount, read);
  const fixed = parts.flatMap(({ shape, mounts, at }) => {
    if (shape === "link" && mounts[0] === mount) return [poseOf(scene, mounts[1], read).origin];
    return (shape === "ball" || shape === "mass") && mounts[0] === mount ? [toWorld(pose, at)] : [];
  });
  return [pose.origin, ...fixed];
}

/** A contact's ball around the centre of mass is taken to be the body itself. */
export function isInsideBall(parts: Part[], body: Part): boolean {
  return parts.some(
    ({ shape, mounts, at, size }) =>
      shape === "ball" &&
      mounts[0] === body.mounts[0] &&
      Math.hypot(...at.map((value, axis) => value - (body.at[axis] ?? 0))) < size[0],
  );
}
