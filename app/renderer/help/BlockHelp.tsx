import type { ReactElement } from "react";
import type { BlockDefinition, ParameterDefinition, PortDescription, Range } from "../../../engine/block.ts";
import { SymbolDrawing } from "../canvas/SymbolDrawing.tsx";
import { describe, newBlock } from "../document/describe.ts";
import { Code } from "../equations/Code.tsx";
import { hintOf } from "../inspector/hints.ts";
import { selectedBlock } from "../inspector/selected-block.ts";
import { rangeText, textOfDefault } from "../inspector/value-text.ts";
import { HelpTable } from "./HelpTable.tsx";

function portRow({ name, kind, domain, optional, unit, help }: PortDescription): (string | undefined)[] {
  const what = kind === "mechanical" ? `mechanical, ${domain}` : optional ? "optional input" : kind;
  return [name, what, unit, help];
}

function parameterRow(parameter: ParameterDefinition): (string | undefined)[] {
  const { name, label, unit, kind } = parameter;
  const forms = kind === "choice" ? parameter.choices.join(", ") : kind === "number" ? undefined : hintOf(parameter);
  const allowed = [forms, rangeText(parameter as Range)].filter(Boolean).join(" ");
  return [name, label, unit, allowed, textOfDefault(parameter) || "required"];
}

/** Ports and equations may depend on the values, so they are the selected block's if it is of this type. */
export function BlockHelp({ definition }: { definition: BlockDefinition }): ReactElement {
  const { type, title, family, help, parameters } = definition;
  const selected = selectedBlock()?.block;
  const { symbol, ports, equations } = describe(selected?.type === type ? selected : newBlock(type));
  return (
    <>
      <header>
        <div>
          <h3>{title}</h3>
          <small>
            {family} · <code>{type}</code>
          </small>
          <p>{help}</p>
        </div>
        {symbol && <SymbolDrawing symbol={symbol} />}
      </header>
      {equations !== "" && <h4>Equations</h4>}
      {equations !== "" && <Code text={equations} />}
      <HelpTable
        title="Parameters"
        columns={["Name", "Meaning", "Unit", "Values", "Default"]}
        rows={parameters.map(parameterRow)}
      />
      <HelpTable title="Ports" columns={["Name", "Kind", "Unit", "Meaning"]} rows={ports.map(portRow)} />
    </>
  );
}
