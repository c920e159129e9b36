/** The symbol of a subsystem: its ports stand as their blocks do inside. */
import type { Anchor, BlockSymbol, PortDescription } from "../../../../engine/block.ts";
import type { Block } from "../../../../engine/diagram/diagram.ts";
import { own } from "../../document/records.ts";
import type { GrownSymbol } from "../shape.ts";

const SHOWN_PARAMETERS = 4;
/** In pixels: what the name of a signal takes of a side, and that of a mechanical port of the top or the bottom. */
const ROW = 20;
const COLUMN = 70;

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
  const crowded = withRoomForNames(symbol, Object.fromEntries(anchors), signals);
  const shows = Object.keys(params ?? {}).slice(0, SHOWN_PARAMETERS);
  return { symbol: { ...crowded, shows }, ports: [...mechanical, ...signals] };
}

/** Several mechanical ports on one edge get a row of their own, since their names would run into the signals'. */
function withRoomForNames(
  symbol: BlockSymbol,
  mechanical: Record<string, Anchor[]>,
  signals: PortDescription[],
): GrownSymbol {
  const counts = ["top", "bottom"].map(
    (edge) => Object.values(mechanical).filter(([{ side }]) => side === edge).length,
  );
  const [above, below] = counts.map((count) => (count > 1 ? ROW : 0));
  if (above + below === 0 || signals.length === 0) return { ...symbol, anchors: mechanical };
  const sides = ["input", "output"].map((wanted) => signals.filter(({ kind }) => kind === wanted));
  const rows = Math.max(symbol.height, ...sides.map(({ length }) => ROW * length));
  const [width, height] = [Math.max(symbol.width, COLUMN * Math.max(...counts)), above + rows + below];
  const beside = sides.flatMap((ports, index) =>
    ports.map(({ name }, row): [string, Anchor[]] => [
      name,
      [{ side: index === 0 ? "left" : "right", at: (above + ROW * (row + 0.5)) / height }],
    ]),
  );
  const inset = { x: (width - symbol.width) / 2, y: above + (rows - symbol.height) / 2 };
  return { ...symbol, width, height, inset, anchors: { ...mechanical, ...Object.fromEntries(beside) } };
}
