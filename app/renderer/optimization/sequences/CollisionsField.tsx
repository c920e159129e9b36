import { X } from "lucide-react";
import { Fragment, type ReactElement, useMemo, useRef } from "react";
import type { ParameterDefinition } from "../../../../engine/block.ts";
import { LIMITS } from "../../../../engine/limits.ts";
import { contactsIn } from "../../document/contact-names.ts";
import { own } from "../../document/records.ts";
import { edit, qualified, useDiagram } from "../../document/store.ts";
import type { NamedBlock } from "../../inspector/selected-block.ts";
import { useProblems } from "../../problems/store.ts";
import { IconButton } from "../../shell/IconButton.tsx";
import "./sequences.css";

/** A list of contacts, each picked from those that the diagram has. */
export function CollisionsField(props: NamedBlock & { parameter: ParameterDefinition }): ReactElement {
  const { name, label } = props.parameter;
  const path = qualified(props.name);
  const problem = useProblems(({ all }) => all.find((found) => found.block === path && found.parameter === name));
  const { blocks } = useDiagram();
  const contacts = useMemo(() => contactsIn(blocks), [blocks]);
  const adder = useRef<HTMLSelectElement>(null);
  const listed = [own(props.block.params, name) ?? []].flat().slice(0, LIMITS.collisions).map(String);

  function store(names: string[]): void {
    edit({ kind: "setBlockParameter", block: props.name, name, value: names.length > 0 ? names : undefined });
  }

  function remove(at: number): void {
    store(listed.toSpliced(at, 1));
    adder.current?.focus();
  }

  return (
    <div className="field has-label collisions-field">
      <div className="field-label" style={{ gridRow: `span ${listed.length + 1}` }}>
        <span>{label}</span>
        <small>
          <var>{name}</var>
        </small>
      </div>
      {[...listed.entries()].map(([at, contact]) => (
        <Fragment key={at}>
          <div className="field-box">
            <b>{at + 1}</b>
            <select
              aria-label={`Collision ${at + 1}`}
              aria-invalid={problem?.message.includes(`names "${contact}"`)}
              value={contact}
              onChange={(event) => store(listed.with(at, event.target.value))}
            >
              {[...new Set([...contacts, contact])].map((choice) => (
                <option key={choice}>{choice}</option>
              ))}
            </select>
          </div>
          <IconButton label={`Remove collision ${at + 1}`} Icon={X} onClick={() => remove(at)} />
        </Fragment>
      ))}
      <div className="field-box is-adding">
        <select
          ref={adder}
          aria-label="Add a collision"
          data-field={`parameter:${name}`}
          value=""
          onChange={(event) => store([...listed, event.target.value])}
        >
          <option value="" disabled>
            {contacts.length > 0 ? "add…" : "no contacts"}
          </option>
          {contacts.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      </div>
      {problem && <p className="field-message">{problem.message}</p>}
    </div>
  );
}
