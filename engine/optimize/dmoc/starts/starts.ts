/** The numbered starts of a sequence. Each depends on its number alone, so they can be solved anywhere. */
import { maxAbs } from "../../../linalg/dense.ts";
import { clamp } from "../../../nlp/vectors.ts";
import { seededRandom } from "../../../parallel/random.ts";
import { type Attempt, solveFrom } from "../inner.ts";
import type { Grid, Motion } from "../motion.ts";
import type { Probe } from "../probe.ts";
import type { Setting } from "../setting.ts";
import { inheritedStart } from "./inherited.ts";
import { routesOf } from "./legs.ts";
import { simulatedStart } from "./simulated.ts";
import { type Sketching, splineStart } from "./spline.ts";

export interface Start {
  sequence: number[];
  number: number;
  /** The motion only has to get to the last collision. */
  isOpenEnded: boolean;
  /** 1 for the coarsest grid. */
  fineness: number;
  /** The optimum of the sequence without its last collision. */
  parent?: Motion;
}

const KINDS = ["spline", "inherited", "simulated", "spline", "spline"] as const;
/** The coarse grid: the fewest steps in a phase and in all, the most in all, and the most radians of a free swing in one. */
const COARSE = { each: 14, all: 36, most: 400, angle: 0.4 };
const FIRST_PRICES = [30, 300, 3];

export function solveStart(setting: Setting, { sequence, number, isOpenEnded, fineness, parent }: Start): Attempt {
  const routes = routesOf(setting, sequence, isOpenEnded);
  const legs = routes[number % routes.length];
  const turn = Math.floor(number / routes.length);
  const probe = setting.probe();
  const sketching: Sketching = {
    setting,
    probe,
    legs,
    grid: coarseGrid(setting, probe, legs.length, fineness),
    random: seededRandom(sequence.length, number),
    daring: turn < 3 ? 0 : 1,
  };
  const kind = KINDS[turn % KINDS.length];
  const special =
    kind === "simulated"
      ? simulatedStart(sketching)
      : kind === "inherited" && parent && inheritedStart(sketching, parent);
  const guess = special || splineStart({ ...sketching, daring: turn === 0 ? 0 : 1 });
  return solveFrom(setting, guess, FIRST_PRICES[turn % FIRST_PRICES.length]);
}

/** How fast the mechanism swings or falls near its start, in rad/s. */
function paceOf({ n, firstControls }: Setting, probe: Probe): number {
  const { initial } = probe;
  const here = probe.at(0, initial, firstControls).accelerations();
  const stiffnesses = initial.slice(0, n).map((value, i) => {
    const moved = probe.at(0, initial.with(i, value + 1e-6), firstControls).accelerations();
    return (moved[i] - here[i]) / 1e-6;
  });
  return Math.sqrt(maxAbs(stiffnesses)) || 0;
}

/** Where the optimizer has fewer intervals than this grid has steps, they are kept, since they limit what controls can do. */
function coarseGrid(setting: Setting, probe: Probe, phases: number, fineness: number): Grid {
  const swings = (paceOf(setting, probe) * setting.horizon.start) / COARSE.angle;
  // One phase may well take most of the time.
  const share = Math.min(1, 1.4 / phases);
  const steps = fineness * Math.max(COARSE.each, Math.ceil(share * clamp(swings, COARSE.all, COARSE.most)));
  const intervals = Math.min(steps, setting.problem.settings.intervals);
  return { intervals, stepsEach: Math.ceil(steps / intervals) };
}
