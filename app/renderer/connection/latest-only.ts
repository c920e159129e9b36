/**
 * Runs one job at a time. Of the jobs that arrive meanwhile only the newest is kept, so a slow answer never builds
 * a queue. A job handles its own errors.
 */
export function latestOnly(): (job: () => Promise<void>) => void {
  let next: (() => Promise<void>) | undefined;
  let isBusy = false;

  async function drain(): Promise<void> {
    isBusy = true;
    try {
      while (next) {
        const job = next;
        next = undefined;
        await job();
      }
    } finally {
      isBusy = false;
    }
  }

  return (job) => {
    next = job;
    if (!isBusy) void drain();
  };
}
