import { create } from "zustand";

interface EngineStatus {
  /** `restarted` lasts until the user has dismissed the banner. `displaced`: another tab has the engine now. */
  state: "up" | "down" | "restarted" | "displaced";
  reason?: string;
}

export const useEngineStatus = create<EngineStatus>(() => ({ state: "up" }));
