import type { Dynamics } from "../dynamics.ts";
import type { Flow } from "../flow.ts";
import { isDue } from "../workspace.ts";
import { Chatter } from "./chatter.ts";
import { Sliding } from "./sliding.ts";
import { ON_ZERO, type Surface, type Switches } from "./switches.ts";

const SIDES = ["slide", "lower", "upper"] as const;
type Side = (typeof SIDES)[number] | "on";

/** A switch that is on a threshold. `fallback` is its side when the rates do not decide. */
interface Undecided extends Surface {
  fallback: Side;
  side: Side;
}

const LEAP = 1e-4;
const MOST_SEARCHED = 4;
const MOST_SWEEPS = 12;

/** Chooses the switches' modes at one instant: by value away from a threshold, and on one by where the state heads. */
export class SwitchEvents {
  private readonly dynamics: Dynamics;
  private readonly switches: Switches;
  private readonly flow: Flow;
  /** False for solvers with a fixed step, which take each switch as they find it. */
  private readonly locates: boolean;
  private readonly arrivalValues: Float64Array;
  private readonly arrivalModes: Float64Array;
  /** Switches that the state reached or slid on during the last step. Drift may have left it a little off them. */
  private reached = new Map<number, Undecided>();
  private readonly chatter: Chatter;
  private arrivalSliding: readonly Surface[] = [];

  constructor(dynamics: Dynamics, switches: Switches, flow: Flow, locates: boolean) {
    this.dynamics = dynamics;
    this.switches = switches;
    this.flow = flow;
    this.locates = locates;
    this.chatter = new Chatter(dynamics.workspace);
    this.arrivalValues = new Float64Array(switches.definitions.length);
    this.arrivalModes = new Float64Array(switches.definitions.length);
  }

  /** Notes how the state arrives, before anything jumps. */
  arrive(): void {
    const { switches } = this;
    const { modes, t } = this.dynamics.workspace;
    this.arrivalModes.set(modes);
    this.arrivalSliding = this.flow.sliding?.surfaces ?? [];
    this.reached = new Map();
    if (!this.locates || switches.watched.length === 0 || this.dynamics.workspace.statistics.steps === 0) return;
    const values = switches.evaluate();
    const rates = switches.rates.run();
    this.arrivalValues.set(values.subarray(0, modes.length));
    for (const index of switches.watched) {
      const value = values[index];
      const k = switches.nearestThreshold(index, value);
      const distance = value - switches.threshold(index, k);
      const hasCrossed = Number.isFinite(value) && switches.cellOf(index, value) !== modes[index];
      if (!hasCrossed && !(Math.abs(distance) <= 8 * Number.EPSILON * t * Math.abs(rates[index]))) continue;
      // An argument that has leapt over the threshold, as the distance along a circuit does, is not on it.
      if (Math.abs(distance) > LEAP * (1 + Math.abs(rates[index])) + 1e3 * switches.tolerance(index)) continue;
      const isUpper = distance === 0 ? modes[index] <= k : distance > 0;
      const fallback = distance === 0 && !hasCrossed ? this.presentSide(index, k) : isUpper ? "upper" : "lower";
      const damping = hasCrossed && !this.isSliding(index) ? this.chatter.note(index, k, rates[index]) : undefined;
      this.reached.set(index, { index, k, damping, fallback, side: fallback });
    }
    for (const surface of this.arrivalSliding)
      this.reached.set(surface.index, { ...surface, fallback: "slide", side: "slide" });
  }

  private isSliding(index: number): boolean {
    return this.flow.sliding?.surfaces.some((surface) => surface.index === index) ?? false;
  }

  /** Puts the switches that are passing through zero on it, if something tests for equality. True if there are any. */
  pauseOnZero(): boolean {
    const { switches } = this;
    const { modes } = this.dynamics.workspace;
    if (!switches.definitions.some(({ testsEquality }) => testsEquality)) return false;
    switches.readSchedule();
    const isPassing = (index: number): boolean =>
      switches.definitions[index].testsEquality && (this.reached.has(index) || this.isCrossingNow(index, 0));
    const passing = [...modes.keys()].filter(isPassing);
    for (const index of passing) modes[index] = ON_ZERO;
    return passing.length > 0;
  }

  settle(): void {
    const { modes } = this.dynamics.workspace;
    if (modes.length === 0) return;
    if (!this.locates) {
      this.settleByValue();
      return;
    }
    for (let round = 0; round <= modes.length; round++) {
      const undecided = this.settleByValue();
      const settled = modes.slice();
      this.decide(undecided);
      if (modes.every((mode, index) => mode === settled[index])) break;
    }
  }

  /** Reports the located switchings of this instant. */
  report(): void {
    if (!this.locates) return;
    const { workspace } = this.dynamics;
    for (const index of this.switches.watched) {
      const [did, does] = [this.arrivalSliding.some((surface) => surface.index === index), this.isSliding(index)];
      const moved = workspace.t > 0 && (did || workspace.modes[index] !== this.arrivalModes[index]);
      if (does ? !did : moved) workspace.note(does ? "slide" : "switch", this.switches.definitions[index]);
    }
  }

  /** Where the modes go round in circles, as a saturation in an algebraic loop makes them, one moves at a time. */
  private settleByValue(): Undecided[] {
    const { switches } = this;
    const { workspace } = this.dynamics;
    const { modes } = workspace;
    const seen = new Set<string>();
    let oneAtATime = false;
    for (let round = 0; ; round++) {
      const values = switches.evaluate();
      switches.readSchedule();
      const undecided: Undecided[] = [];
      let moved = -1;
      for (let index = 0; index < modes.length && !(oneAtATime && moved >= 0); index++) {
        const near = Number.isFinite(values[index]) ? this.nearness(index, values[index]) : undefined;
        if (near) undecided.push(near);
        const cell = near || !Number.isFinite(values[index]) ? modes[index] : this.cellByValue(index, values[index]);
        if (cell === modes[index]) continue;
        const isWhole = Number.isInteger(cell - modes[index]);
        modes[index] = oneAtATime && isWhole ? modes[index] + Math.sign(cell - modes[index]) : cell;
        moved = index;
      }
      if (moved < 0) return undecided;
      if (round < 3) continue;
      const signature = modes.join();
      if (!seen.has(signature) && round < 1000 + modes.length) seen.add(signature);
      else if (oneAtATime) {
        const definition = switches.definitions[moved];
        workspace.stop(
          definition,
          `${definition.name} is in an algebraic loop that flips it back and forth. Put a filter, a delay or an integrator into the loop.`,
        );
      } else {
        oneAtATime = true;
        seen.clear();
      }
    }
  }

  private isCrossingNow(index: number, k: number): boolean {
    if (this.switches.definitions[index].offset === undefined) return false;
    const { t } = this.dynamics.workspace;
    const time = this.switches.crossingTime(index, k);
    return isDue(time, t) && isDue(t, time);
  }

  /** A timed switch goes by the clock, so that it agrees with its breakpoints whatever the rounding in its argument. */
  private cellByValue(index: number, value: number): number {
    const { switches } = this;
    const rate = switches.timedRate(index);
    if (rate === 0) return switches.cellOf(index, value);
    const k = switches.nearestThreshold(index, value);
    return isDue(switches.crossingTime(index, k), this.dynamics.workspace.t) === rate > 0 ? k + 1 : k;
  }

  private nearness(index: number, value: number): Undecided | undefined {
    const { switches } = this;
    const { offset, drives } = switches.definitions[index];
    if (!this.locates || offset !== undefined || (!drives && this.dynamics.workspace.inputs.isLean)) return undefined;
    const tolerance = switches.tolerance(index);
    const reached = this.reached.get(index);
    if (reached && Math.abs(value - this.arrivalValues[index]) <= tolerance) return { ...reached };
    const k = switches.nearestThreshold(index, value);
    const distance = value - switches.threshold(index, k);
    if (!(Math.abs(distance) <= tolerance)) return undefined;
    // A value that has jumped or started here is taken as it is. One that was here already keeps its side.
    const wasHere = this.dynamics.workspace.t > 0 && Math.abs(value - this.arrivalValues[index]) <= tolerance;
    const fallback = distance === 0 ? "on" : wasHere ? this.presentSide(index, k) : distance > 0 ? "upper" : "lower";
    return { index, k, fallback, side: fallback };
  }

  private presentSide(index: number, k: number): Side {
    const mode = this.dynamics.workspace.modes[index];
    return mode === ON_ZERO && this.switches.definitions[index].thresholds === "zero"
      ? "on"
      : mode > k
        ? "upper"
        : "lower";
  }

  /** Each switch in turn takes the side that suits it. If they do not come to agree, all combinations are tried. */
  private decide(undecided: Undecided[]): void {
    const rated = undecided.filter(({ index }) => this.switches.definitions[index].rate !== undefined);
    let agreed = rated.length === 0;
    for (let sweep = 0; sweep < MOST_SWEEPS && !agreed; sweep++) {
      agreed = true;
      for (const each of rated) {
        const earlier = each.side;
        each.side = this.preferredSide(each, undecided);
        agreed &&= each.side === earlier || rated.length === 1;
      }
    }
    if (!agreed || (rated.length > 1 && !this.isConsistent(undecided))) this.search(rated, undecided);
    this.adopt(undecided);
  }

  private preferredSide(each: Undecided, all: Undecided[]): Side {
    const [below, above] = (["lower", "upper"] as const).map((side) => {
      each.side = side;
      return this.ratesWith(all)[each.index];
    });
    const tolerance = rateTolerance(this.dynamics, Math.abs(below) + Math.abs(above));
    const [fromBelow, fromAbove] = [below, above].map((rate) => (Math.abs(rate) > tolerance ? Math.sign(rate) : 0));
    // Also where one side merely does not lead away: the guard on the share then sees when it starts to.
    if (fromBelow > fromAbove && fromBelow >= 0 && fromAbove <= 0) return "slide";
    // A swing that the switch cannot hold goes on as it was going.
    if (each.damping !== undefined && each.fallback !== "slide") {
      each.damping = undefined;
      return this.preferredSide(each, all);
    }
    if (fromBelow + fromAbove !== 0) return fromBelow + fromAbove > 0 ? "upper" : "lower";
    return each.fallback === "slide" ? "on" : each.fallback;
  }

  private isConsistent(all: Undecided[]): boolean {
    const rates = this.ratesWith(all);
    const { sliding } = this.flow;
    const slides =
      !sliding || (sliding.isValid && sliding.shares.every((share) => share >= -1e-9 && share <= 1 + 1e-9));
    const tolerance = rateTolerance(this.dynamics, 0);
    const stays = ({ index, side }: Undecided): boolean =>
      side === "upper" ? !(rates[index] < -tolerance) : side !== "lower" || !(rates[index] > tolerance);
    return slides && all.every(stays);
  }

  private search(rated: Undecided[], all: Undecided[]): void {
    const sweptTo = rated.map(({ side }) => side);
    for (let code = 0; rated.length <= MOST_SEARCHED && code < 3 ** rated.length; code++) {
      for (const [i, each] of rated.entries()) each.side = SIDES[Math.floor(code / 3 ** i) % 3];
      if (this.isConsistent(all)) return;
    }
    // The guards then fire at once, and if that leads nowhere the run ends on endless events.
    for (const [i, each] of rated.entries()) each.side = sweptTo[i];
  }

  private ratesWith(all: Undecided[]): Float64Array {
    const { switches, flow } = this;
    const { modes } = this.dynamics.workspace;
    const held = modes.slice();
    this.adopt(all);
    const isOnSurface = (index: number): boolean => all.some((each) => each.index === index);
    switches.follow(switches.downstreamOf(all.map(({ index }) => index)).filter((index) => !isOnSurface(index)));
    const rates = new Float64Array(modes.length);
    flow.observeAsHeld({ needsResponse: true, read: (out) => out.set(switches.ratesOn(all)) }, rates);
    modes.set(held);
    return rates;
  }

  private adopt(all: Undecided[]): void {
    const { switches, dynamics } = this;
    for (const { index, k, side } of all) {
      dynamics.workspace.modes[index] = side === "lower" ? k : side === "upper" ? k + 1 : switches.modeOn(index, k);
    }
    const surfaces = all.filter(({ side }) => side === "slide");
    this.flow.sliding = surfaces.length > 0 ? new Sliding(dynamics, switches, surfaces) : undefined;
  }
}

/** A rate of a switch's argument up to this is no rate. */
export function rateTolerance({ workspace }: Dynamics, size: number): number {
  return workspace.resolution / 100 + 1e-11 * size;
}
