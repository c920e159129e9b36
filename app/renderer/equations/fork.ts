import { library } from "../../../blocks/index.ts";
import { attempt, type Diagnostic } from "../../../engine/diagnostic.ts";
import { canFork, forkBlock } from "../../../engine/explain/fork.ts";
import { openDock } from "../dock/store.ts";
import { edit } from "../document/store.ts";
import { selectedBlock } from "../inspector/selected-block.ts";
import { commitTyping } from "../inspector/typing.ts";
import { toast } from "../shell/toast.ts";

export function canForkSelected(): boolean {
  const selected = selectedBlock();
  return selected !== undefined && canFork(selected.block, library);
}

export function forkSelected(): void {
  const selected = commitTyping() && selectedBlock();
  if (!selected) return;
  const refusals: Diagnostic[] = [];
  const block = attempt(refusals, () => forkBlock(selected.block, library));
  if (block) {
    edit({ kind: "replaceBlock", name: selected.name, block });
    openDock("equations");
  } else toast(`The block was not forked. ${refusals[0].message}`, "error");
}
