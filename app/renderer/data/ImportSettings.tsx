import type { ReactElement } from "react";
import { measurement } from "../../../blocks/data/measurement.ts";
import type { ParameterDefinition, Params } from "../../../engine/block.ts";
import type { DataPreview, PreviewColumn } from "../../../engine/data/preview.ts";
import { shapeFault } from "../../../engine/parameter-shape.ts";
import { Field } from "../inspector/Field.tsx";
import { commaFault, textOfDefault, textOfValue, valueOfText } from "../inspector/value-text.ts";
import { changeImport } from "./store.ts";

interface Props {
  params: Params;
  preview: DataPreview;
}

const EVEN_ROWS = "none: even rows";
/** Another way to cut the file gives other columns. */
const NO_COLUMNS = { time: undefined, column: undefined };

export function columnLabel({ name, key }: PreviewColumn): string {
  return typeof key === "string" ? name : `column ${key}${name && `: ${name}`}`;
}

export function ImportSettings({ params, preview }: Props): ReactElement {
  const { columns, chosen, sheets } = preview;
  const isEven = Number(params.period) > 0;
  const labels = columns.map(columnLabel);
  const setting = (name: string, placeholder?: string): ReactElement => (
    <Setting name={name} params={params} placeholder={placeholder} />
  );
  const unitAt = (at: number): string | undefined => columns[at]?.unit;
  const choice = (
    id: string,
    label: string,
    text: string,
    choices: string[],
    choose: (at: number) => void,
  ): ReactElement => (
    <Field
      id={`import:${id}`}
      name={label}
      label={label}
      text={text}
      choices={choices}
      onCommit={(picked) => void choose(choices.indexOf(picked))}
    />
  );
  return (
    <div className="import-settings">
      <h3>Time</h3>
      {choice("time", "Time column", isEven ? EVEN_ROWS : (labels[chosen.time] ?? ""), [...labels, EVEN_ROWS], (at) =>
        changeImport({ time: columns[at]?.key, period: columns[at] ? undefined : 1, timeUnit: undefined }),
      )}
      {isEven ? setting("period") : setting("timeUnit", unitAt(chosen.time) ?? "s")}
      <h3>Values</h3>
      {choice("column", "Value column", labels[chosen.column] ?? "", labels, (at) =>
        changeImport({ column: columns[at]?.key, unit: undefined }),
      )}
      {setting("unit", unitAt(chosen.column))}
      {setting("scale")}
      {setting("offset")}
      <h3>Time window</h3>
      {setting("from", "the start")}
      {setting("to", "the end")}
      {setting("origin")}
      <h3>Cleaning</h3>
      {setting("outliers", "off; try 5")}
      {setting("cutoff", "off")}
      {setting("resample", "off")}
      <h3>File</h3>
      {sheets.length > 1 &&
        choice("sheet", "Sheet", String(params.sheet), sheets, (at) =>
          changeImport({ sheet: sheets[at], ...NO_COLUMNS }),
        )}
      {sheets.length === 0 && setting("separator")}
      {setting("decimal")}
      {setting("dates")}
    </div>
  );
}

function Setting({ name, params, placeholder }: { name: string; params: Params; placeholder?: string }): ReactElement {
  const parameter = measurement.parameters.find((known) => known.name === name) as ParameterDefinition;
  const isChoice = parameter.kind === "choice";
  function commit(typed: string): string | undefined {
    const value = valueOfText(parameter, typed);
    const fault = value === undefined ? undefined : shapeFault(parameter, value);
    if (fault) return commaFault(typed) ?? `It ${fault}`;
    changeImport({ [name]: value === parameter.default ? undefined : value, ...(name === "separator" && NO_COLUMNS) });
    return undefined;
  }
  return (
    <Field
      id={`import:${name}`}
      name={parameter.label}
      label={parameter.label}
      hint={`The parameter "${name}"`}
      text={textOfValue(params[name] ?? (isChoice ? parameter.default : undefined))}
      placeholder={placeholder ?? textOfDefault(parameter)}
      unit={parameter.unit}
      choices={isChoice ? parameter.choices : undefined}
      onCommit={commit}
    />
  );
}
