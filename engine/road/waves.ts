import type { ModelBuilder } from "../compile/builder.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import { algebraOf } from "./algebra.ts";
import { isOn } from "./locating.ts";
import type { Relief, Stretch } from "./road.ts";

/** amplitude · (sin(2π (s − from) / wavelength + phase) − sin(phase)) on the stretch. A bump has the phase −π/2. */
export function waveRelief(
  builder: ModelBuilder,
  stretch: Stretch,
  wavelength: Node,
  amplitude: Node,
  phase: Node,
): Relief {
  const { add, minus, times, over, sin, number, choose } = algebraOf(builder.graph);
  const { from, to } = stretch;
  return {
    height(spot) {
      const angle = add(times(over(number(2 * Math.PI), wavelength), minus(spot.s, from)), phase);
      return choose(isOn(builder, stretch, spot, false), times(amplitude, minus(sin(angle), sin(phase))), ZERO);
    },
    start: from,
    length: minus(to, from),
  };
}
