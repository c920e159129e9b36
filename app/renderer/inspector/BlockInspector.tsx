import { ChartLine, FileCode, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { PortDescription } from "../../../engine/block.ts";
import { PreviewButton } from "../data/FileButtons.tsx";
import { openDock } from "../dock/store.ts";
import { describe } from "../document/describe.ts";
import { blockNameFault } from "../document/names.ts";
import { own } from "../document/records.ts";
import { usesParameter } from "../document/references.ts";
import { subsystemsAlong } from "../document/sheets.ts";
import { currentSheet, edit, qualified, select, useDiagram, useDocument } from "../document/store.ts";
import { Code } from "../equations/Code.tsx";
import { ForkButton } from "../equations/ForkButton.tsx";
import { ParameterTable } from "../parameters/DiagramParameters.tsx";
import { SubsystemParameters } from "../parameters/SubsystemParameters.tsx";
import { togglePlotted, usePlottedSignals } from "../plots/store.ts";
import { useRuns } from "../runs/store.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { Field } from "./Field.tsx";
import { ParameterFields } from "./ParameterFields.tsx";
import { hasRoad, RoadDrawing } from "./road/RoadDrawing.tsx";
import type { NamedBlock } from "./selected-block.ts";
import { textOfValue } from "./value-text.ts";

const PREVIEWED_LINES = 8;
/** The others are set in the preview of its file, and appear here once they have a value. */
const MEASUREMENT_FIELDS = ["file", "time", "column", "weight", "experiment"];

function rename(from: string, typed: string): string | undefined {
  const to = typed.trim();
  if (to === from) return undefined;
  const fault = blockNameFault(to, currentSheet().blocks, own(currentSheet().blocks, from));
  if (fault) return fault;
  edit({ kind: "renameBlock", from, to });
  select({ blocks: [to] });
  return undefined;
}

export function BlockInspector({ name, block }: NamedBlock): ReactElement {
  const sheetPath = useDocument((state) => state.sheetPath);
  const { definition, parameters, ports, equations } = describe(block);
  const isSubsystem = definition?.role === "subsystem";
  const isOwn = definition?.role === "user-equations";
  const isMeasurement = definition?.role === "measurement";
  const isListed = (key: string): boolean =>
    !isMeasurement || MEASUREMENT_FIELDS.includes(key) || own(block.params, key) !== undefined;
  const fields = isSubsystem ? [] : parameters.filter(({ kind, name }) => kind !== "source" && isListed(name));
  const strays = Object.entries(block.params ?? {}).filter(([key]) => !parameters.some(({ name }) => name === key));
  const outputs = ports.filter(({ kind }) => kind === "output");
  return (
    <>
      <Field id="name" name="Block name" label="Name" text={name} onCommit={(typed) => rename(name, typed)} />
      {hasRoad(describe(block)) && <RoadDrawing key={name} path={qualified(name)} />}
      <ParameterFields key={block.type} name={name} block={block} fields={fields} />
      {strays.map(([key, value]) => (
        <div className="list-row" key={key}>
          <span className={definition && "is-error"}>
            {key} = {textOfValue(value)}
            {definition && " is not a parameter of this block"}
          </span>
          <IconButton
            label={`Remove ${key}`}
            Icon={Trash2}
            onClick={() => edit({ kind: "setBlockParameter", block: name, name: key })}
          />
        </div>
      ))}
      {isSubsystem && <SubsystemParameters name={name} block={block} within={sheetPath} />}
      {isMeasurement && <PreviewButton name={name} />}
      {(isOwn || equations !== "") && (
        <div className="inspector-actions">
          <button type="button" className="button" onClick={() => openDock("equations")}>
            <FileCode size={13} /> {isOwn ? "Edit equations" : "Show equations"}
          </button>
          <ForkButton />
        </div>
      )}
      {isOwn && <Code text={equations} mostLines={PREVIEWED_LINES} />}
      <UsedParameters name={name} block={block} />
      <p className="inspector-help">
        {definition?.help ??
          `This version of Saltus has no block of type “${block.type}”. It is kept, and saved as it is.`}
      </p>
      {outputs.length > 0 && <h3>Outputs</h3>}
      {outputs.map((port) => (
        <Output key={port.name} signal={qualified(`${name}.${port.name}`)} port={port} />
      ))}
    </>
  );
}

/** So that a value can be tuned without leaving the block. */
function UsedParameters({ name, block }: NamedBlock): ReactElement | null {
  const diagram = useDiagram();
  const around = subsystemsAlong(
    diagram,
    useDocument((state) => state.sheetPath),
  );
  const names = Object.keys(diagram.parameters ?? {}).filter(
    (used) => !around.some(({ params = {} }) => Object.hasOwn(params, used)) && usesParameter({ [name]: block }, used),
  );
  if (names.length === 0) return null;
  return (
    <>
      <h3>Diagram parameters that it uses</h3>
      <ParameterTable names={names} />
    </>
  );
}

function Output({ signal, port }: { signal: string; port: PortDescription }): ReactElement {
  const isPlotted = usePlottedSignals().includes(signal);
  const isRecorded = useRuns(({ shown }) => shown?.signals.some(({ name }) => name === signal) ?? false);
  return (
    <div className="list-row">
      <span>
        <var>{port.name}</var> <small>{[port.help, port.unit].filter(Boolean).join(", ")}</small>
      </span>
      {isRecorded && (
        <IconButton
          label={`Plot ${signal}`}
          Icon={ChartLine}
          pressed={isPlotted}
          onClick={() => togglePlotted(signal)}
        />
      )}
    </div>
  );
}
