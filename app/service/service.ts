/** Answers the protocol's requests. */
import { dirname } from "node:path";
import { attempt, type Diagnostic } from "../../engine/diagnostic.ts";
import { validateDiagram } from "../../engine/diagram/schema.ts";
import type { Method, Notice, OpenDocument, ReplyMessage, RequestMessage, Requests } from "../protocol/protocol.ts";
import { diagnosticsOf } from "./failure.ts";
import { absolutePath, listExamples, listFolder, readExample } from "./folders.ts";
import { JobThread } from "./jobs/job-thread.ts";
import { type CheckedRequest, checkRequest } from "./requests.ts";
import { Runner } from "./runner.ts";
import { EMPTY_DIAGRAM, Workspace } from "./workspace.ts";

type Answer<M extends Method> = ReturnType<Requests[M]>;
type Handlers = { [M in Method]: (request: CheckedRequest<M>) => Answer<M> | Promise<Answer<M>> };

/** `folder` holds the open document, and outlives this process. */
export function createService(
  folder: string,
  notify: (notice: Notice) => void,
): (message: RequestMessage) => Promise<ReplyMessage> {
  let workspace = Workspace.resume(folder);
  const checker = new JobThread();
  const runner = new Runner((run) => notify({ notice: "runChanged", run }));

  /** The old document's run has sent its last notice before the reply shows the new document. */
  async function switchTo(next: Workspace): Promise<OpenDocument> {
    const previous = workspace;
    workspace = next;
    const document = next.describe();
    await runner.stop();
    previous.discard();
    return document;
  }

  const handlers: Handlers = {
    current: () => workspace.describe(),
    create: () => switchTo(Workspace.start(folder, EMPTY_DIAGRAM)),
    open: ({ path }) => switchTo(Workspace.open(folder, absolutePath(path))),
    listExamples,
    openExample: ({ id }) => switchTo(Workspace.start(folder, readExample(id))),
    edit({ diagram }) {
      workspace.edit(validateDiagram(diagram));
      return null;
    },
    save({ path, diagram }) {
      workspace.save(absolutePath(path), validateDiagram(diagram));
      return workspace.describe();
    },
    check({ diagram }) {
      const faults: Diagnostic[] = [];
      const valid = attempt(faults, () => validateDiagram(diagram));
      return valid ? checker.check(valid) : faults;
    },
    startRun: ({ diagram }) => runner.start(workspace, validateDiagram(diagram)),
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
    readRun: ({ id }) => workspace.holderOf(id).readRun(id),
    readSeries: ({ id, ...query }) =>
      workspace.holderOf(id).readSeries(id, { ...query, buckets: Math.ceil(query.buckets) }),
    readEvents: ({ id, ...query }) => workspace.holderOf(id).readEvents(id, query),
    listFolder: ({ folder: asked }) => listFolder(absolutePath(asked ?? dirname(workspace.path ?? "."))),
  };

  function handle<M extends Method>(method: M, request: unknown): Answer<M> | Promise<Answer<M>> {
    const checked = checkRequest(method, request);
    return handlers[method](checked);
  }

  return async ({ id, method, request }) => {
    try {
      return { id, result: await handle(method, request) };
    } catch (thrown) {
      return { id, diagnostics: diagnosticsOf(thrown) };
    }
  };
}
