/** Where heavy work is computed. The engine process keeps the choice, and never tells the password. */
import { useEffect } from "react";
import { create } from "zustand";
import type { Requests, WorkerSettings } from "../../protocol/protocol.ts";
import { engine } from "../connection/engine.ts";
import { counted } from "../shell/format.ts";

export const useWorkers = create<{ isOpen: boolean; settings?: WorkerSettings }>(() => ({ isOpen: false }));

export function showWorkers(isOpen: boolean): void {
  useWorkers.setState({ isOpen });
}

/** Read again by each view that opens, since another window may have changed them. */
export function useWorkerSettings(): WorkerSettings | undefined {
  useEffect(() => {
    // The banner tells of an engine that is down.
    engine.request("readWorkerSettings").then(
      (settings) => useWorkers.setState({ settings }),
      () => undefined,
    );
  }, []);
  return useWorkers((state) => state.settings);
}

export async function changeWorkers(change: Parameters<Requests["writeWorkerSettings"]>[0]): Promise<WorkerSettings> {
  const settings = await engine.request("writeWorkerSettings", change);
  useWorkers.setState({ settings });
  return settings;
}

export function describeWorkers({ usesCluster, threads, cores }: WorkerSettings): string {
  return usesCluster ? "Cluster" : counted(threads || cores, "thread");
}
