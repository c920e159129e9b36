import { type ReactElement, useMemo } from "react";
import type { Sheet } from "../../../../engine/diagram/diagram.ts";
import { describe } from "../../document/describe.ts";
import { fullName, insideOf, isSubsystem, type SheetPath } from "../../document/sheets.ts";
import { revealBlock, useDiagram } from "../../document/store.ts";
import { focusBlock } from "../view.ts";
import { matching } from "./matching.ts";
import { type Choice, Picker } from "./Picker.tsx";

type Found = Choice & { texts: string[] };

function blocksIn(sheet: Sheet, path: SheetPath): Found[] {
  return Object.entries(sheet.blocks).flatMap(([name, block]): Found[] => {
    const kind = describe(block).definition?.title ?? block.type;
    const place = path.join(" › ");
    const values = Object.entries(block.params ?? {}).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
    const found = {
      // The list trims its ids, and a name may end in a space.
      id: JSON.stringify(fullName(path, name)),
      title: name,
      detail: place ? `${kind}, in ${place}` : kind,
      texts: [name, `${kind} ${block.type}`, place, values.join(" ")],
      choose: () => revealBlock(fullName(path, name)) && focusBlock(name),
    };
    return isSubsystem(block) ? [found, ...blocksIn(insideOf(block), [...path, name])] : [found];
  });
}

/** Finds blocks in every subsystem by name, kind, value or equation. */
export function FindPicker(): ReactElement {
  const diagram = useDiagram();
  const blocks = useMemo(() => blocksIn(diagram, []), [diagram]);
  const choicesFor = (query: string): Choice[] => matching(blocks, query, ({ texts }) => texts);
  return <Picker label="Find a block by name, kind or value" empty="No block matches." choicesFor={choicesFor} />;
}
