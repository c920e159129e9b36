import { type ReactElement, useState } from "react";
import type { Wire } from "../../../../engine/diagram/diagram.ts";
import { describe } from "../../document/describe.ts";
import { currentSheet, edit } from "../../document/store.ts";
import { portsFitting, refusal, wireBetween } from "../../document/wiring.ts";
import { selection } from "../actions.ts";
import { matching } from "./matching.ts";
import { type Choice, Picker } from "./Picker.tsx";

function possibleWires(name: string): Wire[] {
  const sheet = currentSheet();
  const wires = describe(sheet.blocks[name]).ports.flatMap((port) =>
    Object.entries(sheet.blocks).flatMap(([other, block]) =>
      other === name
        ? []
        : portsFitting(block, port).map((far): Wire => [`${name}.${port.name}`, `${other}.${far.name}`]),
    ),
  );
  return wires.filter((wire) => !refusal(sheet, ...wire)).map((wire) => wireBetween(sheet, ...wire));
}

/** Wires the selected block without a mouse. */
export function WirePicker(): ReactElement {
  const [name] = selection().blocks;
  const [wires] = useState(() => possibleWires(name));
  const choicesFor = (query: string): Choice[] =>
    matching(wires, query, (wire) => ["", wire.join(" ")]).map((wire) => ({
      id: JSON.stringify(wire),
      title: wire.join(" → "),
      choose: () => edit({ kind: "addWire", wire }),
    }));
  return <Picker label={`Wire ${name} to`} empty="No free port fits." choicesFor={choicesFor} />;
}
