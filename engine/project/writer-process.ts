import { readFileSync } from "node:fs";

/** A writer stores something several times a second. After this long, its process id is taken to be someone else's. */
const WRITER_SILENCE_MS = 60_000;

/** Whether a run that is stored as running is still being written. `seen` is the time of its last write. */
export function isWriterAlive(pid = 0, seen = 0): boolean {
  if (pid <= 0 || Math.abs(Date.now() - seen) > WRITER_SILENCE_MS) return false;
  try {
    // Signal 0 only asks whether the process exists, which a dead one does until its parent has waited for it.
    process.kill(pid, 0);
    return process.platform !== "linux" || !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, "utf8"));
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}
