import { Handle, type NodeProps, type Position } from "@xyflow/react";
import { memo, type ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { qualified } from "../document/store.ts";
import { useProblems } from "../problems/store.ts";
import type { BlockElement } from "./elements.ts";
import { NameEditor } from "./NameEditor.tsx";
import { SymbolDrawing } from "./SymbolDrawing.tsx";
import { isPinUsed } from "./scene.ts";
import type { Pin } from "./shape.ts";
import { useCanvas } from "./store.ts";

function BlockView({ name, shape, usedPins }: BlockElement["data"]): ReactElement {
  const path = qualified(name);
  const problems = useProblems(
    useShallow(({ all }) => all.filter(({ block }) => block === path || block?.startsWith(`${path}/`))),
  );
  const isRenaming = useCanvas(({ editing }) => editing?.list === "blocks" && editing.key === name);
  const severity = problems.some((diagnostic) => diagnostic.severity === "error") ? "error" : "warning";
  const messages = problems.map(({ message }) => message).join("\n");
  return (
    <div className={`block${shape.symbol.boxed ? " is-boxed" : ""}`}>
      <SymbolDrawing symbol={shape.symbol} orientation={shape.orientation} />
      <div className={`caption at-${shape.caption.side}`}>
        {isRenaming ? <NameEditor name={name} /> : <strong title={name}>{shape.caption.name}</strong>}
        {shape.caption.values.map((line) => (
          <span key={line}>{line}</span>
        ))}
      </div>
      {shape.pins.map((pin, index) => (
        <PinView
          key={`${pin.port} ${pin.x} ${pin.y}`}
          block={name}
          pin={pin}
          id={String(index)}
          isUsed={isPinUsed(shape, usedPins, index)}
        />
      ))}
      {problems.length > 0 && (
        <span className={`badge badge-${severity}`} role="img" aria-label={messages} title={messages}>
          !
        </span>
      )}
    </div>
  );
}

function PinView({ block, pin, id, isUsed }: { block: string; pin: Pin; id: string; isUsed: boolean }): ReactElement {
  const { kind = "missing", help, unit, optional } = pin.description ?? {};
  const facts = [help ?? (kind === "missing" ? "no such port" : kind), unit && `in ${unit}`, optional && "optional"];
  return (
    <Handle
      id={id}
      type="source"
      position={pin.side as Position}
      className={`pin pin-${kind} at-${pin.side}${isUsed ? " is-wired" : ""}${optional ? " is-optional" : ""}`}
      style={{ left: pin.x, top: pin.y }}
      title={`${pin.port}: ${facts.filter(Boolean).join(", ")}`}
      data-end={`${block}.${pin.port}`}
    >
      {pin.isNamed && <span className="pin-name">{pin.port}</span>}
    </Handle>
  );
}

const StillBlockView = memo(BlockView);

/** React Flow hands a node its position too, which the drawing does not depend on. */
export function BlockNode({ data }: NodeProps<BlockElement>): ReactElement {
  return <StillBlockView {...data} />;
}
