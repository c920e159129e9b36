/** The pieces of every mode and impact that the polish has met. Their code is generated once. */
import type { Mode } from "../model/sites.ts";
import type { Context } from "../program/common.ts";
import { type Impact, impactOf } from "./impact.ts";
import { Phase } from "./phase.ts";

export class Phases {
  readonly context: Context;
  private readonly newContext: () => Context;
  private readonly phases = new Map<string, Phase>();
  private readonly impacts = new Map<string, Impact>();

  constructor(newContext: () => Context) {
    this.newContext = newContext;
    this.context = newContext();
  }

  of(mode: Mode): Phase {
    return remembered(this.phases, mode.join(), () => new Phase(this.newContext(), mode));
  }

  impact(before: Mode, after: Mode, struck: number[]): Impact {
    const key = JSON.stringify([before, after, struck]);
    return remembered(this.impacts, key, () => impactOf(this.newContext(), before, after, struck));
  }
}

export function remembered<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
