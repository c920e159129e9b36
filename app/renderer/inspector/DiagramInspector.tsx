import { Trash2 } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { splitEnd } from "../../../engine/diagram/diagram.ts";
import { NO_PARTS } from "../document/edits.ts";
import { own } from "../document/records.ts";
import { subsystemsAlong } from "../document/sheets.ts";
import { edit, useDiagram, useDocument, useSheet } from "../document/store.ts";
import { DiagramParameters } from "../parameters/DiagramParameters.tsx";
import { SubsystemParameters } from "../parameters/SubsystemParameters.tsx";
import { IconButton } from "../shell/IconButton.tsx";
import { Field } from "./Field.tsx";
import { SettingField } from "./SettingField.tsx";
import { SETTINGS } from "./settings.ts";

function setTitle(text: string): undefined {
  edit({ kind: "setName", value: text.trim() || undefined });
}

/** What the inspector shows while nothing is selected. */
export function DiagramInspector(): ReactElement {
  const diagram = useDiagram();
  const { name, simulation } = diagram;
  const { blocks, wires } = useSheet();
  const path = useDocument((state) => state.sheetPath);
  const around = useMemo(() => path.slice(0, -1), [path]);
  const subsystem = subsystemsAlong(diagram, path).at(-1);
  const needsStep = (simulation?.solver ?? "auto") !== "auto" || simulation?.step !== undefined;
  const looseWires = [...wires.entries()].filter(([, wire]) => wire.some((end) => !own(blocks, splitEnd(end).block)));
  return (
    <>
      <Field id="title" name="Title" label="Title" text={name ?? ""} placeholder="Untitled" onCommit={setTitle} />
      {looseWires.length > 0 && <h3>Wires to blocks that do not exist</h3>}
      {looseWires.map(([index, wire]) => (
        <div className="list-row" key={index}>
          <span className="is-error">{wire.join(" – ")}</span>
          <IconButton
            label={`Delete the wire ${wire.join(" to ")}`}
            Icon={Trash2}
            onClick={() => edit({ kind: "remove", parts: { ...NO_PARTS, wires: [index] } })}
          />
        </div>
      ))}
      {subsystem && <SubsystemParameters name={path[path.length - 1]} block={subsystem} within={around} />}
      <DiagramParameters />
      <h3>Simulation</h3>
      {SETTINGS.filter((setting) => setting.name !== "step" || needsStep).map((setting) => (
        <SettingField key={setting.name} setting={setting} />
      ))}
    </>
  );
}
