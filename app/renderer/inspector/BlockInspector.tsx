import { ChartLine, ChevronRight, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { PortDescription } from "../../../engine/block.ts";
import type { Block } from "../../../engine/diagram/diagram.ts";
import { describe } from "../document/describe.ts";
import { blockNameFault } from "../document/names.ts";
import { own } from "../document/records.ts";
import { currentDiagram, edit, select } from "../document/store.ts";
import { togglePlotted, usePlottedSignals } from "../plots/store.ts";
import { useRuns } from "../runs/store.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { Field } from "./Field.tsx";
import { ParameterField } from "./ParameterField.tsx";
import { textOfValue } from "./value-text.ts";

function rename(from: string, typed: string): string | undefined {
  const to = typed.trim();
  if (to === from) return undefined;
  const fault = blockNameFault(to, currentDiagram().blocks);
  if (fault) return fault;
  edit({ kind: "renameBlock", from, to });
  select({ blocks: [to] });
  return undefined;
}

export function BlockInspector({ name, block }: { name: string; block: Block }): ReactElement {
  const { definition, parameters, ports, equations } = describe(block);
  const strays = Object.entries(block.params ?? {}).filter(([key]) => !parameters.some(({ name }) => name === key));
  const outputs = ports.filter(({ kind }) => kind === "output");
  return (
    <>
      <Field id="name" name="Block name" label="Name" text={name} onCommit={(typed) => rename(name, typed)} />
      {parameters.map((parameter) => (
        <ParameterField
          key={parameter.name}
          block={name}
          parameter={parameter}
          value={own(block.params, parameter.name)}
        />
      ))}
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
      <p className="inspector-help">
        {definition?.help ??
          `This version of Saltus has no block of type “${block.type}”. It is kept, and saved as it is.`}
      </p>
      {outputs.length > 0 && <h3>Outputs</h3>}
      {outputs.map((port) => (
        <Output key={port.name} signal={`${name}.${port.name}`} port={port} />
      ))}
      {equations !== "" && definition?.role !== "user-equations" && (
        <details>
          <summary>
            <ChevronRight size={12} /> Equations
          </summary>
          <pre>{equations}</pre>
        </details>
      )}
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
