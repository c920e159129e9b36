/** A start from cubic splines through the positions of the collisions, with controls from inverse dynamics. */
import { applied, maxAbs, transposed } from "../../../linalg/dense.ts";
import { clamp } from "../../../nlp/vectors.ts";
import { normalFrom } from "../../../parallel/random.ts";
import { between, type Grid, type Leg, lastOf, type Motion, type Phase, resampled, startTimes } from "../motion.ts";
import type { Probe } from "../probe.ts";
import { scalesOf, usable } from "../scales.ts";
import type { Setting } from "../setting.ts";
import { kicked, leastSquares, poseNear } from "./poses.ts";

export interface Sketching {
  setting: Setting;
  probe: Probe;
  legs: Leg[];
  grid: Grid;
  random: () => number;
  /** 0 gives the plainest start, and 1 a wild one. */
  daring: number;
}

/** y on both sides of the end of a phase. */
export interface Knot {
  before: number[];
  after: number[];
}

/** Keeps the controls small where they have little effect, as when a pendulum on a cart passes the horizontal. */
const DAMPING = 0.05;

export function splineStart(sketching: Sketching): Motion {
  const { setting, probe, legs, random, daring } = sketching;
  const { n, horizon } = setting;
  const normal = (): number => daring * normalFrom(random);
  const isOpenEnded = lastOf(legs).strikes !== undefined;
  const span = daring > 0 ? horizon.min * (horizon.max / horizon.min) ** random() : horizon.start;
  const shares = [...legs, ...(isOpenEnded ? [legs[0]] : [])].map(() => Math.exp(0.7 * normal()));
  const total = shares.reduce((sum, share) => sum + share);
  const durations = legs.map((_, i) => (span * shares[i]) / total);
  const times = startTimes(durations.map((duration) => ({ duration })));

  const { initial } = probe;
  const atRest = initial.map((value, i) => (i >= n && i < 2 * n ? 0 : value));
  const target = targetNear(sketching, span, atRest);
  const places = legs.map((leg, i) => {
    if (i === legs.length - 1 && !isOpenEnded) return target;
    const near = atRest.map((value, at) => value + (times[i + 1] / span) * (at < n ? target[at] - value : 0));
    return placeNear(sketching, leg, times[i + 1], near);
  });
  const reach = atRest.slice(0, n).map((value, at) => maxAbs([target, ...places].map((place) => place[at] - value)));
  const knots = places.map((place, i): Knot => {
    if (place === target) return { before: target, after: target };
    const [from, to] = [places[i - 1] ?? initial, places[i + 1] ?? place];
    const stay = durations[i] + (durations[i + 1] ?? 0);
    const passing = place.map((value, at) => (at >= n && at < 2 * n ? (to[at - n] - from[at - n]) / stay : value));
    return knotAt(sketching, legs[i], times[i + 1], passing, durations[i], [initial, target]);
  });
  const phases = legs.map((leg, i) => {
    const phase = arc(sketching, leg, knots[i - 1]?.after ?? initial, knots[i].before, durations[i]);
    return leg.held.length > 0 ? phase : swung(phase, reach, random, daring);
  });
  return withInverseDynamics(setting, probe, { phases, designs: setting.firstDesigns });
}

/** A state that meets the final constraints. A start on a stationary point of them is shaken off it. */
function targetNear({ setting, probe, legs, random }: Sketching, t: number, y: number[]): number[] {
  const { held } = lastOf(legs);
  const first = poseNear(setting, probe, t, y, held, true);
  return first.isMet ? first.y : poseNear(setting, probe, t, shaken(y, setting.n, random, 0.1), held, true).y;
}

/** A position at which the leg can end. */
export function placeNear(
  { setting, probe, random }: Sketching,
  { held, strikes }: Leg,
  t: number,
  y: number[],
): number[] {
  const closed = strikes === undefined ? held : [...held, strikes];
  let pose = poseNear(setting, probe, t, y, closed);
  for (let tries = 0; tries < 4 && !pose.isMet; tries++)
    pose = poseNear(setting, probe, t, shaken(y, setting.n, random, 0.5), closed);
  return pose.y;
}

export function shaken(y: number[], n: number, random: () => number, size: number): number[] {
  return y.map((value, i) => (i < n ? value + size * normalFrom(random) : value));
}

/**
 * Gives `y` a closing speed that suits a flight of `duration`, and the rebound from it. The speed comes from the free
 * acceleration of the gap, and from how wide the gap is at the states in `landmarks`.
 */
export function knotAt(
  sketching: Sketching,
  { strikes }: Leg,
  t: number,
  y: number[],
  duration: number,
  landmarks: number[][],
): Knot {
  if (strikes === undefined) return { before: y, after: y };
  const { setting, probe, random, daring } = sketching;
  const { n, readings, firstControls } = setting;
  const width = maxAbs(landmarks.map((state) => probe.at(t, state, firstControls).read(readings.gaps)[strikes]));
  const normal = probe
    .at(t, y, firstControls)
    .read(readings.acting)
    .slice(strikes * n, (strikes + 1) * n);
  const [pull] = applied([probe.accelerations()], normal);
  const typical = usable(Math.max((1.5 * width) / duration, (Math.abs(pull) * duration) / 4));
  const speed = typical * Math.exp(0.5 * daring * normalFrom(random));
  const rebound = probe.read(readings.restitutions)[strikes] * speed;
  return { before: kicked(setting, probe, y, strikes, -speed), after: kicked(setting, probe, y, strikes, rebound) };
}

export function arc({ setting, grid }: Sketching, leg: Leg, from: number[], to: number[], duration: number): Phase {
  return resampled({ ...leg, duration, nodes: [from, to], controls: [setting.firstControls] }, setting.n, grid);
}

/** Adds swings to and fro that leave the ends as they are. Weak controls get their way by such pumping. */
function swung(phase: Phase, reach: number[], random: () => number, daring: number): Phase {
  const n = reach.length;
  const waves = Math.PI * (1 + Math.floor(4 * random() ** 2));
  const heights = reach.map((size) => 0.35 * daring * size * normalFrom(random));
  const nodes = phase.nodes.map((y, k) => {
    const s = k / (phase.nodes.length - 1);
    const shape = 4 * s * (1 - s) * Math.sin(waves * s);
    const slope =
      (4 * (1 - 2 * s) * Math.sin(waves * s) + 4 * s * (1 - s) * waves * Math.cos(waves * s)) / phase.duration;
    return y.map((value, at) => value + (at < n ? heights[at] * shape : (heights[at - n] ?? 0) * slope));
  });
  return { ...phase, nodes };
}

/** The controls that come nearest to the motion's accelerations, within their bounds. */
export function withInverseDynamics(setting: Setting, probe: Probe, motion: Motion): Motion {
  const { n, controls: choices } = setting;
  if (choices.length === 0) return motion;
  const scales = scalesOf(setting, motion, probe);
  const starts = startTimes(motion.phases);
  const phases = motion.phases.map((phase, i) => {
    const stepsEach = (phase.nodes.length - 1) / phase.controls.length;
    const h = phase.duration / phase.controls.length;
    const controls = phase.controls.map((u, k) => {
      const [from, to] = [phase.nodes[k * stepsEach], phase.nodes[(k + 1) * stepsEach]];
      const missing = (values: number[]): number[] => {
        probe.at(starts[i] + (k + 0.5) * h, between(from, to, n, h, 0.5), values, phase.held);
        const excess = probe.accelerations().map((a, at) => (to[n + at] - from[n + at]) / h - a);
        return applied(probe.mass(), excess).map((force, at) => force / scales.forces[at]);
      };
      const now = missing(u);
      const effects = u.map((value, at) =>
        missing(u.with(at, value + scales.controls[at])).map((left, j) => now[j] - left),
      );
      const change = leastSquares(transposed(effects), now, DAMPING ** 2);
      return choices.map(({ min, max }, at) => clamp(u[at] + (change[at] || 0) * scales.controls[at], min, max));
    });
    return { ...phase, controls };
  });
  return { ...motion, phases };
}
