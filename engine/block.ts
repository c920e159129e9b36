/** The block API: what a library declares, and what the compiler and the window read. */
import type { ParameterValue } from "./diagram/diagram.ts";

/** For ready subsystems. */
export type { Block, Placement, Sheet, Wire } from "./diagram/diagram.ts";

export type Params = Readonly<Record<string, ParameterValue>>;

/** Something that may depend on a block's parameters (defaults filled in), such as the inputs of a sum. */
export type Varying<T> = T | ((params: Params) => T);

export interface BlockDefinition {
  /** The name in diagrams. It never changes once released. */
  type: string;
  title: string;
  /** The palette's heading. */
  family: string;
  help: string;
  parameters: ParameterDefinition[];
  /**
   * The block's behaviour, in the equation language. Its ports are read from this text. A function may choose and
   * repeat lines by the parameters, but never copies a parameter's text into them.
   */
  equations: Varying<string>;
  symbol: Varying<BlockSymbol>;
  /**
   * How the animation draws it. Left out, that is read from the equations: a mass for kinetic energy, a driver for a
   * prescribed position, and between two ports a stop for a contact, a spring for potential energy, or else a link.
   */
  figures?: Varying<Figure[]>;
  /**
   * `scope` plots its inputs. `user-equations` takes its text from the parameter `source`, and any other entry of
   * its params overrides a `parameter` line there. `subsystem` holds a sheet, in which each `boundary` block stands
   * for one of the subsystem's ports. A `measurement` has rows to compare with. The last five pose an optimal control problem.
   */
  role?:
    | "scope"
    | "user-equations"
    | "subsystem"
    | "boundary"
    | "measurement"
    | "estimator"
    | "control"
    | "cost"
    | "constraint"
    | "design"
    | "optimizer";
}

interface ParameterBase {
  name: string;
  /** A few words, shown beside the name. */
  label: string;
  unit?: string;
  /** The value when a diagram leaves it out. Without one, it must be given. ±Infinity and `[]` stand for "none". */
  default?: ParameterValue;
  /** The value that the window gives a new block, where that differs from the default. */
  suggested?: ParameterValue;
  /** By the name of a choice, the values with which this has an effect. With others the inspector leaves it out. */
  appliesTo?: Readonly<Record<string, readonly string[]>>;
  /** Few need to change it, so the inspector folds it away. */
  isExpert?: boolean;
}

export interface Range {
  min?: number;
  max?: number;
  /** A bound that the value must exceed. */
  above?: number;
}

export type ParameterDefinition = ParameterBase &
  (
    | /** A number, or an expression over the diagram's parameters. */ ({ kind: "number" } & Range)
    | /** A plain whole number that shapes the block, such as a count of inputs. */ ({ kind: "count" } & Range)
    | /** A plain number that a file's reader needs, which therefore cannot be an expression. */ ({
        kind: "literal";
      } & Range)
    | /** A list, or an expression such as `[1, 2 * a]`. */ ({ kind: "vector"; length?: number } & Range)
    | /** A list of rows, or an expression such as `[[1, 0], [0, a]]`. */ { kind: "matrix" }
    | /** An expression that may use `t` and `variables`; the equations call it as `name(variables…)`. */ {
        kind: "formula";
        variables?: string[];
      }
    | { kind: "choice"; choices: string[] }
    | { kind: "text"; pattern?: RegExp; expected?: string }
    | /** Diagram parameters by name, each with an optional `min` and `max`. */ { kind: "unknowns" }
    | /** By the name of an experiment, its values of diagram parameters. */ { kind: "experiments" }
    | /** Equations: a string, or a list of lines. */ { kind: "source" }
    | /** Of the block's file: a header, or a position from 1. */ { kind: "column" }
    | /** A list of contacts, each by its full name. */ { kind: "contacts" }
    | FileParameter
  );

/** The path of a data file, relative to the diagram, or "" for none. */
export interface FileParameter {
  kind: "file";
  name: "file";
  /** A dropped file with this ending becomes this block, and not a measurement. */
  extension?: string;
  /** The equations call these: `name()` for a number, `name(x)` for a curve and `name(x, y)` for a surface. */
  gives: string[];
  /** Called only if the equations ask for one of `gives`. Its result is cached by the file's content and `params`. */
  read(file: FileAccess, params: Params): FileContent;
}

export type FileContent = Readonly<Record<string, number | Curve | Surface>>;

/** Straight lines between points, with the end values held. `x` never falls; where it repeats, the curve jumps. */
export interface Curve {
  x: Float64Array;
  y: Float64Array;
}

/** Bilinear, with the edges held. `x` and `y` rise, and the height at `x[i]`, `y[j]` is `z[i * y.length + j]`. */
export interface Surface extends Curve {
  z: Float64Array;
}

/** What a reader is given. It must change none of the arrays. */
export interface FileAccess {
  name: string;
  bytes: Uint8Array;
  /** In whatever encoding it was saved. */
  text(): string;
  /** Of a table in any format that can be imported, without the rows in which one of them is empty. */
  columns(wanted: readonly (string | number)[]): Column[];
  /** A column over time, chosen and prepared by the parameters that a measurement has. */
  series(): Curve & { unit?: string };
  /** Both put the file's name before the message. */
  warn(message: string): void;
  fail(message: string): never;
}

export interface Column {
  name: string;
  unit?: string;
  /** The factor from that unit to SI, or 1 where it is not known. */
  toSi: number;
  /** As the file has them. */
  values: Float64Array;
}

export type Side = "top" | "right" | "bottom" | "left";

/** A place on the outline where wires attach. `at` runs from 0 to 1 along the side; without it, ports spread evenly. */
export interface Anchor {
  side: Side;
  at?: number;
}

/** A drawing as data, in pixels from the top left corner. */
export interface BlockSymbol {
  width: number;
  height: number;
  /** Draws the rounded box of a signal block behind the strokes. */
  boxed?: boolean;
  strokes?: { path: string; fill?: "body" | "ink"; thin?: boolean }[];
  texts?: { text: string; x: number; y: number; size?: number }[];
  /** By default inputs go left, outputs right and mechanical ports on top. A port may have several anchors. */
  anchors?: Record<string, Anchor[]>;
  /** The parameters whose values are shown with the block. */
  shows?: string[];
  /** False where the drawing says enough. Otherwise ports are named, except a lone `u`, `y` or `p`. */
  namesPorts?: boolean;
}

/** A part of the animation. Its fields are expressions over the block's parameters, and its ports carry it along. */
export interface Figure {
  shape: Shape;
  ports: string[];
  /** A parameter or an input, by name. If it is zero for the whole run, the figure is left out. */
  needs?: string;
  /** A point in the first port's frame: a centre. */
  at?: string;
  /** A unit vector in that frame: an axis or a normal. */
  direction?: string;
  /** A radius, the edges of a spatial body, or the length of a road's obstacle. */
  size?: string;
  /** Where a contact closes, or a plane lies. */
  offset?: string;
  /** Of a mass. A chain with weight, or on a road, stands upright. */
  gravity?: string;
  /** Of a road. */
  speed?: string;
  /** Inputs or outputs, by name: the components of a load, or a force that is not zero while an elastic contact touches. */
  reads?: string[];
  /** Of a load: its components are in the axes of its frame, and not the world's. */
  isTurning?: boolean;
  /** Of a road or a surface: the name of its height, then those of the `locate` unknowns that it is a function of. */
  height?: string[];
  /** In place of a port: the names of a spatial frame's origin and rotation matrix. */
  frame?: [string, string];
  /** Of a hull: what it looks like. */
  style?: HullStyle;
}

export type HullStyle = "car" | "cab" | "box" | "caravan" | "frame";

export type Shape =
  /** On one port. */
  | ("mass" | "ground" | "driver" | "road" | "force" | "torque")
  /** Between two. */
  | ("spring" | "damper" | "contact" | "stop" | "friction" | "gear" | "link")
  /** On frames only. A `rail` runs from its first port to its second, and a `shell` is a ball seen from inside. */
  | ("hinge" | "rail" | "ball" | "shell" | "plane" | "surface")
  /** In the plane: the point of the world that it reads. */
  | "marker"
  /** Of vehicles, with x forward. A wheel's size is its radius and width; it turns about y by the angle that it reads. */
  | ("hull" | "wheel");

export type MechanicalDomain = "translation" | "rotation" | "planar" | "spatial";

export interface PortDescription {
  name: string;
  kind: "input" | "output" | "mechanical";
  /** Of a mechanical port. Only like domains connect; absent where any will do. */
  domain?: MechanicalDomain;
  /** An input that may stay unwired. */
  optional?: boolean;
  unit?: string;
  help?: string;
}

/** Block definitions by type. */
export type Library = ReadonlyMap<string, BlockDefinition>;

export function createLibrary(definitions: BlockDefinition[]): Library {
  return new Map(definitions.map((definition) => [definition.type, definition]));
}
