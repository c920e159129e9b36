/** Which sweep the options of `saltus sweep` ask for, and where it is kept. */
import { isDeepStrictEqual } from "node:util";
import { fail } from "../../engine/diagnostic.ts";
import { filesKey, withFiles } from "../../engine/diagram/data-files.ts";
import type { Diagram, SweepSetup } from "../../engine/diagram/diagram.ts";
import { formatDiagram } from "../../engine/diagram/text.ts";
import { hasContent, isProjectFile } from "../../engine/project/files.ts";
import type { Project } from "../../engine/project/project.ts";
import type { RunSummary, StoredSweep } from "../../engine/project/stored-run.ts";
import { isRandom, parseValues } from "../../engine/sweep/values.ts";
import type { WorkerChoice } from "../service/parallel/choice.ts";
import type { Assignment } from "./arguments.ts";
import { assigned } from "./assign.ts";
import { loadDiagram, projectOpener, readProject } from "./load.ts";

export interface SweepFlags extends WorkerChoice {
  vary?: Assignment[];
  samples?: number;
  seed?: number;
  outcome?: string[];
  overlay?: string[];
  /** `true` for the speed. */
  bifurcation?: string | true;
  contact?: string;
  after?: number;
  set?: Assignment[];
  /** `true` for standard output. */
  csv?: string | true;
  save?: string;
  /** `true` for the newest. */
  resume?: number | true;
  json?: boolean;
}

export interface SweepTask {
  diagram: Diagram;
  setup: SweepSetup;
  earlier?: StoredSweep;
  store?: { path: string; open(): Project };
}

export async function sweepTaskOf(file: string, flags: SweepFlags): Promise<SweepTask> {
  const { set = [], save, resume } = flags;
  if (resume !== undefined) return resumed(file, resume);
  const original = await loadDiagram(file, set);
  const setup = setupOf(original.layout?.sweep, flags);
  const diagram = assigned({ ...original, layout: { ...original.layout, sweep: setup } }, set);
  if (save === undefined) return { diagram, setup };
  const store = { path: save, open: await projectOpener(save, original) };
  const earlier = hasContent(save) ? await readProject(save, (project) => unfinishedTwin(project, diagram)) : undefined;
  return { diagram, setup, earlier, store };
}

/** The options replace what the diagram's own sweep says, part by part. */
function setupOf(own: SweepSetup | undefined, flags: SweepFlags): SweepSetup {
  const { samples, seed, outcome, overlay, bifurcation, contact, after } = flags;
  const twice = flags.vary?.find(({ name }, at, all) => all.findIndex((other) => other.name === name) < at);
  if (twice) fail(`"${twice.name}" is varied twice. Give all its values in one --vary.`);
  const vary = flags.vary ? Object.fromEntries(flags.vary.map(({ name, value }) => [name, value])) : own?.vary;
  if (!vary) fail("The diagram has no sweep of its own. Say what to vary, as in --vary h=0.5..2:16.");
  const isDrawn = Object.entries(vary).some(([name, text]) => isRandom(parseValues(name, text)));
  if (!isDrawn && (samples ?? seed) !== undefined)
    fail('--samples and --seed need a random parameter, as in --vary "m=uniform(1,2)".');
  const of = bifurcation === true ? "speed" : (bifurcation ?? own?.bifurcation?.of);
  if (contact !== undefined && of === undefined) fail("--contact needs --bifurcation.");
  const section = of === undefined ? undefined : { of, contact: contact ?? own?.bifurcation?.contact };
  const given = JSON.parse(
    JSON.stringify({ vary, samples, seed, outcomes: outcome, overlay, bifurcation: section, after }),
  );
  return { ...own, ...given };
}

function sweepsIn(project: Project): RunSummary[] {
  return project
    .runIds()
    .map((id) => project.readSummary(id))
    .filter(({ sweep }) => sweep);
}

function isUnfinished({ sweep, status }: RunSummary): boolean {
  return status !== "running" && sweep !== undefined && sweep.done < sweep.count;
}

/** The same command, given again after an interruption, carries on. */
function unfinishedTwin(project: Project, diagram: Diagram): StoredSweep | undefined {
  const text = formatDiagram(diagram);
  const twin = sweepsIn(project).findLast(
    (run) =>
      isUnfinished(run) &&
      formatDiagram(project.readRun(run.id).diagram) === text &&
      project.readSweep(run.id, 0).head.filesKey === filesKey(diagram),
  );
  const stored = twin && project.readWholeSweep(twin.id);
  return isDeepStrictEqual(stored?.head.setup, diagram.layout?.sweep) ? stored : undefined;
}

async function resumed(path: string, asked: number | true): Promise<SweepTask> {
  if (!isProjectFile(path))
    fail(`"${path}" is a text diagram, which holds no sweeps. Give the project that --save named.`);
  const task = await readProject(path, (project) => {
    const all = sweepsIn(project);
    const id =
      asked === true ? (all.findLast(isUnfinished) ?? all.at(-1) ?? fail("The project has no sweep.")).id : asked;
    const earlier = project.readWholeSweep(id);
    const diagram = withFiles(project.readRun(id).diagram, (name) => project.readDataFile(name));
    return { diagram, setup: earlier.head.setup, earlier };
  });
  return { ...task, store: { path, open: await projectOpener(path, task.diagram) } };
}
