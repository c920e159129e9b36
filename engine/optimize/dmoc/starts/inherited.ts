/** A warm start: the optimum of the sequence's parent, with one more collision let in. */
import { lastOf, type Motion, type Phase, resampled, startTimes } from "../motion.ts";
import { arc, knotAt, placeNear, type Sketching, withInverseDynamics } from "./spline.ts";

/** Undefined where the parent takes another route. */
export function inheritedStart(sketching: Sketching, parent: Motion): Motion | undefined {
  const { setting, probe, legs, grid, random, daring } = sketching;
  const { n } = setting;
  const old = parent.phases;
  const leg = legs[old.length - 1];
  const isPlain = [...old, ...legs].every(({ held }) => held.length === 0);
  if (!isPlain || leg?.strikes === undefined) return undefined;
  const tail = lastOf(old);
  const horizon = lastOf(startTimes(old));
  const extra = (horizon / (old.length + 1)) * (1 - 0.6 * daring * random());
  const squeeze = Math.min(1, (setting.horizon.max - extra) / horizon);
  const kept = old.map((phase): Phase => resampled({ ...phase, duration: squeeze * phase.duration }, n, grid));
  const [from, target] = [tail.nodes[0], lastOf(tail.nodes)];
  const t = squeeze * (horizon - tail.duration) + extra;
  const knot = knotAt(sketching, leg, t, placeNear(sketching, leg, t, from), extra, [from, target]);
  // After one more bounce off the same contact, the way on to the target is known.
  const isRepeat = old.at(-2)?.strikes === leg.strikes;
  const before = isRepeat ? lastOf(old[old.length - 2].nodes) : knot.before;
  const last = isRepeat ? lastOf(kept) : arc(sketching, lastOf(legs), knot.after, target, lastOf(kept).duration);
  const phases = [...kept.slice(0, -1), arc(sketching, leg, from, before, extra), last].slice(0, legs.length);
  return withInverseDynamics(setting, probe, { phases, designs: parent.designs });
}
