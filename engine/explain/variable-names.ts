/** What the variables and values of a flat model are called in its listing. */
import { type Model, type Origin, STATUS } from "../compile/flat-model.ts";
import { isWord } from "../language/tokens.ts";
import type { Node } from "../symbolic/graph.ts";
import { Kind } from "../symbolic/variables.ts";

const STATUS_NAMES = ["closed", "stuck", "direction[1]", "direction[2]"];

/** A block may be called anything. In backticks, `a-b` does not read as a difference, nor a line break as a line. */
function spelled(path: string): string {
  return isWord(path) ? path : `\`${path.replace(/[`\p{Cc}\p{Zl}\p{Zp}]/gu, " ")}\``;
}

export function originName({ block, name }: Origin): string {
  return block === undefined ? spelled(name) : `${spelled(block)}.${name}`;
}

export function signalTitle({ block, name }: Origin): string {
  if (block === undefined) return name;
  // A subsystem's port is credited to a block inside it, so the name does not always start with `block`.
  const end = name.startsWith(`${block}.`) ? block.length : name.lastIndexOf(".");
  return originName({ block: name.slice(0, end), name: name.slice(end + 1) });
}

/** By node, the first output that carries it, or else the first of any other signal. */
export function signalTitles(model: Model): Map<Node, string> {
  const titles = new Map<Node, string>();
  for (const signal of [...model.defaultSignals, ...model.signals]) {
    const node = model.signalNodes.get(signal.name) as Node;
    if (!titles.has(node)) titles.set(node, signalTitle(signal));
  }
  return titles;
}

export class VariableNames {
  private readonly model: Model;
  private readonly titles = new Map<string, string>();
  private readonly rows: string[] = [];

  constructor(model: Model, signals: ReadonlyMap<Node, string>) {
    this.model = model;
    const { graph } = model;
    const byOutput = new Set(model.defaultSignals.map(({ name }) => model.signalNodes.get(name)));
    for (const [node, title] of signals) {
      if (byOutput.has(node) && graph.operand(node, 0) < 0)
        this.titles.set(`${graph.kinds(node)} ${graph.detail(node)}`, title);
    }
    for (const constraint of model.constraints) {
      const { kind, normal, tangents } = constraint;
      const stem = originName(constraint);
      if (normal >= 0) this.rows[normal] = `${stem}.force`;
      for (const [index, row] of tangents.entries()) {
        const entry = tangents.length > 1 ? `[${index + 1}]` : "";
        this.rows[row] = `${stem}.${kind === "friction" ? "force" : "friction"}${entry}`;
      }
    }
  }

  of(kind: number, index: number): string {
    const { model } = this;
    const titled = (otherwise: string): string => this.titles.get(`${kind} ${index}`) ?? otherwise;
    switch (kind) {
      case Kind.time:
        return "t";
      case Kind.parameter:
        return model.parameterNames[index];
      case Kind.position:
        return titled(originName(model.coordinates[index]));
      case Kind.velocity:
        return `der(${this.of(Kind.position, index)})`;
      case Kind.acceleration:
        return `der(${this.of(Kind.velocity, index)})`;
      case Kind.state:
        return index === model.dissipated ? "energy.dissipated" : originName(model.states[index]);
      case Kind.discrete:
        return originName(model.discretes[index]);
      case Kind.previous:
        return `pre(${this.of(Kind.discrete, index)})`;
      case Kind.multiplier:
        return titled(this.rows[index]);
      case Kind.unknown:
        return originName(model.unknowns[index]);
      case Kind.delayed:
        return `delayed_${index + 1}`;
      case Kind.status: {
        const constraint = model.constraints[Math.floor(index / STATUS.count)];
        return titled(`${originName(constraint)}.${STATUS_NAMES[index % STATUS.count]}`);
      }
      default:
        return `switch_${index + 1}`;
    }
  }
}
