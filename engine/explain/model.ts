/** The flat model as text for people. */
import type { Constraint, Model } from "../compile/flat-model.ts";
import { type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Kind } from "../symbolic/variables.ts";
import { Formulas, type Line } from "./formulas.ts";
import { Binds, definedParameter, tableParts } from "./notation.ts";
import { originName, signalTitle, signalTitles, VariableNames } from "./variable-names.ts";

const MOST_LINES = 1000;
const MOST_TERMS = 100;

type Section = [heading: string, lines: Line[]];

/** A template whose numbers are nodes. */
function line(texts: TemplateStringsArray, ...values: (string | Node | Line)[]): Line {
  return texts.flatMap((text, index): Line => {
    const value = values[index] ?? [];
    return [text, ...(typeof value === "number" ? [[value, Binds.choice] as [Node, number]] : [value].flat())];
  });
}

export function explainModel(model: Model): string {
  const signals = signalTitles(model);
  const names = new VariableNames(model, signals);
  const outputs = model.defaultSignals.map((signal) => ({
    title: signalTitle(signal),
    node: model.signalNodes.get(signal.name) as Node,
  }));
  const sections: Section[] = [
    ["Parameters", parameterLines(model)],
    ...mechanics(model, names),
    ...signalFlow(model, names),
    ["Outputs", outputs.map(({ title, node }) => line`${title} = ${node}`)],
  ];
  const shown = sections.flatMap(([, lines]) => lines.slice(0, MOST_LINES));
  const formulas = new Formulas(model, names, signals, shown);
  const paragraph = (heading: string, texts: string[], count: number): string[] => {
    const rest = count > MOST_LINES ? [`# … and ${count - MOST_LINES} more lines`] : [];
    return texts.length > 0 ? [[`# ${heading}`, ...texts, ...rest].join("\n")] : [];
  };
  const saysSomething = (text: string): boolean => {
    const [left, right] = text.split(" = ");
    return left !== right;
  };
  const { definitions } = formulas;
  const paragraphs = [
    ...sections.flatMap(([heading, lines]) => {
      const texts = lines.slice(0, MOST_LINES).map((parts) => formulas.write(parts));
      return paragraph(heading, texts.filter(saysSomething), lines.length);
    }),
    ...paragraph("Where", definitions.slice(0, MOST_LINES), definitions.length),
  ];
  return `${[summary(model), ...paragraphs].join("\n\n")}\n`;
}

function summary(model: Model): string {
  const counts: [number, string, string][] = [
    [model.coordinates.length, "coordinate", "coordinates"],
    [model.constraints.length, "constraint", "constraints"],
    [model.states.length - (model.dissipated < 0 ? 0 : 1), "state", "states"],
    [model.discretes.length, "discrete value", "discrete values"],
    [model.switches.length, "switch", "switches"],
    [model.events.length, "event", "events"],
  ];
  const parts = counts.flatMap(([count, one, many]) => (count > 0 ? `${count} ${count === 1 ? one : many}` : []));
  return `# ${parts.join(", ") || "No states"}`;
}

function parameterLines(model: Model): Line[] {
  const { graph, parameterNames, parameterValues } = model;
  const expressions = new Map<number | undefined, Node>();
  for (let node = 0; node < graph.size; node++) expressions.set(definedParameter(model, node), graph.operand(node, 2));
  return parameterNames.flatMap((name, index) => {
    const value = Number.isNaN(parameterValues[index]) ? expressions.get(index) : String(parameterValues[index]);
    // A list is not an input of the model: its entries stand where they are used.
    return value === undefined ? [] : [line`parameter ${name} = ${value}`];
  });
}

/** `+ factor * name` for each term, or `+ name` and `- name` where that is the same. */
function terms({ graph }: Model, list: [Node, string][]): Line {
  const parts = list.slice(0, MOST_TERMS).flatMap(([factor, name]): Line => {
    if (factor === ONE || graph.numberOf(factor) === -1) return [factor === ONE ? " + " : " - ", name];
    return [" + ", [factor, Binds.product], ` * ${name}`];
  });
  return list.length > MOST_TERMS ? [...parts, ` + … ${list.length - MOST_TERMS} more terms`] : parts;
}

function withoutLeadingPlus([sign, ...rest]: Line): Line {
  return sign === undefined ? ["0"] : sign === " + " ? rest : ["-", ...rest];
}

function mechanics(model: Model, names: VariableNames): Section[] {
  const { coordinates } = model;
  const inertia = coordinates.map((): [Node, string][] => []);
  const reactions = coordinates.map((): [Node, string][] => []);
  for (const { row, column, node } of model.mass) inertia[row].push([node, names.of(Kind.acceleration, column)]);
  for (const [row, { acting }] of model.rows.entries())
    for (const [index, node] of acting) reactions[index].push([node, names.of(Kind.multiplier, row)]);
  const motion = model.force.map((force, index): Line => {
    const reaction = terms(model, reactions[index]);
    const right: Line = force === ZERO ? withoutLeadingPlus(reaction) : [[force, Binds.sum], ...reaction];
    return [...withoutLeadingPlus(terms(model, inertia[index])), " = ", ...right];
  });
  const starts = coordinates.map(
    ({ initialPosition, initialVelocity }, index) =>
      line`coordinate ${names.of(Kind.position, index)} = ${initialPosition}, ${initialVelocity}`,
  );
  return [
    ["Coordinates, with their initial position and velocity", starts],
    ["Equations of motion: M a = h + W λ", motion],
    ["Constraints", model.constraints.map((constraint) => constraintLine(model, names, constraint))],
  ];
}

function constraintLine({ rows }: Model, names: VariableNames, constraint: Constraint): Line {
  const { kind, normal, tangents, gap, restitution, mu, limit } = constraint;
  const velocities = tangents.flatMap((row) => line`, ${rows[row].velocity}`.filter(Boolean)).slice(1);
  const slip = tangents.length > 1 ? ["[", ...velocities, "]"] : velocities;
  const head = `${kind} ${originName(constraint)}:`;
  if (kind === "friction") return line`${head} slip = ${slip}, limit = ${limit}`;
  const force = `  # ${kind === "contact" ? "gap" : "rate"} ≥ 0 ⟂ ${names.of(Kind.multiplier, normal)} ≥ 0`;
  if (kind === "ratchet")
    return line`${head} rate = ${rows[normal].velocity}, while = (${gap}) == 0, e = ${restitution}${force}`;
  const friction = tangents.length > 0 ? line`, mu = ${mu}, slip = ${slip}` : [];
  return line`${head} gap = ${gap}, e = ${restitution}${friction}${force}`;
}

function signalFlow(model: Model, names: VariableNames): Section[] {
  const states = model.states.flatMap(({ initial, rate }, index) => {
    const name = names.of(Kind.state, index);
    return [line`state ${name} = ${initial}`, line`der(${name}) = ${rate}`];
  });
  const discretes = model.discretes.map((value) => line`discrete ${originName(value)} = ${value.initial}`);
  const events = model.events.map(({ kind, trigger, assignments }) => {
    const changes = assignments.flatMap(({ variable, value }) => line`, ${variable} = ${value}`).slice(1);
    return line`${kind} ${trigger}: ${changes}`;
  });
  const unknowns = model.unknowns.map((unknown) => line`0 = ${unknown.residual}  # gives ${originName(unknown)}`);
  const delays = model.delays.map(
    ({ input, time, before }, index) => line`${names.of(Kind.delayed, index)} = delay(${input}, ${time}, ${before})`,
  );
  const switches = model.switches.map(({ argument, thresholds }, index) => {
    const crossed = typeof thresholds === "string" ? [thresholds] : tableParts(model, thresholds.table);
    return line`${names.of(Kind.mode, index)}: ${argument} crosses ${crossed}`;
  });
  return [
    ["States", states],
    ["Discrete values and events", [...discretes, ...events]],
    ["Implicit equations", unknowns],
    ["Delays", delays],
    ["Switches that the solver locates. As a value, one counts the thresholds below it", switches],
  ];
}
