import type { ReactElement } from "react";
import type { ParameterDefinition } from "../../../engine/block.ts";
import type { ParameterValue } from "../../../engine/diagram/diagram.ts";
import { edit } from "../document/store.ts";
import { useProblems } from "../problems/store.ts";
import { Field } from "./Field.tsx";
import { commaFault, rangeText, textOfParameter, valueOfText } from "./value-text.ts";

function hintOf(parameter: ParameterDefinition): string | undefined {
  switch (parameter.kind) {
    case "number":
      return "A number, or an expression over the diagram's parameters";
    case "count":
      return "A whole number";
    case "vector":
      return `A list${parameter.length ? ` of ${parameter.length}` : ""}, such as [1, 2 * a]`;
    case "matrix":
      return "A list of rows, such as [[1, 0], [0, a]]";
    case "formula":
      return `An expression that may use ${["t", ...(parameter.variables ?? [])].join(", ")}`;
    case "text":
      return parameter.expected;
    default:
      return undefined;
  }
}

interface Props {
  block: string;
  parameter: ParameterDefinition;
  /** As the diagram has it: absent where the default applies. */
  value?: ParameterValue;
}

export function ParameterField({ block, parameter, value }: Props): ReactElement {
  const { kind, name, label, unit } = parameter;
  const problem = useProblems(({ all }) => all.find((found) => found.block === block && found.parameter === name));
  const range = kind === "number" || kind === "count" || kind === "vector" ? rangeText(parameter) : undefined;
  const text = textOfParameter(parameter, kind === "choice" ? (value ?? parameter.default) : value);
  const isNumeric = kind !== "text" && kind !== "source" && kind !== "choice";

  // Text that makes no sense is stored too. The block then shows an error, and no run can use a value that the user
  // believes to have replaced.
  function store(typed: string): undefined {
    edit({ kind: "setBlockParameter", block, name, value: valueOfText(parameter, typed) });
  }

  return (
    <Field
      id={`parameter:${name}`}
      name={label === name ? name : `${label} (${name})`}
      label={
        <>
          <span>{label}</span>
          <small>
            {label !== name && <var>{name}</var>} {range}
          </small>
        </>
      }
      text={text}
      placeholder={textOfParameter(parameter, parameter.default)}
      unit={unit}
      hint={hintOf(parameter)}
      fault={(isNumeric ? commaFault(text) : undefined) ?? problem?.message}
      choices={kind === "choice" ? parameter.choices : undefined}
      lines={kind === "source" ? "code" : undefined}
      onCommit={store}
    />
  );
}
