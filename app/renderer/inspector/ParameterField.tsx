import type { ReactElement } from "react";
import type { ParameterDefinition } from "../../../engine/block.ts";
import { equationsOf } from "../../../engine/describe.ts";
import type { Block } from "../../../engine/diagram/diagram.ts";
import { SourceText } from "../../../engine/explain/source-text.ts";
import { ChooseFileButton } from "../data/FileButtons.tsx";
import { describe } from "../document/describe.ts";
import { own } from "../document/records.ts";
import { edit, qualified } from "../document/store.ts";
import { useParameterValues, valueNote } from "../parameters/use-values.ts";
import { useProblems } from "../problems/store.ts";
import { ExposeButton } from "./ExposeButton.tsx";
import { Field } from "./Field.tsx";
import { hintOf } from "./hints.ts";
import type { NamedBlock } from "./selected-block.ts";
import {
  commaFault,
  hasNoneAsDefault,
  plainNumber,
  rangeText,
  textOfDefault,
  textOfValue,
  valueOfText,
} from "./value-text.ts";

/** In a user's equations, what the `parameter` line says. It holds while the field is empty. */
function writtenValue(block: Block, name: string): string | undefined {
  const { definition, equations } = describe(block);
  if (definition?.role !== "user-equations") return undefined;
  const line = equationsOf(equations).statements.find((found) => found.kind === "parameter" && found.name === name);
  return line && new SourceText(equations).valueAfter(line.at);
}

export function ParameterField(props: NamedBlock & { parameter: ParameterDefinition }): ReactElement {
  const { name: block, parameter } = props;
  const { kind, name, label, unit } = parameter;
  const path = qualified(block);
  const problem = useProblems(({ all }) => all.find((found) => found.block === path && found.parameter === name));
  const values = useParameterValues();
  const value = own(props.block.params, name);
  const written = writtenValue(props.block, name);
  const range =
    kind === "number" || kind === "count" || kind === "literal" || kind === "vector" ? rangeText(parameter) : undefined;
  const text = textOfValue(kind === "choice" ? (value ?? parameter.default) : value);
  const isNumeric = !["text", "choice", "file", "column"].includes(kind);
  const isConstant = kind === "number" || kind === "vector" || kind === "matrix";
  const usual = hasNoneAsDefault(parameter) ? undefined : parameter.default;
  const exposable = isConstant ? (value ?? usual ?? plainNumber(written ?? "")) : undefined;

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
      placeholder={written ?? textOfDefault(parameter)}
      note={isConstant ? valueNote(values, value, unit) : undefined}
      action={
        kind === "file" ? (
          <ChooseFileButton {...props} />
        ) : (
          exposable !== undefined && <ExposeButton block={block} parameter={name} value={exposable} />
        )
      }
      unit={unit}
      hint={hintOf(parameter)}
      fault={(isNumeric ? commaFault(text) : undefined) ?? problem?.message}
      choices={kind === "choice" ? parameter.choices : undefined}
      onCommit={store}
    />
  );
}
