/** Problems with impacts, hysteresis and friction, for the tests and the benchmark. */
import type { Sketch } from "../../../testing/run.ts";

type Params = Record<string, number | string | number[]>;

export interface Posing {
  /** Of the block `s`. Its inputs are the controls, and its outputs `rate` and `end` are costs. */
  source: string;
  controls: Record<string, Params>;
  /** By output of `s`. */
  bounds?: Record<string, Params>;
  plan?: Params;
  stop: number;
}

export function posed({ source, controls, bounds = {}, plan, stop }: Posing): Sketch {
  const inputs = Object.keys(controls).map((name) => `input ${name}\n`);
  const blocks: NonNullable<Sketch["blocks"]> = {
    s: { type: "equations", params: { source: inputs.join("") + source } },
    plan: { type: "optimizer", params: { method: "time-freezing", intervals: 10, ...plan } },
  };
  const wires: [string, string][] = [];
  for (const [name, params] of Object.entries(controls)) {
    blocks[name] = { type: "control", params };
    wires.push([`${name}.y`, `s.${name}`]);
  }
  for (const [name, kind] of Object.entries({ rate: "running", end: "final" })) {
    if (!source.includes(`output ${name} `)) continue;
    blocks[`${name}_cost`] = { type: "cost", params: { kind } };
    wires.push([`s.${name}`, `${name}_cost.u`]);
  }
  for (const [name, params] of Object.entries(bounds)) {
    blocks[`keep_${name}`] = { type: "constraint", params };
    wires.push([`s.${name}`, `keep_${name}.u`]);
  }
  return { blocks, wires, simulation: { stop, rtol: 1e-9, atol: 1e-11 } };
}

export const endsAt = (value: number): Params => ({ at: "final", min: value, max: value });
export const within = (most: number): Params => ({ min: -most, max: most });

/** A ball that is to follow the unit circle, `turns` times at `speed` rad/s, between four walls. */
export function ballInBox(
  { speed = 3 * Math.PI, drive = 50, phase = 0.7, walls = [1.1, 1.2, 1.15, 1.05], e = 1, turns = 2, damping = 1 },
  plan: Params = {},
): Sketch {
  const source = `
let angle = ${speed} * t + ${phase}
coordinate x = cos(${phase}), -${speed} * sin(${phase})
coordinate y = sin(${phase}), ${speed} * cos(${phase})
kinetic = (der(x)^2 + der(y)^2) / 2
force(x) = fx
force(y) = fy
${["x", "-x", "y", "-y"].map((side, wall) => `contact wall${wall}: gap = ${walls[wall]} + (${side}), e = ${e}`).join("\n")}
let lag = (der(x) + ${speed} * sin(angle))^2 + (der(y) - ${speed} * cos(angle))^2
output rate = (x - cos(angle))^2 + (y - sin(angle))^2 + ${damping} * lag
output thrust = (fx^2 + fy^2) / ${drive}^2`;
  const controls = { fx: within(drive), fy: within(drive) };
  const stop = (2 * Math.PI * turns) / speed;
  return posed({ source, controls, bounds: { thrust: { max: 1 } }, plan: { intervals: 40, ...plan }, stop });
}

/** A car that is to cover a distance in the least time, whose turbo triples its drive at a `price` for each second. */
export function turboCar({ price = 0, on = 15, off = 10, distance = 150, drive = 5 }, plan: Params = {}): Sketch {
  const source = `
state x = 0, v = 0
discrete boost = 0
when v > ${on}: boost = 1
when v < ${off}: boost = 0
der(x) = v
der(v) = u * (1 + 2 * boost)
output x, v
output speed = v
output rate = 1 + ${price} * boost`;
  const bounds = { x: endsAt(distance), v: endsAt(0), speed: { min: 0, max: 25 } };
  return posed({ source, controls: { u: within(drive) }, bounds, plan: { horizon: [5, 30], ...plan }, stop: 15 });
}

/** A room whose heater has a thermostat, and a fan that brings in cold air at a price. */
export function heatedRoom({ target = 19, gain = 5, stop = 3 }, plan: Params = {}): Sketch {
  const source = `
state T = 15
discrete heating = 1
when T > 20: heating = 0
when T < 18: heating = 1
der(T) = -0.2 * T + ${gain} * heating + u
output rate = (T - ${target})^2 + 0.5 * u^2 + heating`;
  return posed({ source, controls: { u: within(2) }, plan, stop });
}

/** A ball with weight that is to reach a height at the end, pushed by a force too weak to hold it up. */
export function bouncingBall({ e = 0.8, height = 0.8, drive = 4, stop = 2 }, plan: Params = {}): Sketch {
  const source = `
coordinate y = 1, 0
kinetic = der(y)^2 / 2
potential = 9.81 * y
force(y) = u
contact floor: gap = y, e = ${e}
output rate = 0.1 * u^2
output end = 10 * (y - ${height})^2 + der(y)^2`;
  return posed({ source, controls: { u: within(drive) }, plan, stop });
}

/** A pusher that has to shove a box with dry friction to a place, and to come back. */
export function pushedBox({ goal = 1, grip = 2, e = 0, stop = 2 }, plan: Params = {}): Sketch {
  const source = `
coordinate hand = 0, 0
coordinate box = 0.3, 0
kinetic = der(hand)^2 / 2 + der(box)^2 / 2
force(hand) = u
contact touch: gap = box - hand, e = ${e}
friction ground: slip = der(box), limit = ${grip}
output rate = 0.01 * u^2
output end = 100 * (box - ${goal})^2 + hand^2 + der(hand)^2 + der(box)^2`;
  return posed({ source, controls: { u: within(20) }, plan, stop });
}

/** A mass over a rough floor that is to land and stop at a place. It cannot hover. */
export function skiddingMass({ mu = 0.5, e = 0, goal = 2, stop = 1.5 }, plan: Params = {}): Sketch {
  const source = `
coordinate x = 0, 2
coordinate y = 0.5, 0
kinetic = (der(x)^2 + der(y)^2) / 2
potential = 9.81 * y
force(x) = fx
force(y) = fy
contact floor: gap = y, e = ${e}, mu = ${mu}, slip = der(x)
output rate = fx^2 + fy^2
output x
output v = der(x)`;
  const bounds = { x: endsAt(goal), v: endsAt(0) };
  return posed({ source, controls: { fx: within(10), fy: within(5) }, bounds, plan, stop });
}

/** An arm of two links whose tip bounces off a wall: its mass matrix and the normal both vary. */
export function armAtWall({ wall = 0.9, e = 0.7, stop = 1.2 }, plan: Params = {}): Sketch {
  const source = `
coordinate a = 0, 2.5
coordinate b = 0, 2.5
kinetic = der(a)^2 + der(b)^2 / 2 + der(a) * der(b) * cos(a - b)
potential = -9.81 * (2 * cos(a) + cos(b))
force(a) = u
contact wall: gap = ${wall} - sin(a) - sin(b), e = ${e}
output rate = 0.1 * u^2
output end = 10 * (a + 0.4)^2 + 10 * (b + 0.4)^2`;
  return posed({ source, controls: { u: within(8) }, plan, stop });
}

/** A state that falls onto a switch, slides along it, and has to be pulled off again. */
export function stickyLevel({ hold = 1, goal = 1, stop = 3 }, plan: Params = {}): Sketch {
  const source = `
state x = -1
der(x) = u - ${hold} * sign(x)
output x
output rate = u^2`;
  return posed({ source, controls: { u: within(5) }, bounds: { x: endsAt(goal) }, plan, stop });
}
