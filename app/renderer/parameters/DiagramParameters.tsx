import { Plus, SlidersHorizontal } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { freeName, parameterNameFault } from "../document/names.ts";
import { own } from "../document/records.ts";
import { renamingFault } from "../document/references.ts";
import { currentDiagram, edit, useDiagram } from "../document/store.ts";
import { focusField } from "../inspector/typing.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { ParameterRow } from "./ParameterRow.tsx";
import { previewDiagram, useSliding } from "./preview.ts";
import { Slider } from "./Slider.tsx";
import { firstRange, unitOf, usesOf } from "./uses.ts";

const TOP: string[] = [];

function addParameter(): void {
  const name = freeName("p", currentDiagram().parameters ?? {});
  edit({ kind: "setParameter", name, value: 1 });
  focusField(`parameter-name:${name}`);
}

export function DiagramParameters(): ReactElement {
  const names = Object.keys(useDiagram().parameters ?? {});
  return (
    <>
      <h3>
        Parameters <IconButton label="Add a parameter" Icon={Plus} onClick={addParameter} />
      </h3>
      {names.length === 0 && (
        <p className="inspector-help">Named values that any block can use, and a slider can move.</p>
      )}
      <ParameterTable names={names} />
    </>
  );
}

export function ParameterTable({ names }: { names: string[] }): ReactElement {
  return (
    <ul aria-label="Parameters of the diagram">
      {[...names.entries()].map(([place, name]) => (
        // Keyed by place, so that a row keeps the focus while it is renamed.
        <DiagramParameter key={place} name={name} />
      ))}
    </ul>
  );
}

function DiagramParameter({ name }: { name: string }): ReactElement {
  const diagram = useDiagram();
  const { blocks, parameters = {} } = diagram;
  const value = useSliding(({ at }) => (at?.name === name ? at.value : undefined)) ?? parameters[name];
  const range = own(diagram.layout?.sliders, name);
  const uses = useMemo(() => usesOf(blocks, name), [blocks, name]);
  const isNumber = typeof value === "number";

  function rename(to: string): string | undefined {
    const fault = parameterNameFault(to, parameters) ?? renamingFault(diagram, name, to);
    if (!fault) edit({ kind: "renameParameter", from: name, to });
    return fault;
  }

  function change(to?: number | string): void {
    edit({ kind: "setParameter", name, value: to });
    if (range && typeof to === "number") previewDiagram(currentDiagram());
  }

  const toggle = (
    <IconButton
      label={`Slider for ${name}`}
      tip={isNumber ? "A slider that reruns the model as it moves" : "Only a plain number can have a slider"}
      Icon={SlidersHorizontal}
      pressed={isNumber && range !== undefined}
      disabled={!isNumber}
      onClick={() => edit({ kind: "setSlider", name, value: range ? undefined : firstRange(Number(value), uses) })}
    />
  );
  return (
    <ParameterRow
      name={name}
      value={value}
      unit={unitOf(uses)}
      within={TOP}
      onRename={rename}
      onChange={change}
      action={toggle}
    >
      {range && isNumber && <Slider name={name} value={value} range={range} />}
    </ParameterRow>
  );
}
