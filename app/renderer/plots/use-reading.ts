import { useEffect, useState } from "react";
import { messageOf } from "../connection/client.ts";
import { latestOnly } from "../connection/latest-only.ts";
import { useEngineStatus } from "../shell/engine-status.ts";

interface Reading<T> {
  value?: T;
  failure?: string;
}

/**
 * Reads from the engine process whenever `read` changes, and again after a restart. The last result stays until the
 * next has come, so a plot does not blink while it fills or zooms.
 */
export function useReading<T>(read: () => Promise<T>): Reading<T> & { isStale: boolean } {
  const [{ by, ...reading }, setReading] = useState<Reading<T> & { by?: typeof read }>({});
  const [enqueue] = useState(latestOnly);
  const isDown = useEngineStatus(({ state }) => state === "down");
  useEffect(() => {
    if (isDown) return;
    enqueue(() =>
      read().then(
        (value) => setReading({ value, by: read }),
        (thrown) => setReading({ failure: messageOf(thrown), by: read }),
      ),
    );
  }, [read, enqueue, isDown]);
  return { ...reading, isStale: by !== read };
}
