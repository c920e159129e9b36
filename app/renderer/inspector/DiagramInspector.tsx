import { Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { splitEnd } from "../../../engine/diagram/diagram.ts";
import { NO_PARTS } from "../document/edits.ts";
import { freeName, parameterNameFault } from "../document/names.ts";
import { own } from "../document/records.ts";
import { currentDiagram, edit, useDiagram } from "../document/store.ts";
import { useProblems } from "../problems/store.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { Field } from "./Field.tsx";
import { SettingField } from "./SettingField.tsx";
import { SETTINGS } from "./settings.ts";
import { focusField } from "./typing.ts";
import { commaFault, numberOrExpression } from "./value-text.ts";

function addParameter(): void {
  const name = freeName("p", currentDiagram().parameters ?? {});
  edit({ kind: "setParameter", name, value: 1 });
  focusField(`parameter-name:${name}`);
}

function setTitle(text: string): undefined {
  edit({ kind: "setName", value: text.trim() || undefined });
}

/** What the inspector shows while nothing is selected. */
export function DiagramInspector(): ReactElement {
  const { name, parameters = {}, simulation, blocks, wires } = useDiagram();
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
      <h3>
        Parameters <IconButton label="Add a parameter" Icon={Plus} onClick={addParameter} />
      </h3>
      {Object.keys(parameters).length === 0 && <p className="inspector-help">Named values that any block can use.</p>}
      {Object.entries(parameters).map(([name, value], index) => (
        // Keyed by place, so that a row keeps the focus while it is renamed.
        <DiagramParameter key={index} name={name} text={String(value)} />
      ))}
      <h3>Simulation</h3>
      {SETTINGS.filter((setting) => setting.name !== "step" || needsStep).map((setting) => (
        <SettingField key={setting.name} setting={setting} />
      ))}
    </>
  );
}

function DiagramParameter({ name, text }: { name: string; text: string }): ReactElement {
  const problem = useProblems(({ all }) => all.find((found) => found.block === undefined && found.parameter === name));

  function rename(typed: string): string | undefined {
    const to = typed.trim();
    if (to === name) return undefined;
    const fault = parameterNameFault(to, currentDiagram().parameters ?? {});
    if (!fault) edit({ kind: "renameParameter", from: name, to });
    return fault;
  }

  function store(typed: string): string | undefined {
    if (typed.trim() === "") return "Write a number or an expression.";
    edit({ kind: "setParameter", name, value: numberOrExpression(typed) });
    return undefined;
  }

  return (
    <div className="parameter-row">
      <Field id={`parameter-name:${name}`} name={`Name of ${name}`} text={name} onCommit={rename} />
      <Field
        id={`parameter:${name}`}
        name={`Value of ${name}`}
        text={text}
        fault={commaFault(text) ?? problem?.message}
        onCommit={store}
      />
      <IconButton label={`Remove ${name}`} Icon={Trash2} onClick={() => edit({ kind: "setParameter", name })} />
    </div>
  );
}
