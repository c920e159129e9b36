/** Seeded random variants of the test problems. */
import { seededRandom } from "../../../parallel/random.ts";
import type { Sketch } from "../../../testing/run.ts";
import { armAtWall, ballInBox, bouncingBall, heatedRoom, pushedBox, skiddingMass, turboCar } from "./problems.ts";

type Draw = (low: number, high: number) => number;
type Plan = Parameters<typeof turboCar>[1];

const box = (between: Draw, plan: Plan): Sketch => {
  const speed = between(4, 10);
  const walls = [0, 1, 2, 3].map(() => between(1.03, 1.25));
  const shape = { speed, walls, drive: speed ** 2 * between(0.55, 0.9), phase: between(0, 6), turns: between(1, 2) };
  const laws = { e: between(0, 1) < 0.3 ? between(0.7, 0.95) : 1, damping: between(0, 1) < 0.5 ? 0 : 1 };
  return ballInBox({ ...shape, ...laws }, { intervals: Math.round(between(15, 40)), ...plan });
};

const car = (between: Draw, plan: Plan): Sketch => {
  const on = between(12, 18);
  const shape = {
    price: between(0, 0.8),
    on,
    off: on - between(3, 7),
    distance: between(110, 220),
    drive: between(4, 6),
  };
  return turboCar(shape, { intervals: Math.round(between(8, 16)), ...plan });
};

const FAMILIES: [string, (between: Draw, plan: Plan) => Sketch][] = [
  ["ball in a box", box],
  ["turbo car", car],
  [
    "thermostat",
    (between, plan) => heatedRoom({ target: between(18, 20), gain: between(4.5, 7), stop: between(2, 5) }, plan),
  ],
  [
    "bouncing ball",
    (between, plan) => bouncingBall({ e: between(0.7, 1), height: between(0.2, 1), stop: between(1, 2.5) }, plan),
  ],
  [
    "pushed box",
    (between, plan) => pushedBox({ goal: between(0.6, 1.5), grip: between(1, 4), stop: between(1.5, 2.5) }, plan),
  ],
  ["ball in a box", box],
  ["turbo car", car],
  [
    "skidding mass",
    (between, plan) => skiddingMass({ mu: between(0.2, 0.8), goal: between(1, 2.5), stop: between(1, 2) }, plan),
  ],
  [
    "arm at a wall",
    (between, plan) => armAtWall({ wall: between(0.5, 1.1), e: between(0.5, 1), stop: between(1, 1.5) }, plan),
  ],
];

export function variant(index: number, plan: Plan = {}): { family: string; sketch: Sketch } {
  const random = seededRandom(1, index);
  const [family, draw] = FAMILIES[index % FAMILIES.length];
  return { family, sketch: draw((low, high) => Number((low + (high - low) * random()).toPrecision(3)), plan) };
}
