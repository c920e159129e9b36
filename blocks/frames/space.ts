/** What differs between the plane and space, as pieces of the equation language. The shared blocks are built on it. */
import type { BlockDefinition, ParameterDefinition } from "../../engine/block.ts";

export interface Space {
  domain: "planar" | "spatial";
  family: string;
  axes: string[];
  /** The unit vector against gravity. */
  up: number[];
  ball: "circle" | "sphere";
  /** The name of the parameter that gives a fixed orientation. */
  turn: "phi" | "rpy";
  /** The orientation of a frame, as `position` takes it. */
  orientationOf(frame: string): string;
  /** The orientation that the parameter of this name stands for. */
  orientationFrom(parameter: string): string;
  /** An orientation, turned on by another that is given in its axes. */
  turned(first: string, second: string): string;
  /** ω × arm. */
  swing(omega: string, arm: string): string;
  /** The unit tangent to a unit normal. In space there are two, as rows, and the normal must not be −`pole` · z. */
  tangentsTo(normal: string, pole: string): string;
}

export const PLANE: Space = {
  domain: "planar",
  family: "Planar",
  axes: ["x", "y"],
  up: [0, 1],
  ball: "circle",
  turn: "phi",
  orientationOf: (frame) => `${frame}.angle`,
  orientationFrom: (parameter) => parameter,
  turned: (first, second) => `${first} + ${second}`,
  swing: (omega, arm) => `${omega} * [-${arm}[2], ${arm}[1]]`,
  tangentsTo: (n) => `[${n}[2], -${n}[1]]`,
};

export const SPACE: Space = {
  domain: "spatial",
  family: "Spatial",
  axes: ["x", "y", "z"],
  up: [0, 0, 1],
  ball: "sphere",
  turn: "rpy",
  orientationOf: (frame) => `${frame}.R`,
  orientationFrom: (angles) =>
    `rotation([0, 0, 1], ${angles}[3]) * rotation([0, 1, 0], ${angles}[2]) * rotation([1, 0, 0], ${angles}[1])`,
  turned: (first, second) => `${first} * ${second}`,
  swing: (omega, arm) => `cross(${omega}, ${arm})`,
  // The x and y axes, carried along by the shortest turn that takes the pole to the normal.
  tangentsTo: (n, pole) => {
    const halfway = `(${n} + [0, 0, ${pole}]) / (1 + ${pole} * ${n}[3])`;
    return `[[1, 0, 0] - ${n}[1] * ${halfway}, [0, 1, 0] - ${n}[2] * ${halfway}]`;
  },
};

/** The names of a block that exists in the plane and in space. */
export function namesIn(space: Space, type: string, title: string): Pick<BlockDefinition, "type" | "title" | "family"> {
  return { type: `${space.domain}-${type}`, title, family: space.family };
}

/** A position or a velocity, zero by default. */
export function vectorParameter({ axes }: Space, name: string, label: string, unit: string): ParameterDefinition {
  return { kind: "vector", name, label, unit, length: axes.length, default: axes.map(() => 0) };
}

/** An orientation or an angular velocity, zero by default: one number in the plane, three in space. */
export function angularParameter(space: Space, name: string, label: string, unit: string): ParameterDefinition {
  return space === PLANE
    ? { kind: "number", name, label, unit, default: 0 }
    : vectorParameter(space, name, label, unit);
}

export function directionParameter(name: string, label: string, direction: number[]): ParameterDefinition {
  return { kind: "vector", name, label, length: direction.length, default: direction };
}

/** Declares `unit` as the direction of a parameter, whose length does not matter. */
export function unitVector(unit: string, parameter: string): string {
  return `require norm(${parameter}) > 0 "The ${parameter} has no direction. Give it an entry that is not zero."
let ${unit} = ${parameter} / norm(${parameter})`;
}
