/** Answers the protocol's requests. */
import { dirname } from "node:path";
import { SpectrumMeter } from "../../engine/analysis/spectrum.ts";
import { StatisticsMeter } from "../../engine/analysis/statistics.ts";
import { attempt, type Diagnostic, hasErrors } from "../../engine/diagnostic.ts";
import type { Diagram } from "../../engine/diagram/diagram.ts";
import { validateDiagram } from "../../engine/diagram/schema.ts";
import { csvPieces } from "../../engine/sweep/table.ts";
import type { Method, Notice, OpenDocument, ReplyMessage, RequestMessage, Requests } from "../protocol/protocol.ts";
import { discardRecoverable, isOpenElsewhere, listRecoverable, occupy, recover } from "./document/instances.ts";
import { EMPTY_DIAGRAM, Workspace } from "./document/workspace.ts";
import { exportFile, runFile } from "./exporting.ts";
import { diagnosticsOf } from "./failure.ts";
import { absolutePath, listExamples, listFolder, readExample } from "./folders.ts";
import { JobThread } from "./jobs/job-thread.ts";
import { measure, rowCountOf, sampleRows } from "./measuring.ts";
import { EXAMPLES_FOLDER } from "./paths.ts";
import { Previewer } from "./previewer.ts";
import { Ranker } from "./ranker.ts";
import { type CheckedRequest, checkRequest } from "./requests.ts";
import { Runner } from "./runner.ts";
import { deleteSaved, listSaved, saveBlock } from "./user/library.ts";
import { listRecent, noteRecent } from "./user/recent.ts";
import { readClusterUrl, readWorkerSettings, writeWorkerSettings } from "./user/settings.ts";

type Answer<M extends Method> = ReturnType<Requests[M]>;
type Handlers = { [M in Method]: (request: CheckedRequest<M>) => Answer<M> | Promise<Answer<M>> };

export interface Service {
  answer(message: RequestMessage): Promise<ReplyMessage>;
  /** Resolves when every edit so far is autosaved, or cannot be. */
  settle(): Promise<void>;
}

/** `folder` holds the open document, and outlives this process. */
export function createService(folder: string, notify: (notice: Notice) => void): Service {
  occupy(folder);
  let workspace = Workspace.resume(folder);
  const checker = new JobThread();
  const previewer = new Previewer();
  const ranker = new Ranker();
  const runner = new Runner((run) => notify({ notice: "runChanged", run }));

  /** The old document's run has sent its last notice before the reply shows the new document. */
  async function switchTo(next: Workspace): Promise<OpenDocument> {
    const previous = workspace;
    workspace = next;
    const document = next.describe();
    ranker.cancel();
    await runner.stop();
    await previous.discard();
    await next.settle();
    if (document.path !== undefined) noteRecent(document.path);
    return document;
  }

  /** The window sends only the names of data files. */
  const compilable = (diagram: unknown): Diagram => workspace.data.withFiles(validateDiagram(diagram));

  const handlers: Handlers = {
    current: () => workspace.describe(),
    create: () => switchTo(Workspace.start(folder, EMPTY_DIAGRAM)),
    open: ({ path }) => switchTo(Workspace.open(folder, absolutePath(path))),
    listExamples,
    openExample: ({ id }) => switchTo(Workspace.start(folder, readExample(id), undefined, undefined, EXAMPLES_FOLDER)),
    edit: ({ diagram }) => workspace.edit(validateDiagram(diagram)).then(() => null),
    save({ path, diagram, overwrite = false }) {
      const saved = workspace.save(absolutePath(path), validateDiagram(diagram), overwrite);
      if (!saved) return null;
      noteRecent(absolutePath(path));
      return { ...workspace.describe(), ...saved };
    },
    listOutsideFiles: ({ diagram }) => workspace.data.outsidePaths(validateDiagram(diagram)),
    importFile: (piece) => workspace.data.receive(piece),
    previewData: ({ params }) => checker.ask("previewData", { file: workspace.data.find(String(params.file)), params }),
    inspectFile: () => ({
      isChanged: workspace.isFileChanged(),
      isOpenElsewhere: workspace.path !== undefined && isOpenElsewhere(folder, workspace.path),
    }),
    listRecoverable: () => listRecoverable(folder),
    async recover({ id }) {
      const recovered = recover(folder, id);
      return { ...(await switchTo(recovered)), losses: recovered.losses };
    },
    discardRecoverable({ id }) {
      discardRecoverable(folder, id);
      return null;
    },
    async check({ diagram }) {
      const faults: Diagnostic[] = [];
      const valid = attempt(faults, () => compilable(diagram));
      if (!valid) return faults;
      const found = await checker.check(valid);
      if (valid.layout?.sliders && !hasErrors(found)) previewer.warmUp(valid);
      return found;
    },
    describeModel: ({ diagram }) => checker.ask("describeModel", compilable(diagram)),
    describeRoad: ({ diagram, block }) => checker.ask("describeRoad", { diagram: compilable(diagram), block }),
    describeScene: ({ diagram }) => checker.ask("describeScene", compilable(diagram)),
    preview: ({ diagram, ...query }) => previewer.preview({ ...query, diagram: compilable(diagram) }),
    startRun: ({ diagram }) => runner.start(workspace, compilable(diagram)),
    startOptimization: ({ diagram }) => runner.optimize(workspace, compilable(diagram)),
    readOptimization: ({ id }) => workspace.holderOf(id).readOptimization(id),
    startEstimation: ({ diagram }) => runner.estimate(workspace, compilable(diagram)),
    readEstimation: ({ id }) => workspace.holderOf(id).readEstimation(id),
    startSweep: ({ diagram }) => runner.sweep(workspace, compilable(diagram)),
    resumeSweep({ id }) {
      const holder = workspace.holderOf(id);
      return runner.sweep(workspace, compilable(holder.readRun(id).diagram), holder.readWholeSweep(id));
    },
    readSweep: ({ id, from }) => workspace.holderOf(id).readSweep(id, from),
    exportSweep({ id, path }) {
      const { head, points } = workspace.holderOf(id).readWholeSweep(id);
      return exportFile(absolutePath(path), csvPieces(head, points)).then(() => null);
    },
    listRecordable: ({ diagram }) => checker.ask("listRecordable", compilable(diagram)),
    readWorkerSettings,
    writeWorkerSettings,
    listWorkers: async () => (await import("./cluster/roster.ts")).listWorkers(readClusterUrl()),
    rankParameters: ({ diagram, ...query }) => ranker.rank({ ...query, diagram: compilable(diagram) }),
    cancelRanking() {
      ranker.cancel();
      return null;
    },
    async cancelRun({ id }) {
      await runner.stop(id);
      return null;
    },
    async deleteRun({ id }) {
      const owner = workspace;
      await runner.stop(id);
      owner.deleteRun(id);
      return null;
    },
    labelRun: ({ id, ...label }) => workspace.labelRun(id, label),
    readRun: ({ id }) => ({ ...workspace.holderOf(id).readRun(id), ...workspace.summaryOf(id) }),
    readSeries: ({ id, ...query }) => workspace.holderOf(id).readSeries(id, query),
    readRows: ({ id, most, ...query }) => sampleRows(workspace, id, query, most),
    readStatistics({ id, ...query }) {
      const plan = workspace.holderOf(id).planRows(id, query);
      return measure(workspace, plan, new StatisticsMeter(plan.columns.length, query));
    },
    readSpectrum({ id, ...query }) {
      const plan = workspace.holderOf(id).planRows(id, query);
      return measure(workspace, plan, new SpectrumMeter(plan.columns.length, plan, rowCountOf(plan)));
    },
    readEvents: ({ id, ...query }) => workspace.holderOf(id).readEvents(id, query),
    countEvents: ({ id, ...query }) => workspace.holderOf(id).countEvents(id, query),
    exportRun: ({ id, signals, format, path }) =>
      exportFile(absolutePath(path), runFile(workspace, id, signals, format)).then(() => null),
    writeFile: ({ path, bytes }) => exportFile(absolutePath(path), [bytes]).then(() => null),
    listFolder: ({ folder: asked, extension }) =>
      listFolder(absolutePath(asked ?? dirname(workspace.path ?? ".")), extension),
    listRecent,
    listSaved,
    saveBlock({ name, block }) {
      saveBlock(name, block);
      return listSaved();
    },
    deleteSaved({ name }) {
      deleteSaved(name);
      return listSaved();
    },
  };

  function handle<M extends Method>(method: M, request: unknown): Answer<M> | Promise<Answer<M>> {
    const checked = checkRequest(method, request);
    return handlers[method](checked);
  }

  async function answer({ id, method, request }: RequestMessage): Promise<ReplyMessage> {
    try {
      return { id, result: await handle(method, request) };
    } catch (thrown) {
      return { id, diagnostics: diagnosticsOf(thrown) };
    }
  }

  return { answer, settle: () => workspace.settle() };
}
