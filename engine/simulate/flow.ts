import { firstNonFinite } from "../linalg/dense.ts";
import type { Dynamics } from "./dynamics.ts";
import type { Sliding } from "./events/sliding.ts";
import type { Switches } from "./events/switches.ts";

/** Something to be read from a solved workspace. */
export interface Reading {
  /** False if it uses no accelerations or forces, so that the equations of motion need not be solved. */
  needsResponse: boolean;
  read(out: Float64Array): void;
}

/** The smooth motion between two events: the dynamics, or their mix while the state slides on switches. */
export class Flow {
  sliding?: Sliding;
  private readonly dynamics: Dynamics;
  private readonly switches: Switches;
  private readonly rateReading: Reading;

  constructor(dynamics: Dynamics, switches: Switches) {
    this.dynamics = dynamics;
    this.switches = switches;
    this.rateReading = { needsResponse: true, read: (out) => dynamics.rates(out) };
  }

  rates(t: number, y: Float64Array, out: Float64Array): void {
    this.dynamics.workspace.load(t, y);
    this.observe(this.rateReading, out);
  }

  /**
   * Reads at the workspace's state. A step holds each switch on its side so as to stay smooth, and may thereby take
   * sqrt(x) a little past x = 0. Where that gives no number, the switches follow their arguments instead.
   */
  observe(reading: Reading, out: Float64Array): void {
    this.observeAsHeld(reading, out);
    const { switches } = this;
    if (switches.definitions.length === 0 || firstNonFinite(out) < 0) return;
    const { modes } = this.dynamics.workspace;
    const held = modes.slice();
    switches.follow([...switches.definitions.keys()]);
    this.observeAsHeld(reading, out);
    modes.set(held);
  }

  observeAsHeld(reading: Reading, out: Float64Array): void {
    if (this.sliding) {
      this.sliding.solve(reading.read, out);
      return;
    }
    if (reading.needsResponse) this.dynamics.solve();
    else this.dynamics.prepare();
    reading.read(out);
  }
}
