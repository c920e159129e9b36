import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { freeName, parameterNameFault } from "../document/names.ts";
import { usesParameter, withOwnParameterRenamed, withParametersInlined } from "../document/references.ts";
import { fullName, type SheetPath, scopeAt } from "../document/sheets.ts";
import { currentDiagram, edit } from "../document/store.ts";
import type { NamedBlock } from "../inspector/selected-block.ts";
import { focusField } from "../inspector/typing.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { toast } from "../shell/toast.ts";
import { ParameterRow } from "./ParameterRow.tsx";
import { unitOf, usesOf } from "./uses.ts";

/** `within` is the sheet that the subsystem stands on. */
export function SubsystemParameters({
  name: subsystem,
  block,
  within,
}: NamedBlock & { within: SheetPath }): ReactElement {
  const params = Object.entries(block.params ?? {});

  function set(name: string, value?: number | string): void {
    edit({ kind: "setBlockParameter", within, block: subsystem, name, value });
  }

  /** Its value goes back to where it was used. Otherwise those blocks might take an outer one of that name unnoticed. */
  function remove(name: string): void {
    const clashes: string[] = [];
    const inlined = withParametersInlined(block, [name], clashes);
    if (clashes.length === 0) edit({ kind: "replaceBlock", within, name: subsystem, block: inlined });
    else
      toast(
        `The value of ${name} would mean something else inside, because of "${clashes[0]}". Make it a plain number first.`,
        "error",
      );
  }

  function add(): void {
    const name = freeName("p", scopeAt(currentDiagram(), [...within, subsystem]));
    set(name, 1);
    focusField(`parameter-name:own:${name}`);
  }

  function renamingFault(from: string, to: string): string | undefined {
    const clashes: string[] = [];
    withOwnParameterRenamed(block, from, to, clashes);
    if (clashes.length > 0) return `"${clashes[0]}" uses ${from}, and has a "${to}" of its own. Choose another name.`;
    const hidesAnother = Object.hasOwn(scopeAt(currentDiagram(), within), to) && usesParameter(block.blocks ?? {}, to);
    return hidesAnother
      ? `A block inside uses the outer "${to}", which this would hide. Choose another name.`
      : undefined;
  }

  function rename(from: string, to: string): string | undefined {
    const fault = parameterNameFault(to, block.params ?? {}) ?? renamingFault(from, to);
    if (!fault) edit({ kind: "renameSubsystemParameter", within, block: subsystem, from, to });
    return fault;
  }

  return (
    <>
      <h3>
        <span>Parameters of {subsystem}</span>
        <IconButton label={`Add a parameter to ${subsystem}`} Icon={Plus} onClick={add} />
      </h3>
      {params.length === 0 && (
        <p className="inspector-help">
          None yet. Select a block inside, and press the arrow beside a value to expose it.
        </p>
      )}
      <ul aria-label={`Parameters of ${subsystem}`}>
        {[...params.entries()].map(([place, [name, value]]) => (
          <ParameterRow
            key={place}
            name={name}
            value={value}
            unit={unitOf(usesOf(block.blocks, name))}
            owner={fullName(within, subsystem)}
            within={within}
            onRename={(to) => rename(name, to)}
            onChange={(to) => (to === undefined ? remove(name) : set(name, to))}
          />
        ))}
      </ul>
    </>
  );
}
