/** What the sensitivities are of. It carries over from run to run, so that the ranking follows a change of the model. */
import { create } from "zustand";
import { useDocument } from "../document/store.ts";
import type { Order } from "./rank.ts";

interface Subject {
  signal?: string;
  /** Absent for the end of the run. */
  time?: number;
  order: Order;
}

export const useSubject = create<Subject>(() => ({ order: "change" }));

useDocument.subscribe(
  (state, before) => state.generation !== before.generation && useSubject.setState({ order: "change" }, true),
);
