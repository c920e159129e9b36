/** The symbol of a subsystem: its ports stand as their blocks do inside. */
import type { Anchor, BlockSymbol, PortDescription } from "../../../../engine/block.ts";
import type { Block } from "../../../../engine/diagram/diagram.ts";
import { own } from "../../document/records.ts";

const SHOWN_PARAMETERS = 4;

/** Signals are in order from the top. A mechanical port is at the bottom if its block is in the lower half. */
export function subsystemLook(
  { layout, params }: Block,
  symbol: BlockSymbol,
  ports: PortDescription[],
): { symbol: BlockSymbol; ports: PortDescription[] } {
  const at = (port: string): { x: number; y: number } => own(layout?.blocks, port) ?? { x: 0, y: 0 };
  const heights = Object.values(layout?.blocks ?? {}).map(({ y }) => y);
  const middle = heights.reduce((sum, y) => sum + y, 0) / heights.length;
  const mechanical = ports.filter(({ kind }) => kind === "mechanical").sort((a, b) => at(a.name).x - at(b.name).x);
  const signals = ports.filter(({ kind }) => kind !== "mechanical").sort((a, b) => at(a.name).y - at(b.name).y);
  const anchors = mechanical.map(({ name }): [string, Anchor[]] => [
    name,
    [{ side: at(name).y > middle ? "bottom" : "top" }],
  ]);
  const shows = Object.keys(params ?? {}).slice(0, SHOWN_PARAMETERS);
  return { symbol: { ...symbol, anchors: Object.fromEntries(anchors), shows }, ports: [...mechanical, ...signals] };
}
