/** A large selection is dragged by shifting what is already drawn. Drawing it anew in each frame would take too long. */

import { blockId, partOf, wireId } from "./elements.ts";
import type { Point } from "./geometry.ts";
import { view } from "./view.ts";

type Drawn = HTMLElement | SVGElement;

export interface Load {
  /** Where the first of its parts has got to. */
  moveTo(position: Point): void;
  putDown(): void;
}

/** The wires between these blocks go along, and those to other blocks fade until the drag ends. */
export function pickUp(ids: string[]): Load {
  const moving = new Set(ids);
  const stretched = new Set<string>();
  for (const { index, ends } of view.scene.wires) {
    const count = ends.filter(({ block }) => moving.has(blockId(block.name))).length;
    if (count > 0) (count === 2 ? moving : stretched).add(wireId(index));
  }
  const drawn = [...(view.element?.querySelectorAll<Drawn>(".react-flow__node, .react-flow__edge") ?? [])];
  const [shifted, faded] = [moving, stretched].map((set) => drawn.filter(({ dataset }) => set.has(dataset.id ?? "")));
  const first = partOf(ids[0]);
  const start = first.list === "blocks" ? view.scene.blocks.get(first.key)?.at : view.noteBoxes[first.key];
  const show = (translate: string, opacity: string): void => {
    for (const { style } of shifted) style.translate = translate;
    for (const { style } of faded) style.opacity = opacity;
  };
  return {
    moveTo: ({ x, y }) => show(`${x - (start?.x ?? x)}px ${y - (start?.y ?? y)}px`, "0.25"),
    putDown: () => show("", ""),
  };
}
