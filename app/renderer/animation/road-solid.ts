/** The road under the vehicles, and a grid that shows their motion where there is none. */
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DataTexture,
  DoubleSide,
  Group,
  Line,
  LinearFilter,
  LinearMipmapLinearFilter,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshLambertMaterial,
  type Object3D,
  PlaneGeometry,
  RepeatWrapping,
  ShadowMaterial,
} from "three";
import { placeOn, type RoadMap } from "../../../engine/scene/scene.ts";
import { rank } from "../../../engine/symbolic/operations.ts";
import type { Kit } from "./solid-kit.ts";
import type { Setting, Solid } from "./solids.ts";

/** In m: a dash with its gap, the width of a painted line, and the pitch and size of the grid. */
const [DASH_PERIOD, PAINT, CELL, FIELD] = [6, 0.12, 4, 320];
const [ASPHALT, SLIPPERY, GRIPPY] = ["#f2f4f8", "#6fd0ff", "#ffc48a"].map((hex) => new Color(hex));

/** Asphalt with a line along each edge and dashes in the middle, over the whole width and one dash's period. */
function markings({ width }: RoadMap): DataTexture {
  const [across, along] = [256, 16];
  const texels = new Uint8Array(4 * across * along).map((_, index) => {
    const n = width * Math.abs((((index >> 2) % across) + 0.5) / across - 0.5);
    const half = Math.max(PAINT, width / across) / 2;
    const isPainted = Math.abs(n - width / 2 + 2 * PAINT) <= half || (n <= half && index < 2 * across * along);
    return index % 4 === 3 || isPainted ? 255 : 50;
  });
  const filters = {
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    anisotropy: 8,
  };
  return Object.assign(new DataTexture(texels, across, along), {
    ...filters,
    wrapT: RepeatWrapping,
    needsUpdate: true,
  });
}

/** A few centimetres hardly show in the light, so ground that is steeper than the road around it is also darkened. */
function shadeAt({ s, n, z }: RoadMap, row: number, section: number): number {
  const slope = (reach: number): number => {
    const [from, to] = [Math.max(0, row - reach), Math.min(s.length - 1, row + reach)];
    return (z[to * n.length + section] - z[from * n.length + section]) / (s[to] - s[from]);
  };
  return 1 - Math.min(0.65, 8 * Math.abs(slope(1) - slope(40)));
}

function pavementOf({ own }: Kit, road: RoadMap): Object3D {
  const { s, n, z, grip, width } = road;
  const [points, colours, places, corners]: number[][] = [[], [], [], []];
  for (const row of s.keys()) {
    for (const section of n.keys()) {
      const at = row * n.length + section;
      const tint = ASPHALT.clone().lerp(grip[at] < 1 ? SLIPPERY : GRIPPY, Math.min(1, 2 * Math.abs(1 - grip[at])));
      points.push(...placeOn(road, row, n[section]), z[at]);
      colours.push(...tint.multiplyScalar(shadeAt(road, row, section) * (grip[at] === 1 ? 1 : 2)).toArray());
      places.push(0.5 + n[section] / width, s[row] / DASH_PERIOD);
      if (row > 0 && section > 0) corners.push(at, at - n.length, at - 1, at - 1, at - n.length, at - n.length - 1);
    }
  }
  const geometry = own(new BufferGeometry())
    .setAttribute("position", new BufferAttribute(new Float32Array(points), 3))
    .setAttribute("color", new BufferAttribute(new Float32Array(colours), 3))
    .setAttribute("uv", new BufferAttribute(new Float32Array(places), 2))
    .setIndex(corners);
  const paint = new MeshLambertMaterial({
    map: own(markings(road)),
    vertexColors: true,
    side: DoubleSide,
    flatShading: true,
  });
  return Object.assign(new Mesh(geometry, own(paint)), { receiveShadow: true });
}

function drivingLineOf({ own, colour }: Kit, road: RoadMap): Object3D {
  const { n, z, lane } = road;
  const points = Array.from(lane, (offset, row) => {
    const left = Math.min(n.length - 1, Math.max(1, rank(n, offset)));
    const [low, high] = z.subarray(row * n.length + left - 1);
    return [
      ...placeOn(road, row, offset),
      0.02 + low + ((high - low) * (offset - n[left - 1])) / (n[left] - n[left - 1]),
    ];
  });
  const geometry = new BufferGeometry().setAttribute(
    "position",
    new BufferAttribute(new Float32Array(points.flat()), 3),
  );
  return new Line(own(geometry), own(new LineBasicMaterial({ color: colour("--series-1") })));
}

/** It is drawn first and hides nothing, so a hole in the road stays a hole. Its lines stay in place. */
function fieldOf({ own, colour }: Kit, catchesShadows: boolean): Solid {
  // Some drivers drop a long line that passes behind the camera, so each side of a cell is a line of its own.
  const marks = Array.from({ length: FIELD / CELL }, (_, mark) => mark * CELL - FIELD / 2);
  const ends = marks.flatMap((x) => marks.flatMap((y) => [x, y, 0, x + CELL, y, 0, x, y, 0, x, y + CELL, 0]));
  const grid = new LineSegments(
    own(new BufferGeometry().setAttribute("position", new BufferAttribute(new Float32Array(ends), 3))),
    own(new LineBasicMaterial({ color: colour("--grid"), depthWrite: false })),
  );
  grid.renderOrder = -1;
  const object = new Group().add(grid);
  const shadows = new Mesh(own(new PlaneGeometry(FIELD, FIELD)), own(new ShadowMaterial({ opacity: 0.25 })));
  if (catchesShadows) object.add(Object.assign(shadows, { receiveShadow: true }));
  return {
    object,
    update: (_, [x, y]) => void object.position.set(CELL * Math.round(x / CELL), CELL * Math.round(y / CELL), 0),
  };
}

export function groundOf({ scene: { road }, kit }: Setting): Solid[] {
  if (!road) return [fieldOf(kit, true)];
  const object = new Group().add(pavementOf(kit, road));
  if (road.lane.some((offset) => offset !== 0)) object.add(drivingLineOf(kit, road));
  const isLevel = road.z.every((height) => Math.abs(height) < 0.5);
  return [{ object, update: () => undefined }, ...(isLevel ? [fieldOf(kit, false)] : [])];
}
