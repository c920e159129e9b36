/** The derivatives of one signal at one time, by every parameter of a diagram and of its blocks. */
import { library } from "../../../blocks/index.ts";
import { describeBlock } from "../../../engine/describe.ts";
import { DiagnosticError, fail, shown, warning } from "../../../engine/diagnostic.ts";
import { type Diagram, type Sheet, settingsOf } from "../../../engine/diagram/diagram.ts";
import { parameterValues } from "../../../engine/explain/parameter-values.ts";
import { sensitivities } from "../../../engine/sensitivity/sensitivity.ts";
import type { Influence, Ranking, RankingQuery } from "../../protocol/protocol.ts";

type Candidate = Omit<Influence, "derivative">;

const MOST_CANDIDATES = 2000;
/** Their parameters pose a problem, and change no run. */
const INERT_ROLES: unknown[] = ["optimizer", "constraint", "design", "measurement"];

export function rankParameters({ diagram: whole, signal, time }: RankingQuery): Ranking {
  const { stop } = settingsOf(whole);
  if (!(time >= 0 && time <= stop)) fail(`The time must lie between 0 and the stop time, ${shown(stop)} s.`);
  // What comes later has no bearing, and neither have its warnings.
  const diagram = time > 0 ? { ...whole, simulation: { ...whole.simulation, stop: time } } : whole;
  const study = (asked: Candidate[]) =>
    sensitivities(diagram, library, { inputs: asked.map(({ name }) => name), signals: [signal], at: [time] });
  const plain = study([]);
  if (plain.status !== "ok" || !plain.run) throw new DiagnosticError(plain.diagnostics);
  const ranking: Ranking = { value: plain.run.values[0][0], influences: [], diagnostics: [] };

  /** One parameter without a derivative must not hide the rest, so a set that fails is halved. */
  function add(asked: Candidate[]): void {
    const { status, inputs, diagnostics } = study(asked);
    if (status === "ok") {
      for (const [at, candidate] of asked.entries())
        ranking.influences.push({ ...candidate, derivative: inputs[at].derivatives[0][0] });
      const known = new Set(ranking.diagnostics.map(({ message, block }) => `${block} ${message}`));
      ranking.diagnostics.push(...diagnostics.filter(({ message, block }) => !known.has(`${block} ${message}`)));
    } else if (asked.length > 1) {
      add(asked.slice(0, asked.length >> 1));
      add(asked.slice(asked.length >> 1));
    } else {
      const cause = diagnostics.find(({ severity }) => severity === "error")?.message;
      ranking.diagnostics.push(warning(`"${asked[0].name}" is left out. ${cause}`, { block: asked[0].block }));
    }
  }

  const candidates = [...ownParameters(diagram), ...blockParameters(diagram, diagram, [])];
  if (candidates.length > MOST_CANDIDATES)
    ranking.diagnostics.push(
      warning(`Only the first ${MOST_CANDIDATES} of ${candidates.length} parameters are ranked.`),
    );
  if (candidates.length > 0) add(candidates.slice(0, MOST_CANDIDATES));
  return ranking;
}

function ownParameters(diagram: Diagram): Candidate[] {
  const values = parameterValues(diagram);
  return Object.entries(diagram.parameters ?? {}).flatMap(([name, stored]) => {
    const value = values.of(stored);
    return typeof value === "number" ? [{ name, value }] : [];
  });
}

function blockParameters(diagram: Diagram, { blocks = {} }: Partial<Sheet>, outer: string[]): Candidate[] {
  const values = parameterValues(diagram, outer);
  return Object.entries(blocks).flatMap(([id, block]) => {
    const path = [...outer, id];
    const { definition, parameters, params } = describeBlock(block, library);
    const own = parameters.flatMap(({ kind, name, unit }): Candidate[] => {
      const stored = params[name];
      if (kind !== "number" || stored === undefined || INERT_ROLES.includes(definition?.role)) return [];
      // A value that only names a diagram parameter is ranked as that parameter.
      if (outer.length === 0 && typeof stored === "string" && Object.hasOwn(diagram.parameters ?? {}, stored))
        return [];
      const value = typeof stored === "number" ? stored : values.of(stored);
      if (typeof value !== "number" || !Number.isFinite(value)) return [];
      return [{ name: `${path.join("/")}.${name}`, block: path.join("/"), value, unit }];
    });
    return block.blocks ? [...own, ...blockParameters(diagram, block, path)] : own;
  });
}
