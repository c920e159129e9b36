/** The inspector's fields for an estimator's unknowns and experiments. */
import { Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { asValueTable, type ValueTable } from "../../../engine/parameter-shape.ts";
import { freeName } from "../document/names.ts";
import { own, unlessEmpty, withEntry, withKeyRenamed, withoutKeys } from "../document/records.ts";
import { blocksInRole } from "../document/roles.ts";
import { currentDiagram, edit, qualified, useDiagram } from "../document/store.ts";
import { Field } from "../inspector/Field.tsx";
import type { NamedBlock } from "../inspector/selected-block.ts";
import { focusField } from "../inspector/typing.ts";
import { commaFault, numberOrExpression, textOfValue } from "../inspector/value-text.ts";
import { useProblems } from "../problems/store.ts";
import { IconButton } from "../shell/IconButton.tsx";
import "./value-tables.css";

type Props = NamedBlock & { parameter: string };
type Row = ValueTable[string];

function useTable({ name, block, parameter }: Props) {
  const path = qualified(name);
  const problem = useProblems(({ all }) => all.find((found) => found.block === path && found.parameter === parameter));
  const table = asValueTable(own(block.params, parameter));
  const store = (changed: ValueTable): void =>
    edit({ kind: "setBlockParameter", block: name, name: parameter, value: unlessEmpty(changed) });
  return {
    table,
    store,
    /** Without a row, it is removed. */
    setRow: (key: string, row?: Row): void => store(withEntry(table, key, row)),
    message: problem && <p className="field-message">{problem.message}</p>,
  };
}

export function UnknownsField(props: Props): ReactElement {
  const { table, setRow, message } = useTable(props);
  const add = (name: string): void => {
    setRow(name, {});
    focusField(`cell:Least ${name}`);
  };
  return (
    <div className="value-table">
      <h3>Unknowns, and their bounds</h3>
      <ul aria-label="Unknowns">
        {Object.entries(table).map(([name, row]) => (
          <li key={name} className="is-bounded">
            <var title={name}>{name}</var>
            <Cell label={`Least ${name}`} hint="no min" row={row} column="min" onChange={(to) => setRow(name, to)} />
            <Cell label={`Most ${name}`} hint="no max" row={row} column="max" onChange={(to) => setRow(name, to)} />
            <IconButton label={`Do not fit ${name}`} Icon={Trash2} onClick={() => setRow(name)} />
          </li>
        ))}
      </ul>
      <ParameterChoice label="Add an unknown" taken={table} onChoose={add} />
      {message}
    </div>
  );
}

export function ExperimentsField(props: Props): ReactElement {
  const { table, store, setRow, message } = useTable(props);

  function add(): void {
    const labels = blocksInRole(currentDiagram(), "measurement").map(({ params }) => own(params, "experiment"));
    const unlisted = labels.find((label) => typeof label === "string" && label !== "" && !own(table, label));
    const name = String(unlisted ?? freeName("test", table));
    setRow(name, {});
    focusField(`experiment:${name}`);
  }

  function rename(from: string, to: string): string | undefined {
    if (to === "" || (to !== from && own(table, to))) return "Give it a name that no other experiment has.";
    store(withKeyRenamed(table, from, to));
    return undefined;
  }

  return (
    <div className="value-table">
      <h3>
        Experiments <IconButton label="Add an experiment" Icon={Plus} onClick={add} />
      </h3>
      {Object.entries(table).map(([name, row], place) => (
        // Keyed by place, so that it keeps the focus while it is renamed.
        <ul key={place} aria-label={`Experiment ${name}`}>
          <li className="is-heading">
            <Field
              id={`experiment:${name}`}
              name={`Name of ${name}`}
              text={name}
              onCommit={(to) => rename(name, to.trim())}
            />
            <IconButton label={`Remove the experiment ${name}`} Icon={Trash2} onClick={() => setRow(name)} />
          </li>
          <ExperimentValues name={name} row={row} onChange={(to) => setRow(name, to)} />
        </ul>
      ))}
      <p className="inspector-help">Each is a run with values of its own, for the measurements that name it.</p>
      {message}
    </div>
  );
}

function ExperimentValues({
  name,
  row,
  onChange,
}: {
  name: string;
  row: Row;
  onChange: (row: Row) => void;
}): ReactElement {
  const add = (parameter: string): void => {
    onChange(withEntry(row, parameter, own(currentDiagram().parameters, parameter)));
    focusField(`cell:${parameter} in ${name}`);
  };
  return (
    <>
      {Object.keys(row).map((parameter) => (
        <li key={parameter}>
          <var title={parameter}>{parameter}</var>
          <Cell label={`${parameter} in ${name}`} row={row} column={parameter} onChange={onChange} />
          <IconButton
            label={`Do not set ${parameter} in ${name}`}
            Icon={Trash2}
            onClick={() => onChange(withoutKeys(row, [parameter]))}
          />
        </li>
      ))}
      <li className="is-heading">
        <ParameterChoice label={`Set a parameter in ${name}`} taken={row} onChoose={add} />
      </li>
    </>
  );
}

interface CellProps {
  label: string;
  hint?: string;
  row: Row;
  column: string;
  onChange: (row: Row) => void;
}

function Cell({ label, hint, row, column, onChange }: CellProps): ReactElement {
  const text = textOfValue(own(row, column));
  const commit = (typed: string): undefined => {
    onChange(withEntry(row, column, typed.trim() === "" ? undefined : numberOrExpression(typed)));
  };
  return (
    <Field
      id={`cell:${label}`}
      name={label}
      text={text}
      placeholder={hint}
      fault={commaFault(text)}
      onCommit={commit}
    />
  );
}

interface ChoiceProps {
  label: string;
  taken: Record<string, unknown>;
  onChoose: (name: string) => void;
}

function ParameterChoice({ label, taken, onChoose }: ChoiceProps): ReactElement | null {
  const all = Object.keys(useDiagram().parameters ?? {});
  const free = all.filter((name) => !Object.hasOwn(taken, name));
  if (all.length === 0)
    return (
      <p className="inspector-help">
        The diagram has no parameters yet. Make one with the button beside a block’s value.
      </p>
    );
  if (free.length === 0) return null;
  return (
    <div className="field-box">
      <select aria-label={label} value="" onChange={(event) => onChoose(event.target.value)}>
        <option value="">{label}…</option>
        {free.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </div>
  );
}
