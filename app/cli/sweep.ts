/** `saltus sweep`. The points have threads of their own, so that this one can store them and hear Ctrl-C. */
import { attempt, type Diagnostic, problem } from "../../engine/diagnostic.ts";
import { refuseDiagram } from "../../engine/project/files.ts";
import type { Project } from "../../engine/project/project.ts";
import type { SweepHead, SweepPoint } from "../../engine/sweep/result.ts";
import { JobThread } from "../service/jobs/job-thread.ts";
import { type SweepEnd, startSweepJob } from "../service/jobs/sweep-job.ts";
import { conclude } from "./output.ts";
import { StatusLine } from "./status-line.ts";
import { printSweep, sweepJson, writeSweepCsv } from "./sweep-output.ts";
import { type SweepFlags, type SweepTask, sweepTaskOf } from "./sweep-task.ts";

interface Swept extends SweepEnd {
  head?: SweepHead;
  points: SweepPoint[];
  run?: number;
}

export async function sweep(file: string, flags: SweepFlags): Promise<void> {
  const { csv, json } = flags;
  const thread = new JobThread();
  if (typeof csv === "string") refuseDiagram(csv);
  const task = await sweepTaskOf(file, flags);
  const { earlier, store } = task;
  const isFinished = earlier && earlier.points.length === earlier.head.count;
  const { head, points, progress, run, status, ...end }: Swept = isFinished
    ? { ...earlier, status: "ok", run: earlier.id }
    : await perform(thread, task, flags);
  const diagnostics: Diagnostic[] = [...end.diagnostics];
  if (status === "cancelled") diagnostics.push(problem("The sweep was cancelled."));
  if (!head || !progress) return conclude({ diagnostics }, { json, file });
  if (csv) attempt(diagnostics, () => writeSweepCsv(csv, head, points));
  if (!json && csv !== true) printSweep(task.diagram.name ?? file, head, points, progress);
  conclude({ ...(json && sweepJson(head, points)), ...progress, run, diagnostics }, { json, file });
  if (json || !store || isFinished) return;
  const rest = progress.done < progress.count ? ` Carry on with: saltus sweep "${store.path}" --resume ${run}` : "";
  console.error(`Saved as run ${run} in ${store.path}.${rest}`);
}

async function perform(
  thread: JobThread,
  { store, ...task }: SweepTask,
  { workers, redis, json }: SweepFlags,
): Promise<Swept> {
  const { diagram, earlier } = task;
  const line = process.stderr.isTTY ? new StatusLine() : undefined;
  const found: Pick<Swept, "head" | "points" | "run"> = { points: [...(earlier?.points ?? [])] };
  let project: Project | undefined;
  const job = startSweepJob(
    thread,
    { ...task, choice: { workers, redis } },
    {
      onStart(head, plan, progress) {
        project = store?.open();
        const writer = earlier ? project?.resumeSweep(earlier) : project?.startSweep(diagram, plan, head, progress);
        Object.assign(found, { head, run: writer?.id });
        if (earlier && !json)
          console.error(`Carrying on with run ${earlier.id}, which has ${progress.done} of ${progress.count} points.`);
        return writer;
      },
      onPoints(points, { done, count, failed }) {
        for (const point of points) found.points.push(point);
        line?.show(`${done} of ${count} points${failed > 0 ? `, ${failed} failed` : ""}`);
      },
    },
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, job.cancel);
  const end = await job.end;
  line?.clear();
  project?.close();
  return { ...found, ...end };
}
