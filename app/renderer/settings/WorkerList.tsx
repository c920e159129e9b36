import { type ReactElement, useEffect, useState } from "react";
import type { ClusterWorker, WorkerSettings } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";

const REFRESH_MILLISECONDS = 2000;

export function WorkerList({ settings }: { settings: WorkerSettings }): ReactElement {
  const [{ workers, failure }, setFound] = useState<{ workers?: ClusterWorker[]; failure?: string }>({});
  // The engine process has the URL. New settings only mean that it is asked again at once.
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isShown = true;
    async function refresh(): Promise<void> {
      const found = await engine.request("listWorkers").then(
        (listed) => ({ workers: listed }),
        (thrown) => ({ failure: messageOf(thrown) }),
      );
      if (!isShown) return;
      setFound(found);
      timer = setTimeout(refresh, REFRESH_MILLISECONDS);
    }
    setFound({});
    void refresh();
    return () => {
      isShown = false;
      clearTimeout(timer);
    };
  }, [settings]);
  return (
    <div className="workers-list" role="status" aria-label="Connected workers">
      {failure && <p className="is-error">{failure}</p>}
      {!failure && !workers && <p className="is-muted">Connecting…</p>}
      {workers && workers.length > 0 && (
        <table>
          <thead>
            <tr>
              {["Worker", "Threads", "Busy", "Tasks done", "Version"].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {workers.map(({ id, name, threads, busy, done, version, isUsable }) => (
              <tr key={id}>
                <td>{name}</td>
                <td>{threads}</td>
                <td>{busy}</td>
                <td>{done}</td>
                <td className={isUsable ? undefined : "is-warning"}>
                  {isUsable ? version : `${version}: differs, not used`}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {workers && (
        <p className="is-muted">
          {workers.length === 0 && "Redis answers, but no worker is connected. "}
          To add a computer, run on it: <code>saltus worker --redis {settings.url}</code>
          {settings.hasPassword && ", with the password in SALTUS_REDIS_PASSWORD."}
        </p>
      )}
    </div>
  );
}
