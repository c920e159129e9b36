/** Ranks parameters on a thread of its own, which is started at the first use. The latest request wins. */
import type { Ranking, RankingQuery } from "../protocol/protocol.ts";
import { JobThread } from "./jobs/job-thread.ts";

export class Ranker {
  private thread?: JobThread;
  private pending?: Promise<Ranking | null>;

  /** Null if it was cancelled. */
  async rank(query: RankingQuery): Promise<Ranking | null> {
    this.cancel();
    this.thread ??= new JobThread();
    const pending = this.thread.ask("rankParameters", query);
    this.pending = pending;
    try {
      return await pending;
    } finally {
      if (this.pending === pending) this.pending = undefined;
    }
  }

  /** Half a ranking is of no use, so the thread is simply ended. */
  cancel(): void {
    if (this.pending) this.thread?.abort({ kind: "answer", answer: null });
    this.pending = undefined;
  }
}
