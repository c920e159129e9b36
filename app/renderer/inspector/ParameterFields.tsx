import { ChevronRight } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { ParameterDefinition } from "../../../engine/block.ts";
import { own } from "../document/records.ts";
import { ExperimentsField, UnknownsField } from "../estimation/ValueTables.tsx";
import { CollisionsField } from "../optimization/sequences/CollisionsField.tsx";
import { ParameterField } from "./ParameterField.tsx";
import type { NamedBlock } from "./selected-block.ts";
import { sortFields } from "./sort-fields.ts";

/** The expert ones are folded away at first, unless one of them has a value. */
export function ParameterFields({ fields, ...named }: NamedBlock & { fields: ParameterDefinition[] }): ReactElement {
  const { params } = named.block;
  const { usual, expert, idle } = sortFields([...new Map(fields.map((one) => [one.name, one])).values()], params);
  const changed = expert.filter(({ name }) => own(params, name) !== undefined).length;
  const [isOpen, setOpen] = useState(changed > 0);
  const fieldOf = (parameter: ParameterDefinition): ReactElement => {
    const { kind, name: key } = parameter;
    if (kind === "unknowns") return <UnknownsField key={key} {...named} parameter={key} />;
    if (kind === "experiments") return <ExperimentsField key={key} {...named} parameter={key} />;
    if (kind === "contacts") return <CollisionsField key={key} {...named} parameter={parameter} />;
    return <ParameterField key={key} {...named} parameter={parameter} />;
  };
  return (
    <>
      {usual.map(fieldOf)}
      {expert.length > 0 && (
        <details className="expert-fields" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>
            <ChevronRight size={12} /> Expert settings{changed > 0 && ` (${changed} set)`}
          </summary>
          {expert.map(fieldOf)}
        </details>
      )}
      {idle.length > 0 && <h3>Set, but unused with these choices</h3>}
      {idle.map(fieldOf)}
    </>
  );
}
