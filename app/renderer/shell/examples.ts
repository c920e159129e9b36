import { create } from "zustand";
import type { Example } from "../../protocol/protocol.ts";

export const useExamples = create<Example[]>(() => []);
