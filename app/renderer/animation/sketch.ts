/** A flat drawing as data, in pixels, and the textbook glyphs that it is made of. */
export type Point = [x: number, y: number];

export interface Stroke {
  path: string;
  tone: "body" | "line" | "thin" | "earth" | "ink" | "rod" | "load" | "faint" | "target" | "trail";
}

/** What one part looks like at one instant. */
export interface Item {
  block: string;
  strokes: Stroke[];
  label?: { at: Point; anchor: "start" | "middle"; room: number };
  /** Where its contact is, and from 0 to 1 how brightly that is lit. */
  light?: { at: Point; glow: number };
}

export interface Sketch {
  items: Item[];
  /** Absent where nothing has a length. */
  pixelsPerMetre?: number;
  /** The scale holds for heights only. */
  isUpright?: boolean;
}

export interface Size {
  width: number;
  height: number;
}

/** Far enough outside any view. A browser draws nothing of a path with a NaN in it, and is slow with a huge one. */
const FAR = 1e5;
const pixel = (value: number): string => Math.max(-FAR, Math.min(FAR, value || 0)).toFixed(1);

export function line(...points: Point[]): string {
  return points.map(([x, y], index) => `${index === 0 ? "M" : "L"}${pixel(x)} ${pixel(y)}`).join("");
}

export function polygon(...points: Point[]): string {
  return `${line(...points)}Z`;
}

export function circle([x, y]: Point, radius: number): string {
  const arc = (to: number): string => `A${pixel(radius)} ${pixel(radius)} 0 0 0 ${pixel(to)} ${pixel(y)}`;
  return `${line([x + radius, y])}${arc(x - radius)}${arc(x + radius)}Z`;
}

/** Angles run anticlockwise on the screen. */
export function around([x, y]: Point, radius: number, angle: number): Point {
  return [x + radius * Math.cos(angle), y - radius * Math.sin(angle)];
}

/** Gives the points between two ends by their distance from the first, and their distance to the side. */
export function between(from: Point, to: Point): { length: number; at(along: number, aside?: number): Point } {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [x, y] = length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
  return { length, at: (along, aside = 0) => [from[0] + along * x - aside * y, from[1] + along * y + aside * x] };
}

export function coil(from: Point, to: Point, width: number): string {
  const { length, at } = between(from, to);
  const lead = Math.min(width, length / 6);
  const bends = Array.from({ length: 8 }, (_, bend) =>
    at(lead + ((length - 2 * lead) * (bend + 0.5)) / 8, bend % 2 ? width : -width),
  );
  return line(from, at(lead), ...bends, at(length - lead), to);
}

export function dashpot(from: Point, to: Point, width: number): string {
  const { length, at } = between(from, to);
  const [floor, piston, rim] = [0.22, 0.5, 0.72].map((share) => share * length);
  return (
    line(from, at(floor)) +
    line(at(rim, -width), at(floor, -width), at(floor, width), at(rim, width)) +
    line(at(piston, -0.6 * width), at(piston, 0.6 * width)) +
    line(at(piston), to)
  );
}

export function arrow(from: Point, to: Point): string {
  const { length, at } = between(from, to);
  const head = Math.min(6, length);
  return length < 1 ? "" : line(from, to) + line(at(length - head, -head / 2), to, at(length - head, head / 2));
}

/** An arrow around a centre. `share`, from −1 to 1, gives its direction and length. */
export function swirl(centre: Point, radius: number, share: number): string {
  const points = Array.from({ length: 13 }, (_, step) => around(centre, radius, Math.PI / 2 + share * (step / 6 - 1)));
  return Math.abs(share) < 0.02 ? "" : line(...points) + arrow(points[9], points[12]);
}

/** A surface from one point to another, hatched on its right as seen on the screen. `shift` moves the hatching along. */
export function hatched(from: Point, to: Point, shift = 0): Stroke[] {
  const { length, at } = between(from, to);
  const pitch = Math.max(8, length / 400);
  let hatching = "";
  for (let along = 5 + (((shift % pitch) + pitch) % pitch); along <= length; along += pitch)
    hatching += line(at(along), at(along - 5, 6));
  return [
    { path: hatching, tone: "thin" },
    { path: line(from, to), tone: "line" },
  ];
}

/** A disc with two quarters filled, which shows how it has turned. */
export function quartered(centre: Point, radius: number, angle: number, tone: Stroke["tone"]): Stroke[] {
  const quarter = (start: number): string =>
    polygon(centre, ...Array.from({ length: 9 }, (_, step) => around(centre, radius, start + (step * Math.PI) / 16)));
  return [
    { path: circle(centre, radius), tone: "body" },
    { path: quarter(angle) + quarter(angle + Math.PI), tone },
  ];
}
