import { type ReactElement, useMemo } from "react";
import type { Diagram, SweepSetup } from "../../../engine/diagram/diagram.ts";
import { LIMITS } from "../../../engine/limits.ts";
import { DEFAULT_SAMPLES, DEFAULT_SEED } from "../../../engine/sweep/design.ts";
import { isRandom, parseValues, type Values } from "../../../engine/sweep/values.ts";
import { Field } from "../inspector/Field.tsx";
import { AddButton, Choice, NumberField, Row } from "./parts.tsx";
import { candidatesOf, converted, firstValues, KINDS, partsOf, tried, written } from "./setup.ts";

interface Props {
  diagram: Diagram;
  setup: SweepSetup;
  fault?: string;
  onChange(parts: Partial<SweepSetup>): void;
}

export function Varied({ diagram, setup, fault, onChange }: Props): ReactElement {
  const candidates = useMemo(() => candidatesOf(diagram), [diagram]);
  const entries = Object.entries(setup.vary);
  const free = [...candidates.keys()].filter((name) => !Object.hasOwn(setup.vary, name));
  const fresh = (name: string): [string, string] => [name, firstValues(diagram, name, candidates.get(name))];
  const put = (at: number, ...entry: [string, string][]): void =>
    onChange({ vary: Object.fromEntries(entries.toSpliced(at, 1, ...entry)) });
  const parsed = entries.map(([name, text]) => tried(() => parseValues(name, text)).value);
  return (
    <section aria-label="What varies">
      <h3>Vary</h3>
      {entries.length === 0 && (
        <p className="is-muted">The diagram is run for each step of a grid, or for random draws.</p>
      )}
      <ul>
        {entries.map(([name, text], at) => (
          <Row key={at} name={name} onRemove={() => put(at)}>
            <Choice
              name={`Varied parameter ${at + 1}`}
              text={name}
              choices={[...candidates.keys()].filter((other) => other === name || !Object.hasOwn(setup.vary, other))}
              onChoose={(chosen) => put(at, fresh(chosen))}
            />
            <ValueFields name={name} text={text} values={parsed[at]} onChange={(values) => put(at, [name, values])} />
          </Row>
        ))}
      </ul>
      {fault && <p className="field-message">{fault}</p>}
      <div className="sweep-row is-loose">
        <AddButton label="Parameter" disabled={free.length === 0} onClick={() => put(entries.length, fresh(free[0]))} />
        {parsed.some((values) => values && isRandom(values)) && (
          <>
            <NumberField
              name="Samples"
              label="Samples"
              value={setup.samples}
              usual={DEFAULT_SAMPLES}
              whole={[1, LIMITS.sweepPoints]}
              onChange={(samples) => onChange({ samples })}
            />
            <NumberField
              name="Seed"
              label="Seed"
              value={setup.seed}
              usual={DEFAULT_SEED}
              whole={[0, LIMITS.seed]}
              onChange={(seed) => onChange({ seed })}
            />
          </>
        )}
      </div>
    </section>
  );
}

interface ValueProps {
  name: string;
  text: string;
  /** Absent if the text cannot be read, which is then shown as it is. */
  values?: Values;
  onChange(text: string): void;
}

function ValueFields({ name, text, values, onChange }: ValueProps): ReactElement {
  const kind = values?.kind ?? "list";
  const parts = values ? partsOf(values) : [["values", text]];
  const kindCalled = (label: string): Values["kind"] =>
    (Object.keys(KINDS) as Values["kind"][]).find((key) => KINDS[key] === label) ?? kind;
  function commit(at: number, typed: string): string | undefined {
    const number = Number(typed.trim() || Number.NaN);
    const isNumber = kind === "list" || Number.isFinite(number);
    const entry = kind === "list" ? typed.trim() : String(number);
    const next = written(
      kind,
      parts.map(([, old], part) => (part === at ? entry : old)),
    );
    const refusal = isNumber
      ? tried(() => parseValues(name, next)).fault?.replace(/^.*?cannot be used\. /, "")
      : "Give a number.";
    if (!refusal) onChange(next);
    return refusal;
  }
  return (
    <>
      <Choice
        name={`Kind of values of ${name}`}
        text={KINDS[kind]}
        choices={Object.values(KINDS)}
        onChoose={(label) => onChange(converted(values, kindCalled(label)))}
      />
      <div className="sweep-values">
        {parts.map(([label, part], at) => (
          <Field
            key={label}
            id={`sweep:${name} ${label}`}
            name={`${name}: ${label}`}
            label={kind === "list" ? undefined : label}
            text={part}
            onCommit={(typed) => commit(at, typed)}
          />
        ))}
      </div>
    </>
  );
}
