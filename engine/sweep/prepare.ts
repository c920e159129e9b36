/** Checks a sweep against its diagram, and compiles that once for all points. */
import type { Library } from "../block.ts";
import { compile, orThrow } from "../compile/compile.ts";
import type { Model } from "../compile/flat-model.ts";
import { type Diagnostic, fail, shown } from "../diagnostic.ts";
import { filesKey } from "../diagram/data-files.ts";
import type { Diagram, SweepSetup } from "../diagram/diagram.ts";
import { LIMITS } from "../limits.ts";
import { suggestion } from "../suggest.ts";
import { NONE } from "../symbolic/graph.ts";
import { Design } from "./design.ts";
import {
  formatOutcome,
  isOneOf,
  OF_EVENTS,
  OF_IMPACT,
  OF_SIGNAL,
  type Outcome,
  parseOutcome,
  unitOf,
} from "./outcomes.ts";
import type { Column, SweepHead } from "./result.ts";
import { findTarget, type Target, withValues } from "./targets.ts";
import type { PointSetup } from "./task.ts";

export interface PreparedSweep {
  /** Each varied parameter of a block is a diagram parameter here. */
  diagram: Diagram;
  model: Model;
  /** The compiler's warnings. */
  diagnostics: Diagnostic[];
  design: Design;
  head: SweepHead;
  pointSetup: PointSetup;
}

export function prepareSweep(original: Diagram, library: Library, setup: SweepSetup): PreparedSweep {
  const design = new Design(setup);
  const { bifurcation, after = 0 } = setup;
  const overlay = [...new Set(setup.overlay)];
  const outcomes = [...new Map(setup.outcomes?.map(parseOutcome).map((each) => [formatOutcome(each), each])).values()];
  if (outcomes.length + overlay.length === 0 && !bifurcation)
    fail("The sweep records nothing. Give it an outcome such as max(ball.x), an overlay or a bifurcation diagram.");
  if (outcomes.length > LIMITS.sweepColumns || overlay.length > LIMITS.sweepOverlays)
    fail(`A sweep has at most ${LIMITS.sweepColumns} outcomes and ${LIMITS.sweepOverlays} overlays.`);

  const targets = design.axes.map(({ name }) => findTarget(original, library, name));
  const { diagram, inputs } = withInputs(original, targets, design.valuesAt(0));
  const { model, diagnostics } = orThrow(compile(diagram, library));
  for (const { name, isSetting } of inputs)
    if (!isSetting && model.parameterNodes[model.parameterNames.indexOf(name)] === NONE)
      fail(`"${name}" is not a single number, so it cannot be varied.`, { parameter: name });
  if (!inputs.some(({ name, isSetting }) => isSetting && name === "stop"))
    checkTimes(model.settings.stop, after, outcomes);

  const head: SweepHead = {
    setup,
    count: design.count,
    parameters: design.axes.map(({ name }, axis) => ({ name, unit: targets[axis].unit })),
    outcomes: outcomes.map((outcome) => outcomeColumn(model, outcome)),
    overlays: overlay.map((name) => signalColumn(model, name)),
    bifurcation: bifurcation && impactColumn(model, bifurcation),
    filesKey: filesKey(original),
  };
  return { diagram, model, diagnostics, design, head, pointSetup: { inputs, outcomes, overlay, bifurcation, after } };
}

function withInputs(
  original: Diagram,
  targets: Target[],
  first: number[],
): { diagram: Diagram; inputs: PointSetup["inputs"] } {
  const text = JSON.stringify(original);
  let stem = "varied";
  while (text.includes(stem)) stem += "_";
  const inputs = targets.map(({ kind, name }, axis) => ({
    name: kind === "block" ? stem + axis : name,
    isSetting: kind === "setting",
  }));
  const lifted = [...targets.keys()].filter((axis) => targets[axis].kind === "block");
  const diagram = withValues(
    original,
    lifted.map((axis) => targets[axis]),
    lifted.map((axis) => inputs[axis].name),
  );
  diagram.parameters = {
    ...diagram.parameters,
    ...Object.fromEntries(lifted.map((axis) => [inputs[axis].name, first[axis]])),
  };
  return { diagram, inputs };
}

function checkTimes(stop: number, after: number, outcomes: Outcome[]): void {
  const ends = `the run stops at ${shown(stop)} s`;
  if (after >= stop)
    fail(`The sweep counts only what happens after ${shown(after)} s, but ${ends}. Change one of them.`);
  const late = outcomes.find(({ time = 0 }) => time > stop);
  if (late) fail(`The outcome "${formatOutcome(late)}" cannot be had, as ${ends}.`);
}

function signalColumn({ signals }: Model, name: string, others: readonly string[] = []): Column {
  const signal = signals.find((known) => known.name === name);
  if (!signal)
    fail(`There is no signal "${name}".${suggestion(name, [...others, ...signals.map((known) => known.name)])}`);
  return { name, unit: signal.unit };
}

function outcomeColumn(model: Model, outcome: Outcome): Column {
  const { measure, subject } = outcome;
  if (measure === "cost" && model.costs.length === 0) fail('The outcome "cost" needs a cost block in the diagram.');
  if (measure === "events") checkBlock(subject, [...model.constraints, ...model.switches, ...model.events], "events");
  else if (isOneOf(OF_EVENTS, measure)) checkBlock(subject, model.constraints, "contacts");
  const unit = isOneOf(OF_SIGNAL, measure) ? signalColumn(model, subject).unit : undefined;
  return { name: formatOutcome(outcome), unit: unitOf(outcome, unit) };
}

function impactColumn(model: Model, { of, contact = "" }: NonNullable<SweepSetup["bifurcation"]>): Column {
  const contacts = model.constraints.filter(({ normal }) => normal >= 0);
  if (contacts.length === 0) fail("A bifurcation diagram shows impacts, and the diagram has no contact.");
  checkBlock(contact, contacts, "contacts");
  return isOneOf(OF_IMPACT, of)
    ? { name: of, unit: of === "interval" ? "s" : undefined }
    : signalColumn(model, of, OF_IMPACT);
}

/** A misspelt block would count no event, and look like a result. */
function checkBlock(block: string, origins: { block?: string }[], what: string): void {
  const blocks = new Set(origins.flatMap((origin) => origin.block ?? []));
  if (block !== "" && !blocks.has(block))
    fail(`There is no block "${block}" that has ${what}.${suggestion(block, blocks)}`);
}
