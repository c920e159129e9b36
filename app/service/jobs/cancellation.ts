/** How a job is stopped: it is asked through its control, and ended by force if it does not answer in time. */
import { CANCELLED, newControl } from "./messages.ts";

export class Cancellation {
  readonly control = newControl();
  private deadline?: NodeJS.Timeout;
  private isOver = false;

  /** With no grace it aborts at once, as for a job that is still compiling and so does not look at its control. */
  request(graceMs: number, abort: () => void): void {
    if (this.isOver) return;
    Atomics.store(this.control, CANCELLED, 1);
    if (graceMs > 0) this.deadline ??= setTimeout(abort, graceMs);
    else {
      this.close();
      abort();
    }
  }

  /** Once the job has ended its thread may have another, which a late abort would hit. */
  close(): void {
    this.isOver = true;
    clearTimeout(this.deadline);
  }
}
