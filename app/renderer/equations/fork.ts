import { library } from "../../../blocks/index.ts";
import { attempt, type Diagnostic } from "../../../engine/diagnostic.ts";
import type { Block, Placement } from "../../../engine/diagram/diagram.ts";
import { canFork, forkBlock } from "../../../engine/explain/fork.ts";
import { snapped } from "../canvas/geometry.ts";
import { shapeOf } from "../canvas/shape.ts";
import { openDock } from "../dock/store.ts";
import { edit, placementOf } from "../document/store.ts";
import { type NamedBlock, selectedBlock } from "../inspector/selected-block.ts";
import { commitTyping } from "../inspector/typing.ts";
import { toast } from "../shell/toast.ts";

export function canForkSelected(): boolean {
  const selected = selectedBlock();
  return selected !== undefined && canFork(selected.block, library);
}

/** The fork's box has another size, and keeping the centre keeps the wires of a chain straight. */
function centred({ name, block }: NamedBlock, fork: Block): Placement {
  const at = placementOf(name);
  const [before, after] = [block, fork].map((drawn) => shapeOf(name, drawn, at, []));
  return {
    ...at,
    x: at.x + snapped((before.width - after.width) / 2),
    y: at.y + snapped((before.height - after.height) / 2),
  };
}

export function forkSelected(): void {
  const selected = commitTyping() && selectedBlock();
  if (!selected) return;
  const refusals: Diagnostic[] = [];
  const block = attempt(refusals, () => forkBlock(selected.block, library));
  if (block) {
    const { name } = selected;
    edit({ kind: "replaceBlock", name, block }, { kind: "place", placements: { [name]: centred(selected, block) } });
    openDock("equations");
  } else toast(`The block was not forked. ${refusals[0].message}`, "error");
}
