/**
 * The flat model, which serves every analysis:
 *
 *     M(q) a = h(q, v, x, t) + W λ,    ẋ = f,    constraints on λ,    switches, events and delays.
 *
 * It never changes during a run, and knows no block type.
 */
import type { Range } from "../block.ts";
import type { Diagnostic, Place } from "../diagnostic.ts";
import type { SimulationSettings } from "../diagram/diagram.ts";
import type { ConstraintKind } from "../language/syntax.ts";
import type { ScopeInfo, SignalInfo } from "../simulate/run.ts";
import type { Graph, Node } from "../symbolic/graph.ts";

/** Where something was declared. `name` reads well in a message about that block. */
export interface Origin {
  block?: string;
  name: string;
}

export interface Coordinate extends Origin {
  initialPosition: Node;
  initialVelocity: Node;
}

export interface State extends Origin {
  initial: Node;
  rate: Node;
}

export interface Discrete extends Origin {
  initial: Node;
}

export interface Entry {
  row: number;
  column: number;
  node: Node;
}

/** One direction in which a constraint acts. Its force is the multiplier with the same index. */
export interface Row {
  /** The relative velocity γ. */
  velocity: Node;
  /** γ̇ = sensing · a + bias. */
  bias: Node;
  /** Its column of W, by coordinate. */
  acting: Map<number, Node>;
  /** The same as `acting`, unless the constraint also follows a signal that depends on the motion. */
  sensing: Map<number, Node>;
  /** False if it moves nothing that has kinetic energy, like an observer's replica. Its work is then no real loss. */
  dissipates: boolean;
}

/** A contact has a normal row and up to two tangent rows, a friction only tangent rows, a ratchet only a normal one. */
export interface Constraint extends Origin {
  kind: ConstraintKind;
  /** A row, or −1. */
  normal: number;
  tangents: number[];
  /** A ratchet's is 0 while it is engaged and 1 otherwise. */
  gap: Node;
  restitution: Node;
  /** The friction force is at most `mu` times the normal force, plus `limit`. */
  mu: Node;
  limit: Node;
}

/** The status variables of constraint i start at i · STATUS.count. */
export const STATUS = { closed: 0, stuck: 1, direction: 2, count: 4 } as const;

/** Where a switch's argument changes cell: at zero, at every integer, or at the entries of a table. */
export type Thresholds = "zero" | "integers" | { table: number };

/** Its mode variable is the number of thresholds below the argument, or ½ while it rests exactly on zero. */
export interface Switch extends Origin {
  argument: Node;
  /** One of the terms whose difference is the argument: it sets the size of rounding errors. */
  magnitude: Node;
  thresholds: Thresholds;
  /** Absent where the argument uses accelerations or contact forces. */
  rate?: Node;
  /** The rate of `rate`, where that uses only time, positions, velocities and states. */
  secondRate?: Node;
  /** Present where argument = rate · t + offset between events, so that crossings are known in advance. */
  offset?: Node;
  /** Something asks whether the argument equals zero, so passing through zero is an instant of its own. */
  testsEquality: boolean;
  /** Some value may jump at it. False where only `abs`, `min`, `max` or a table uses it, which merely kink. */
  jumps: boolean;
  /** The motion, an event, a cost or a constraint depends on it, and not just a recorded signal. */
  drives: boolean;
}

export interface EventRule extends Origin {
  kind: "when" | "whenever" | "every" | "sample";
  /** A condition or a period. */
  trigger: Node;
  assignments: { variable: Node; value: Node }[];
  quiet: boolean;
}

export interface Unknown extends Origin {
  residual: Node;
  guess: Node;
  /** The blocks around the algebraic loop that it breaks. Empty for a contact point. */
  loop: string[];
  /** It can only be solved after accelerations and contact forces. */
  needsResponse: boolean;
}

export interface Delay extends Origin {
  input: Node;
  time: Node;
  before: Node;
}

/** A condition that must hold. `message` is given the numbers of `values`. */
export interface Requirement {
  holds: Node;
  values: Node[];
  message: (values: number[]) => string;
  place: Place;
  severity: Diagnostic["severity"];
  /** Checked only on the initial state. */
  atStart: boolean;
  /** Present where all it asks is that its one value lie in this range. */
  range?: Range;
}

/** Everything that the blocks' statements declare, in the order of the variables' indices. */
export interface Declared {
  coordinates: Coordinate[];
  states: State[];
  discretes: Discrete[];
  switches: Switch[];
  unknowns: Unknown[];
  delays: Delay[];
  events: EventRule[];
  requirements: Requirement[];
}

export interface Mechanics {
  mass: Entry[];
  /** h, by coordinate. */
  force: Node[];
  /** ∂T/∂v. */
  momentum: Node[];
  /** ∂L/∂q plus the applied forces: the rate of the momentum, apart from W λ. */
  momentumRate: Node[];
  kinetic: Node;
  potential: Node;
  rows: Row[];
  constraints: Constraint[];
}

/** A discrete variable that is `values[i]` from `times[i]` on, and its initial value before that. */
export interface Control {
  block: string;
  variable: Node;
  min: Node;
  max: Node;
  times: Node[];
  values: Node[];
}

export interface Cost {
  block: string;
  kind: "running" | "final";
  /** weight · u */
  term: Node;
}

/** A `constraint` block. Its bounds may be infinite. */
export interface Bound {
  block: string;
  at: "path" | "final";
  value: Node;
  min: Node;
  max: Node;
}

/** A diagram parameter that the optimizer may change. */
export interface DesignParameter {
  block: string;
  name: string;
  min: Node;
  max: Node;
}

/** Of the method `time-freezing`, as the optimizer block has them. */
export interface FreezingSettings {
  starts: number;
  seed: number;
  impacts: "auto" | "frozen" | "jumps";
  form: "step" | "stewart";
  relaxation: "auto" | "scholtes" | "penalty";
  elements: number;
  stages: number;
}

export interface OptimizerSettings {
  block: string;
  method: string;
  update: string;
  nlpSolver: "built-in" | "ipopt";
  intervals: number;
  iterations: number;
  /** Indices of constraints, in the order in which they are to be struck. */
  collisions: number[];
  maxCollisions: number;
  maxSequences: number;
  /** The diagram gives `collisions` or `maxCollisions`, if only as none. */
  namesCollisions: boolean;
  freezing: FreezingSettings;
  /** The least and the most, or empty where the horizon is the stop time. */
  horizon: Node[];
}

/** The optimal control problem that a diagram poses. All its bounds are static. */
export interface Objective {
  controls: Control[];
  costs: Cost[];
  bounds: Bound[];
  designs: DesignParameter[];
  optimizers: OptimizerSettings[];
}

/** The rows of a `measurement` block, after its window, filter and the like. The arrays are shared: never change them. */
export interface Measurement {
  block: string;
  /** Measurements with the same label were taken in one run. */
  experiment: string;
  /** In s. They never fall, may repeat, and may lie outside the run. */
  times: Float64Array;
  values: Float64Array;
  unit?: string;
  /** Static. A row's residual is weight · (compared − value). */
  weight: Node;
  /** What is wired to `u`, and the name under which a run records it. */
  compared?: { node: Node; signal: string };
}

/** An `estimator` block. Its nodes are static. */
export interface Estimator {
  block: string;
  unknowns: { name: string; min: Node; max: Node }[];
  experiments: { name: string; values: { parameter: string; value: Node }[] }[];
  method: "levenberg-marquardt" | "implicit-filtering" | "nelder-mead" | "evolution";
  loss: "squares" | "huber" | "cauchy";
  usesDifferences: boolean;
  noise: Node;
  tolerance: Node;
  evaluations: number;
  population: number;
  seed: number;
}

export interface Model extends Declared, Mechanics, Objective {
  estimators: Estimator[];
  graph: Graph;
  settings: SimulationSettings;
  parameterNames: string[];
  /** NONE for a parameter that is a vector or a matrix. */
  parameterNodes: Node[];
  /** NaN for a parameter that is an expression, which holds unless a run gives it a number. */
  parameterValues: number[];
  /** The state that sums dissipated energy, or −1. Its rate covers damping; solvers add friction and impacts. */
  dissipated: number;
  /** Positions that a block prescribes and that a switch or an event could make jump. */
  prescribed: (Origin & { position: Node })[];
  /** Numbers in 1/s. A step longer than the inverse of one could pass over a narrow feature unseen. */
  paces: Node[];
  signals: SignalInfo[];
  defaultSignals: SignalInfo[];
  /** What the animation needs beyond the default signals. */
  sceneSignals: SignalInfo[];
  signalNodes: Map<string, Node>;
  scopes: ScopeInfo[];
  measurements: Measurement[];
}
