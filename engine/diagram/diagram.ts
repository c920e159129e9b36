/** The diagram as it is stored: plain data, the same in a text file and in a project. */
export interface Diagram extends Sheet {
  /** Where an editor finds the JSON Schema. Saltus keeps it, and never follows it. */
  $schema?: string;
  saltus: 1;
  name?: string;
  /** Numbers, or expressions over each other. */
  parameters?: Record<string, number | string>;
  simulation?: Partial<SimulationSettings>;
  /** In memory only, on the way to the compiler: the files that blocks name, by the names as they are written. */
  files?: ReadonlyMap<string, DataFile>;
}

export interface LoadedFile {
  bytes: Uint8Array;
  /** SHA-256 of the bytes. */
  digest: string;
  /** Where it really lies, if it was read from outside the diagram's folder. */
  outside?: string;
}

export type DataFile = LoadedFile | { fault: string };

/** One canvas: the top of a diagram, or the inside of a subsystem. */
export interface Sheet {
  blocks: Record<string, Block>;
  wires: Wire[];
  layout?: Layout;
}

/** A block of type `subsystem` also holds a sheet, and its `params` are the parameters of that sheet. */
export interface Block extends Partial<Sheet> {
  type: string;
  params?: Record<string, ParameterValue>;
}

export type ParameterValue = number | string | boolean | null | ParameterValue[] | { [key: string]: ParameterValue };

/** Two ends, each `block.port`, in either order. */
export type Wire = [string, string];

/** What the canvas shows. Nothing in here changes a result. */
export interface Layout {
  blocks?: Record<string, Placement>;
  bends?: Bend[];
  notes?: Note[];
  /** On the top sheet: the range of the slider of a diagram parameter. */
  sliders?: Record<string, SliderRange>;
  /** On the top sheet: what is plotted. Absent until the user has chosen. */
  plots?: PlotLayout[];
  /** On the top sheet: what Sweep does. */
  sweep?: SweepSetup;
}

export interface SweepSetup {
  /** By parameter, its values as text: `0.5..2:16`, `normal(1,0.1)`. */
  vary: Record<string, string>;
  /** Draws of the random parameters, at each node of the grid. */
  samples?: number;
  seed?: number;
  /** Scalars of each run, as text: `max(ball.x)`. */
  outcomes?: string[];
  /** Signals whose course is kept. */
  overlay?: string[];
  /** What is kept of each impact of the block `contact`, or of any: `speed`, `impulse`, `interval` or a signal. */
  bifurcation?: { of: string; contact?: string };
  /** Seconds. What happens earlier is left out. */
  after?: number;
}

/** A wire that was bent by hand: the corners it passes, as [x, y], from its first end to its second. */
export interface Bend {
  wire: Wire;
  via: [number, number][];
}

export interface SliderRange {
  min: number;
  max: number;
}

export const PLOT_KINDS = ["time", "phase", "spectrum"] as const;

export interface PlotLayout {
  kind: (typeof PLOT_KINDS)[number];
  signals: string[];
}

export interface Placement {
  x: number;
  y: number;
  /** Clockwise, in degrees. */
  rotation?: 0 | 90 | 180 | 270;
  /** Mirrored left to right, before the rotation. */
  flipped?: boolean;
}

export interface Note {
  text: string;
  x: number;
  y: number;
  width?: number;
  /** The size of its text, as a multiple of the usual. Larger text stays legible when a wide diagram is shown whole. */
  scale?: number;
}

export const SOLVERS = ["auto", "moreau", "variational", "semi-implicit-euler"] as const;
export const IMPACT_LAWS = ["newton-coulomb", "max-dissipation"] as const;

export interface SimulationSettings {
  /** Seconds. Time starts at 0. */
  stop: number;
  rtol: number;
  atol: number;
  solver: (typeof SOLVERS)[number];
  impactLaw: (typeof IMPACT_LAWS)[number];
  /** Seconds, for the solvers other than `auto`. */
  step?: number;
  /** Seconds: the longest step that `auto` may take. */
  maxStep?: number;
  /** Seconds between recorded rows. Without it, rows follow the solver's steps. Events add rows either way. */
  outputStep?: number;
  /** How many impacts and switchings a run may have before it is taken to be endless. */
  maxEvents: number;
}

export const DEFAULT_SETTINGS: SimulationSettings = {
  stop: 10,
  rtol: 1e-8,
  atol: 1e-10,
  solver: "auto",
  impactLaw: "newton-coulomb",
  maxEvents: 1_000_000,
};

export function settingsOf(diagram: Diagram): SimulationSettings {
  return { ...DEFAULT_SETTINGS, ...diagram.simulation };
}

/** Splits `block.port` at its last dot, since a block's name may hold dots. */
export function splitEnd(end: string): { block: string; port: string } {
  const dot = end.lastIndexOf(".");
  return dot < 0 ? { block: end, port: "" } : { block: end.slice(0, dot), port: end.slice(dot + 1) };
}
