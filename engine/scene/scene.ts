/** What the animation draws of a diagram, as plain data. It moves by the signals that a run records. */
import type { HullStyle, MechanicalDomain, Shape } from "../block.ts";
import type { Formula } from "./formula.ts";

/** A number that holds for the whole run, or the name of a recorded signal. */
export type Track = number | string;

/** What one mechanical wire carries. */
export interface Mount {
  domain: MechanicalDomain;
  /** Each as `block.port`. */
  ports: string[];
  /** A position or an angle; x, y and the angle; or x, y, z and the rotation matrix by rows. */
  pose: Track[];
}

/** A block's `Figure` with its values. Lists that the figure leaves out are empty, and numbers 0. */
export interface Part {
  block: string;
  shape: Shape;
  /** Indices of the scene's mounts, one for each of the figure's ports. */
  mounts: number[];
  at: number[];
  direction: number[];
  size: number[];
  offset: number;
  gravity: number;
  speed: number;
  reads: Track[];
  isTurning: boolean;
  /** 1 while one of the block's contacts is closed. */
  closed: Track[];
  /** Takes the time, then the place. */
  height?: Formula;
  style?: HullStyle;
}

/** A road at rising distances `s` along its centre line, and rising offsets `n` to the left of it. */
export interface RoadMap extends Record<"s" | "n", Float64Array> {
  width: number;
  /** For each s: the centre line, and the offset of the driving line. */
  x: Float64Array;
  y: Float64Array;
  heading: Float64Array;
  lane: Float64Array;
  /** For each s, a row with an entry for each n. */
  z: Float64Array;
  grip: Float64Array;
}

export function placeOn({ x, y, heading }: RoadMap, row: number, n: number): [number, number] {
  return [x[row] - n * Math.sin(heading[row]), y[row] + n * Math.cos(heading[row])];
}

export function isOfVehicle({ shape }: Pick<Part, "shape">): boolean {
  return shape === "hull" || shape === "wheel";
}

export interface Scene {
  mounts: Mount[];
  parts: Part[];
  /** Blocks that move coordinates of their own, which no port shows. */
  shapeless: string[];
  /** What its vehicles run on. */
  road?: RoadMap;
}

export function signalsOf({ mounts, parts }: Scene): string[] {
  const tracks = [
    ...mounts.flatMap(({ pose }) => pose),
    ...parts.flatMap(({ reads, closed }) => [...reads, ...closed]),
  ];
  return [...new Set(tracks.filter((track) => typeof track === "string"))];
}
