/** How large things are along a motion. Solver, margins and penalties all count in these, so units do not matter. */
import { maxAbs } from "../../linalg/dense.ts";
import { controlsAt, horizonOf, lastOf, type Motion, startTimes } from "./motion.ts";
import type { Probe } from "./probe.ts";
import type { Setting } from "./setting.ts";

export interface Scales {
  horizon: number;
  variables: number[];
  momenta: number[];
  forces: number[];
  algebraic: number[];
  controls: number[];
  kinks: number[];
  /** By contact. */
  gaps: number[];
  rates: number[];
  impulses: number[];
  cost: number;
}

const SAMPLES_EACH = 6;
/** A velocity is taken to change by its own size this often within the horizon. */
export const SWINGS = 4;

export function usable(size: number, otherwise = 1): number {
  return size > 1e-9 && size < Infinity ? size : otherwise;
}

export function scalesOf(setting: Setting, motion: Motion, probe: Probe): Scales {
  const { n, readings, equations } = setting;
  const { phases } = motion;
  const horizon = horizonOf(motion);
  const swing = horizon / SWINGS;
  const starts = startTimes(phases);
  const samples = phases.flatMap((phase, i) =>
    Array.from({ length: SAMPLES_EACH }, (_, at) => {
      const steps = phase.nodes.length - 1;
      const k = Math.floor(((at + 0.5) * steps) / SAMPLES_EACH);
      const [t, y, u] = [starts[i] + (phase.duration * k) / steps, phase.nodes[k], controlsAt(phase, k)];
      return { t, y, u, held: phase.held, weight: phase.duration / SAMPLES_EACH };
    }),
  );
  const largest = (rows: number[][]): number[] => rows[0].map((_, i) => maxAbs(rows.map((row) => row[i])));
  const seen = samples.map(({ t, y, u, held }) => ({
    masses: probe
      .at(t, y, u, held)
      .mass()
      .map((row, i) => row[i]),
    accelerations: probe.accelerations(),
    acting: probe.read(readings.acting),
    algebraic: probe.read(readings.algebraic),
    kinks: probe.read(readings.kinks),
    cost: probe.read(readings.cost)[0],
  }));
  const [masses, accelerations, acting, algebraic] = (["masses", "accelerations", "acting", "algebraic"] as const).map(
    (field) => largest(seen.map((sample) => sample[field])),
  );
  const nodes = phases.flatMap((phase) => phase.nodes);
  const reach = largest(nodes);

  // A coordinate that this motion leaves alone is sized by a share of the kinetic energy of the others.
  const speeds = masses.map((_, i) => Math.max(reach[n + i], Math.min(usable(accelerations[i], 0) * swing, 1e3) / 30));
  const energy = maxAbs(speeds.map((speed, i) => masses[i] * speed ** 2));
  const velocities = speeds.map((speed, i) => usable(Math.max(speed, 0.3 * Math.sqrt(energy / masses[i]))));
  const momenta = velocities.map((velocity, i) => usable(velocity * masses[i]));
  const rates = equations.contacts.map((_, j) => usable(maxAbs(velocities.map((v, i) => v * acting[j * n + i]))));

  const used = largest(phases.flatMap(({ controls }) => controls));
  const controls = setting.controls.map(({ min, max }, at) => {
    const nudge = Math.min(1, max - min) / 10;
    const effects = samples.map(({ t, y, u, held }, s) => {
      const changed = probe.at(t, y, u.with(at, u[at] + nudge), held).accelerations();
      return maxAbs(changed.map((a, i) => ((a - seen[s].accelerations[i]) * swing) / (nudge * velocities[i])));
    });
    return usable(Math.max(used[at], Math.min(usable(0.3 / maxAbs(effects)), (max - min) / 2)));
  });

  const running = samples.reduce((sum, { weight }, s) => sum + weight * Math.abs(seen[s].cost), 0);
  const spread = samples.reduce((sum, { t, y, u, held, weight }, s) => {
    const pushed = u.map((value, at) => value + controls[at] / 2);
    return sum + weight * Math.abs(probe.at(t, y, pushed, held).read(readings.cost)[0] - seen[s].cost);
  }, 0);
  const [{ t, y, u }] = samples;
  const finals = [probe.at(t, y, u).read(readings.cost)[1], probe.at(horizon, lastOf(nodes), u).read(readings.cost)[1]];
  return {
    horizon,
    variables: reach.map((size, i) => (i < n ? (velocities[i] * swing) / 2 : (velocities[i - n] ?? usable(size)))),
    momenta,
    forces: momenta.map((momentum) => momentum / swing),
    algebraic: algebraic.map((size) => Math.max(1, usable(size))),
    controls,
    kinks: largest(seen.map(({ kinks }) => kinks)).map((size) => usable(size)),
    gaps: rates.map((rate) => (rate * swing) / 2),
    rates,
    impulses: rates.map((rate) => usable(maxAbs(momenta.map((p, i) => p * velocities[i])) / rate)),
    cost: usable(Math.max(running + Math.abs(finals[1]), usable(spread, 0) / 4, usable(Math.abs(finals[0]), 0) / 100)),
  };
}
