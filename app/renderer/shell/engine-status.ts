import { create } from "zustand";

interface EngineStatus {
  /** `restarted` lasts until the user has dismissed the banner. */
  state: "up" | "down" | "restarted";
  reason?: string;
}

export const useEngineStatus = create<EngineStatus>(() => ({ state: "up" }));
