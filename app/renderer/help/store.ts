import { create } from "zustand";
import { library } from "../../../blocks/index.ts";
import { selectedBlock } from "../inspector/selected-block.ts";

/** The topic that is no block. No block's type has a space in it. */
export const LANGUAGE_TOPIC = "equation language";

/** A block's type, or `LANGUAGE_TOPIC`. Absent while the help is closed. */
export const useHelp = create<{ topic?: string }>(() => ({}));

export function showHelp(topic: string | undefined): void {
  useHelp.setState({ topic });
}

export function showBlockHelp(): void {
  const type = selectedBlock()?.block.type;
  showHelp(type !== undefined && library.has(type) ? type : [...library.keys()][0]);
}
