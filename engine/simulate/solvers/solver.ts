import { firstNonFinite } from "../../linalg/dense.ts";
import { Delays } from "../delays.ts";
import { Dynamics } from "../dynamics.ts";
import type { Instant } from "../events/instant.ts";
import { Switches } from "../events/switches.ts";
import { Flow, type Reading } from "../flow.ts";
import type { Workspace } from "../workspace.ts";

/** One way of moving a model through time. The driver alternates steps with instants. */
export interface Solver {
  readonly system: System;
  readonly instant: Instant;
  /** The time reached. */
  readonly t: number;
  /** How many rows one step needs in a plot. */
  readonly rowsPerStep: number;
  /** Takes one step, not past `limit`. Returns true if something happens at its end that needs an instant. */
  advance(limit: number): boolean;
  /** Reads at a time within the last step, or at the time reached. */
  observe(t: number, reading: Reading, out: Float64Array): void;
  /** Processes the instant at the time reached. At t = 0 it takes the initial state from the workspace. */
  processInstant(): void;
}

/** The parts that every solver works with. */
export interface System {
  workspace: Workspace;
  dynamics: Dynamics;
  switches: Switches;
  flow: Flow;
}

/** `delayDegree` is the degree of the polynomials in which a step is remembered for delays. */
export function createSystem(workspace: Workspace, delayDegree: number): System {
  const dynamics = new Dynamics(workspace, new Delays(workspace, delayDegree));
  const switches = new Switches(dynamics);
  return { workspace, dynamics, switches, flow: new Flow(dynamics, switches) };
}

/** Stops the run if an entry of y or of its rate is not finite, on the block that it belongs to. */
export function refuseNonFinite(workspace: Workspace, values: Float64Array, advice = ""): void {
  if (firstNonFinite(values) < 0) return;
  workspace.stopOnTrouble();
  const culprits = [...values.keys()]
    .filter((index) => !Number.isFinite(values[index]))
    .map((index) => workspace.originOf(index));
  const origin = culprits.find(({ block }) => block !== undefined) ?? culprits[0];
  workspace.stop(
    origin,
    `"${origin.name}" stops being finite. Look for unstable feedback, a division by zero, or a function outside its range in what drives it.${advice}`,
  );
}
