export interface Point {
  t: number;
  value: number;
}

/**
 * The time at which `f` falls below zero, given f(low) ≥ 0 > f(high). The result is always on the far side, by at most
 * `precision` in f or a rounding error in time. This is regula falsi with Anderson and Björck's weights.
 */
export function crossing(f: (t: number) => number, low: Point, high: Point, precision: number): number {
  let a = low.t;
  let { t: b, value: atB } = high;
  const finest = 2 * Number.EPSILON * Math.max(Math.abs(a), 1e-3 * (b - a));
  // Aiming halfway into the accepted band ends the search in fewer steps than aiming at its edge.
  let weightA = low.value + precision / 2;
  let weightB = atB + precision / 2;
  let lastSide = 0;
  for (let iteration = 0; -atB > precision && b - a > Math.max(finest, 2 * Number.EPSILON * b); iteration++) {
    const secant = a + ((b - a) * weightA) / (weightA - weightB);
    const isTrusted = secant >= a && secant <= b && Number.isFinite(weightB) && (iteration < 12 || iteration % 2 === 0);
    const nudge = Math.max(finest / 2, Number.EPSILON * b);
    const t = isTrusted ? Math.min(b - nudge, Math.max(a + nudge, secant)) : (a + b) / 2;
    const value = f(t);
    const weight = value + precision / 2;
    if (value < 0) {
      if (lastSide < 0) weightA *= damping(weight, weightB);
      b = t;
      atB = value;
      weightB = weight;
      lastSide = -1;
    } else {
      if (lastSide > 0) weightB *= damping(weight, weightA);
      a = t;
      weightA = weight;
      lastSide = 1;
    }
  }
  return b;
}

function damping(weight: number, old: number): number {
  const factor = 1 - weight / old;
  return factor > 0 ? factor : 0.5;
}

/** For a guard that starts on zero: a time before `to` at which it is above zero, if it rises at all before it falls. */
export function lastRise(f: (t: number) => number, from: number, to: number): Point | undefined {
  for (let width = (to - from) / 2; width > Math.max(1e-12 * (to - from), 4 * Number.EPSILON * from); width /= 2) {
    const value = f(from + width);
    if (value > 0) return { t: from + width, value };
  }
  return undefined;
}
