import type { Library } from "../block.ts";
import { attempt, type Diagnostic, DiagnosticError, hasErrors } from "../diagnostic.ts";
import { type Diagram, settingsOf } from "../diagram/diagram.ts";
import { trackScene } from "../scene/tracks.ts";
import { NONE, type Node, ZERO } from "../symbolic/graph.ts";
import { Kind, RESPONSE } from "../symbolic/variables.ts";
import { ModelBuilder } from "./builder.ts";
import { releaseIdleTables } from "./data-tables.ts";
import { kindsBehind } from "./dependence.ts";
import { type Elaborated, elaborate } from "./elaborate.ts";
import { withFewErrors } from "./error-limit.ts";
import { readEstimators } from "./estimator.ts";
import type { Model } from "./flat-model.ts";
import { checkMechanics, deriveMechanics } from "./lagrange.ts";
import { readMeasurements } from "./measurements.ts";
import { readObjective } from "./objective.ts";
import { listSignals } from "./signals.ts";
import { describeSwitches, findPaces, markDrivingSwitches } from "./timing.ts";
import { entriesOf } from "./values.ts";

export interface Compiled {
  /** Absent when there are errors. */
  model?: Model;
  diagnostics: Diagnostic[];
}

export function compile(diagram: Diagram, library: Library): Compiled {
  const diagnostics: Diagnostic[] = [];
  const builder = new ModelBuilder(diagnostics);
  const model = attempt(diagnostics, () => {
    const elaborated = elaborate(builder, diagram, library);
    return hasErrors(diagnostics) ? undefined : assemble(builder, diagram, elaborated);
  });
  builder.graph.seal();
  const distinct = new Map(
    withFewErrors(diagnostics).map((found) => [`${found.block} ${found.line} ${found.message}`, found]),
  );
  return { model: hasErrors(diagnostics) ? undefined : model, diagnostics: [...distinct.values()] };
}

/** Throws the diagnostics if there is no model. */
export function orThrow({ model, diagnostics }: Compiled): Required<Compiled> {
  if (!model) throw new DiagnosticError(diagnostics);
  return { model, diagnostics };
}

function assemble(builder: ModelBuilder, diagram: Diagram, elaborated: Elaborated): Model {
  const { graph, declared } = builder;
  const { instances, nets, loads, drafts, output } = elaborated;
  const mechanics = deriveMechanics(builder, loads, drafts);
  const dissipated = elaborated.dissipated.get();
  const energies = new Map<string, Node>();
  if (dissipated !== ZERO) {
    energies.set("kinetic", mechanics.kinetic).set("potential", mechanics.potential).set("dissipated", dissipated);
  }
  const signals = listSignals(builder, instances, output, energies);
  const { sceneSignals } = trackScene(graph, instances, nets, signals);
  const objective = readObjective(builder, instances, diagram, mechanics.constraints);
  const estimators = readEstimators(builder, instances, elaborated.parameters);
  describeSwitches(builder);
  const paces = findPaces(builder, [
    ...mechanics.force,
    ...mechanics.constraints.map(({ gap }) => gap),
    ...declared.states.map(({ rate }) => rate),
    ...declared.switches.map(({ argument }) => argument),
    ...declared.unknowns.map(({ residual }) => residual),
    ...declared.delays.map(({ input }) => input),
    ...signals.defaultSignals.map(({ name }) => signals.signalNodes.get(name) as Node),
  ]);
  // Derivatives taken above may have added unknowns and delays of their own.
  builder.finish();
  for (const unknown of declared.unknowns)
    unknown.needsResponse = (kindsBehind(builder, unknown.residual) & RESPONSE) !== 0;
  const measurements = readMeasurements(builder, instances, signals.signalNodes);
  // With its file's unit, a measurement shares a plot with what it is compared to.
  const units = new Map(measurements.map(({ block, unit }) => [`${block}.y`, unit]));
  for (const signal of signals.signals) if (units.get(signal.name)) signal.unit = units.get(signal.name);
  const compared = measurements.flatMap((measurement) => measurement.compared?.node ?? []);
  markDrivingSwitches(builder, mechanics, objective, compared);
  checkMechanics(builder, mechanics, nets, loads);
  releaseIdleTables(builder, signals.signalNodes, paces);

  const prescribed = nets.flatMap(({ driver, position }) => {
    const mayJump = position
      .get()
      .flatMap(entriesOf)
      .filter((node) => graph.kinds(node) & (Kind.mode | Kind.discrete | Kind.delayed | Kind.status));
    return mayJump.map((node) => ({
      block: driver?.instance.block.path,
      name: driver?.statement.target ?? "",
      position: node,
    }));
  });
  const parameters = Object.entries(diagram.parameters ?? {});
  return {
    ...declared,
    ...mechanics,
    ...objective,
    ...signals,
    sceneSignals,
    measurements,
    estimators,
    graph,
    settings: settingsOf(diagram),
    parameterNames: parameters.map(([name]) => name),
    parameterNodes: parameters
      .map(([name]) => elaborated.parameters.lookup(name))
      .map((value) => (typeof value === "number" ? value : NONE)),
    parameterValues: parameters.map(([, value]) => (typeof value === "number" ? value : NaN)),
    dissipated: dissipated === ZERO ? -1 : graph.detail(dissipated),
    prescribed,
    paces,
  };
}
