/** Questions to the user, as promises. */
import { create } from "zustand";
import { desktop } from "../connection/engine.ts";

export interface Question {
  kind: "question";
  title: string;
  text: string;
  /** The last is the default. */
  answers: string[];
}

export interface FileChoice {
  kind: "open" | "save" | "export";
  /** A path or a bare name to start from. An export keeps its extension. */
  suggested: string;
}

/** `settle` takes null when the dialog is dismissed. */
export type OpenDialog = (Question | FileChoice) & { id: number; settle: (answer: string | null) => void };

/** The last is on top. */
export const useDialogs = create<OpenDialog[]>(() => []);

let lastId = 0;

function show(request: Question | FileChoice): Promise<string | null> {
  const id = ++lastId;
  return new Promise((resolve) => {
    const settle = (answer: string | null): void => {
      useDialogs.setState((open) => open.filter((dialog) => dialog.id !== id), true);
      resolve(answer);
    };
    useDialogs.setState((open) => [...open, { ...request, id, settle }], true);
  });
}

/** The last answer is the default. Null if the dialog is dismissed. */
export function ask<Answer extends string>(title: string, text: string, answers: Answer[]): Promise<Answer | null> {
  return show({ kind: "question", title, text, answers }) as Promise<Answer | null>;
}

export async function showError(title: string, text: string): Promise<void> {
  await ask(title, text, ["OK"]);
}

export async function confirm(title: string, text: string, verb: string): Promise<boolean> {
  return (await ask(title, text, ["Cancel", verb])) === verb;
}

export async function askToSave(name: string): Promise<"save" | "discard" | "cancel"> {
  if (desktop) return desktop.askToSave(name);
  const text = "It has edits or runs that will be lost if you don’t.";
  const answer = await ask(`Save ${name}?`, text, ["Don’t save", "Cancel", "Save"]);
  return answer === "Save" ? "save" : answer === "Don’t save" ? "discard" : "cancel";
}

export function chooseFile(kind: FileChoice["kind"], suggested: string): Promise<string | null> {
  return show({ kind, suggested });
}
