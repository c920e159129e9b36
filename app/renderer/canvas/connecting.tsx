/** Drawing a new wire: its preview, the reason when it is refused, and the edit when it is not. */
import {
  type Connection,
  type ConnectionLineComponentProps,
  type FinalConnectionState,
  useConnection,
} from "@xyflow/react";
import type { ReactElement } from "react";
import type { Side } from "../../../engine/block.ts";
import { currentDiagram, edit } from "../document/store.ts";
import { portAt, refusal, wireBetween } from "../document/wiring.ts";
import { toast } from "../shell/toast.ts";
import { type CanvasNode, partOf, type WireElement } from "./elements.ts";
import type { Terminal } from "./geometry.ts";
import { pathOf, routeWire } from "./route.ts";
import { view } from "./view.ts";

type HandleName = { nodeId: string; id?: string | null };

const SIDES: Side[] = ["top", "right", "bottom", "left"];
/** In pixels, as canvas.css sets it. */
const REFUSAL_WIDTH = 260;

function endOf({ nodeId, id }: HandleName): string {
  const name = String(partOf(nodeId).key);
  return `${name}.${view.scene.blocks.get(name)?.shape.pins[Number(id)]?.port}`;
}

function endsOf({ source, sourceHandle, target, targetHandle }: Connection | WireElement): [string, string] {
  return [endOf({ nodeId: source, id: sourceHandle }), endOf({ nodeId: target, id: targetHandle })];
}

function refusalBetween(from: HandleName | null, to: HandleName | null): string | undefined {
  if (!from || !to || endOf(from) === endOf(to)) return undefined;
  return refusal(currentDiagram(), endOf(from), endOf(to));
}

export function isValidConnection(connection: Connection | WireElement): boolean {
  return refusal(currentDiagram(), ...endsOf(connection)) === undefined;
}

export function connect(connection: Connection): void {
  edit({ kind: "addWire", wire: wireBetween(currentDiagram(), ...endsOf(connection)) });
}

export function explainRefusal(_event: unknown, { isValid, fromHandle, toHandle }: FinalConnectionState): void {
  const reason = isValid ? undefined : refusalBetween(fromHandle, toHandle);
  if (reason) toast(`Not wired. ${reason}`, "error");
}

export function WirePreview(props: ConnectionLineComponentProps<CanvasNode>): ReactElement {
  const { fromX, fromY, toX, toY, fromPosition, toPosition, fromHandle, connectionStatus } = props;
  const start: Terminal = { x: fromX, y: fromY, side: fromPosition };
  const ends = (connectionStatus === "valid" ? [toPosition] : SIDES).map(
    (side): Terminal => ({ x: toX, y: toY, side }),
  );
  const kind = portAt(currentDiagram(), endOf(fromHandle))?.kind === "mechanical" ? "mechanical" : "signal";
  return (
    <g className={`wire wire-${connectionStatus === "invalid" ? "broken" : kind}`}>
      <path d={pathOf(routeWire([start], ends, { obstacles: [] }))} />
    </g>
  );
}

export function RefusalTip(): ReactElement | null {
  const { fromHandle, toHandle, pointer } = useConnection();
  const reason = refusalBetween(fromHandle, toHandle);
  if (!reason || !pointer) return null;
  const left = Math.min(pointer.x + 14, (view.element?.clientWidth ?? Infinity) - REFUSAL_WIDTH - 8);
  return (
    <div className="refusal" role="tooltip" style={{ left, top: pointer.y + 18 }}>
      {reason}
    </div>
  );
}
