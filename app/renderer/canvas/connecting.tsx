/** Drawing a new wire: its preview, the reason when it is refused, and the edit when it is not. */
import {
  type Connection,
  type ConnectionLineComponentProps,
  type FinalConnectionState,
  useConnection,
} from "@xyflow/react";
import type { ReactElement } from "react";
import type { Side } from "../../../engine/block.ts";
import { splitEnd } from "../../../engine/diagram/diagram.ts";
import { currentSheet, edit } from "../document/store.ts";
import { portAt, refusal, wireBetween } from "../document/wiring.ts";
import { toast } from "../shell/toast.ts";
import { type CanvasNode, partOf, type WireElement } from "./elements.ts";
import { boxBetween, distanceBetween, overlap, type Point, type Terminal } from "./geometry.ts";
import { pathOf, routeWire } from "./routing/route.ts";
import { footprint } from "./shape.ts";
import { wireNear } from "./splice.ts";
import { showPopup } from "./store.ts";
import { inDiagram, view } from "./view.ts";

type HandleName = { nodeId: string; id?: string | null };

const SIDES: Side[] = ["top", "right", "bottom", "left"];
/** In pixels, as canvas.css sets it. */
const REFUSAL_WIDTH = 260;
const WIRE_REACH = 8;

function endOf({ nodeId, id }: HandleName): string {
  const name = String(partOf(nodeId).key);
  return `${name}.${view.scene.blocks.get(name)?.shape.pins[Number(id)]?.port}`;
}

function endsOf({ source, sourceHandle, target, targetHandle }: Connection | WireElement): [string, string] {
  return [endOf({ nodeId: source, id: sourceHandle }), endOf({ nodeId: target, id: targetHandle })];
}

export function isValidConnection(connection: Connection | WireElement): boolean {
  return refusal(currentSheet(), ...endsOf(connection)) === undefined;
}

export function connect(connection: Connection): void {
  edit({ kind: "addWire", wire: wireBetween(currentSheet(), ...endsOf(connection)) });
}

/** The end that a wire from `from` would take if it were let go on a wire or on a block, and not on a port. */
function endUnder(from: string, point: Point): string | undefined {
  const sheet = currentSheet();
  const wire = wireNear(view.scene, point, WIRE_REACH);
  const body = [...view.scene.blocks.values()].find(({ shape, at }) =>
    overlap(footprint(shape, at)[0], boxBetween(point, point)),
  );
  if (!body && wire) {
    const ends = sheet.wires[wire.index];
    // A signal branches off its source; a mechanical wire can be joined at either end.
    if (wire.kind === "signal") return wireBetween(sheet, ...ends)[0];
    return distanceBetween(wire.route[0], point) < distanceBetween(wire.route[wire.route.length - 1], point)
      ? ends[0]
      : ends[1];
  }
  if (!body) return undefined;
  const away = (pin: Point): number => distanceBetween({ x: body.at.x + pin.x, y: body.at.y + pin.y }, point);
  const ends = body.shape.pins
    .toSorted((first, second) => away(first) - away(second))
    .map(({ port }) => `${body.name}.${port}`);
  return body.name === splitEnd(from).block ? from : (ends.find((end) => !refusal(sheet, from, end)) ?? ends[0]);
}

/** A wire that is not let go on a port it may join: it branches, is refused, or asks for a block to end at. */
export function finishWire(
  event: MouseEvent | TouchEvent,
  { isValid, fromHandle, toHandle }: FinalConnectionState,
): void {
  if (isValid || !fromHandle) return;
  const { clientX: x, clientY: y } = "changedTouches" in event ? event.changedTouches[0] : event;
  const from = endOf(fromHandle);
  const to = toHandle ? endOf(toHandle) : endUnder(from, inDiagram({ x, y }));
  if (to === from) return;
  if (to === undefined) {
    const isOnCanvas = view.element?.contains(document.elementFromPoint(x, y));
    if (isOnCanvas && portAt(currentSheet(), from)) showPopup({ kind: "insert", at: { x, y }, from });
    return;
  }
  const reason = refusal(currentSheet(), from, to);
  if (reason) toast(`Not wired. ${reason}`, "error");
  else edit({ kind: "addWire", wire: wireBetween(currentSheet(), from, to) });
}

export function WirePreview(props: ConnectionLineComponentProps<CanvasNode>): ReactElement {
  const { fromX, fromY, toX, toY, fromPosition, toPosition, fromHandle, connectionStatus } = props;
  const start: Terminal = { x: fromX, y: fromY, side: fromPosition };
  const ends = (connectionStatus === "valid" ? [toPosition] : SIDES).map(
    (side): Terminal => ({ x: toX, y: toY, side }),
  );
  const kind = portAt(currentSheet(), endOf(fromHandle))?.kind === "mechanical" ? "mechanical" : "signal";
  return (
    <g className={`wire wire-${connectionStatus === "invalid" ? "broken" : kind}`}>
      <path d={pathOf(routeWire([start], ends))} />
    </g>
  );
}

export function RefusalTip(): ReactElement | null {
  const { fromHandle, toHandle, pointer } = useConnection();
  if (!fromHandle || !pointer) return null;
  const from = endOf(fromHandle);
  const { left: x = 0, top: y = 0 } = view.element?.getBoundingClientRect() ?? {};
  const to = toHandle ? endOf(toHandle) : endUnder(from, inDiagram({ x: x + pointer.x, y: y + pointer.y }));
  const reason = to !== undefined && to !== from && refusal(currentSheet(), from, to);
  if (!reason) return null;
  const left = Math.min(pointer.x + 14, (view.element?.clientWidth ?? Infinity) - REFUSAL_WIDTH - 8);
  return (
    <div className="refusal" role="tooltip" style={{ left, top: pointer.y + 18 }}>
      {reason}
    </div>
  );
}
