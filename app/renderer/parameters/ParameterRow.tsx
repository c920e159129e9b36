import { Trash2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { ParameterValue } from "../../../engine/diagram/diagram.ts";
import type { SheetPath } from "../document/sheets.ts";
import { Field } from "../inspector/Field.tsx";
import { commaFault, numberOrExpression, textOfValue } from "../inspector/value-text.ts";
import { useProblems } from "../problems/store.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { useParameterValues, valueNote } from "./use-values.ts";
import "./parameters.css";

interface Props {
  name: string;
  value: ParameterValue;
  unit?: string;
  /** The full name of the subsystem that it belongs to. Absent for the diagram's. */
  owner?: string;
  /** The sheet whose parameters its expression can name. */
  within: SheetPath;
  /** Returns the reason if it refuses the name. */
  onRename: (to: string) => string | undefined;
  /** Without a value, the parameter is removed. */
  onChange: (value?: number | string) => void;
  action?: ReactNode;
  children?: ReactNode;
}

export function ParameterRow(props: Props): ReactElement {
  const { name, value, unit, owner, within, onRename, onChange, action, children } = props;
  const problem = useProblems(({ all }) => all.find((found) => found.block === owner && found.parameter === name));
  const values = useParameterValues(within);
  const text = textOfValue(value);
  const title = owner === undefined ? name : `${owner}.${name}`;
  const id = owner === undefined ? name : `own:${name}`;

  function store(typed: string): string | undefined {
    if (typed.trim() === "") return "Write a number or an expression.";
    onChange(numberOrExpression(typed));
    return undefined;
  }

  return (
    <li className="parameter-row">
      <Field
        id={`parameter-name:${id}`}
        name={`Name of ${title}`}
        text={name}
        hint={name}
        onCommit={(typed) => (typed.trim() === name ? undefined : onRename(typed.trim()))}
      />
      <Field
        id={`parameter:${id}`}
        name={`Value of ${title}`}
        text={text}
        unit={unit}
        note={valueNote(values, value, unit)}
        fault={commaFault(text) ?? problem?.message}
        onCommit={store}
      />
      <span className="parameter-actions">
        {action}
        <IconButton label={`Remove ${title}`} Icon={Trash2} onClick={() => onChange()} />
      </span>
      {children}
    </li>
  );
}
