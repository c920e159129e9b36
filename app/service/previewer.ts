/** Previews on a thread of their own, one at a time. Of those that wait, only the newest is computed. */
import type { Diagram } from "../../engine/diagram/diagram.ts";
import type { PreviewResult } from "../protocol/protocol.ts";
import { JobThread } from "./jobs/job-thread.ts";
import { CANCELLED, newControl, type PreviewRequest } from "./jobs/messages.ts";

/** An outdated preview may take this long. Were it always cut off, a steady drag would never see a result. */
const PATIENCE_MS = 300;

export class Previewer {
  private thread?: JobThread;
  private newest?: PreviewRequest;
  private active?: { control: Int32Array; started: number };
  private idle: Promise<unknown> = Promise.resolve();

  /** Null if a newer request has taken this one's place. */
  preview(request: PreviewRequest): Promise<PreviewResult | null> {
    this.newest = request;
    this.hurry();
    const answer = this.idle.then(() => (this.newest === request ? this.compute(request) : null));
    this.idle = answer.catch(() => undefined);
    return answer;
  }

  /** Starts the thread and has its code optimized, so that the first move of a slider is as quick as the rest. */
  warmUp(diagram: Diagram): void {
    if (this.newest) return;
    this.preview({ diagram, buckets: 1 }).catch(() => undefined);
    setImmediate(() => this.hurry());
  }

  private hurry(): void {
    const { active } = this;
    if (!active) return;
    const cancel = (): number => Atomics.store(active.control, CANCELLED, 1);
    setTimeout(cancel, Math.max(0, active.started + PATIENCE_MS - Date.now()));
  }

  private async compute(request: PreviewRequest): Promise<PreviewResult | null> {
    const control = newControl();
    this.thread ??= new JobThread();
    this.active = { control, started: Date.now() };
    try {
      const result = await this.thread.ask("preview", { ...request, control });
      return Atomics.load(control, CANCELLED) === 1 ? null : result;
    } finally {
      this.active = undefined;
    }
  }
}
