import { create } from "zustand";
import { type Diagnostic, problem } from "../../../engine/diagnostic.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { currentDiagram } from "../document/store.ts";

interface ProblemsState {
  /** Found in the diagram as it is now. Absent until it has been checked. */
  checked?: Diagnostic[];
  /** From the run that is shown, for as long as the diagram is the one that ran. */
  fromRun: Diagnostic[];
  all: Diagnostic[];
}

export const useProblems = create<ProblemsState>(() => ({ fromRun: [], all: [] }));

export function setProblems(change: Partial<Omit<ProblemsState, "all">>): void {
  useProblems.setState((state) => {
    const { checked = [], fromRun } = { ...state, ...change };
    const isNew = ({ message, block }: Diagnostic): boolean =>
      !checked.some((other) => other.message === message && other.block === block);
    return { ...change, all: [...checked, ...fromRun.filter(isNew)] };
  });
}

export function clearProblems(): void {
  setProblems({ checked: undefined, fromRun: [] });
}

export async function checkDiagram(): Promise<void> {
  const diagram = currentDiagram();
  const checked =
    Object.keys(diagram.blocks).length === 0
      ? []
      : await engine
          .request("check", { diagram })
          .catch((thrown) => [problem(`The diagram could not be checked. ${messageOf(thrown)}`)]);
  if (diagram === currentDiagram()) setProblems({ checked });
}

/** The block on the canvas that a problem belongs to: itself, or the subsystem around it. */
export function blockOf({ block }: Diagnostic): string | undefined {
  return block?.split("/")[0];
}
