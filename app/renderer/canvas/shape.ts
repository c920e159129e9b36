/** A block as it is drawn: its size, pins and caption, after rotating and flipping. */
import type { Anchor, BlockSymbol, PortDescription, Side } from "../../../engine/block.ts";
import type { Block } from "../../../engine/diagram/diagram.ts";
import { describe } from "../document/describe.ts";
import { own } from "../document/records.ts";
import { isBoundary, isSubsystem, type Scope } from "../document/sheets.ts";
import { keyValues, shortened } from "./caption.ts";
import {
  type Box,
  type Orientation,
  opposite,
  orientedPoint,
  orientedSide,
  orientedSize,
  type Point,
  type Size,
  type Terminal,
} from "./geometry.ts";
import { subsystemLook } from "./subsystems/anchors.ts";

/** One of the places where a port takes wires. */
export interface Pin extends Terminal {
  port: string;
  /** Absent when a wire names a port that the block does not have. */
  description?: PortDescription;
  isWired: boolean;
  isNamed: boolean;
}

export interface Shape extends Size {
  symbol: BlockSymbol;
  orientation: Orientation;
  pins: Pin[];
  caption: { side: Side; name: string; values: string[]; box: Box };
}

/** Names that say nothing when a block has just one port of the kind. */
const PLAIN_NAMES = new Set(["u", "y", "p"]);
const PIN_SPACING = 20;
/** In pixels, as canvas.css sets them; a character's width is an average. */
export const CAPTION = { gap: 7, line: 14, character: 6.2 };

/** `wired` lists the ports that wires name, whether the block has them or not. */
export function shapeOf(
  name: string,
  block: Block,
  orientation: Orientation,
  wired: readonly string[],
  scope?: Scope,
): Shape {
  const plain = describe(block);
  const description =
    plain.symbol && isSubsystem(block) ? { ...plain, ...subsystemLook(block, plain.symbol, plain.ports) } : plain;
  const drawn = description.symbol ?? { width: 80, height: 40, boxed: true, texts: [{ text: "?", x: 40, y: 20 }] };
  const missing = wired.filter((port) => !description.ports.some(({ name }) => name === port));
  const anchored = [
    ...description.ports.flatMap((port) => {
      const anchors = own(drawn.anchors, port.name) ?? usualAnchors(port, description.ports, drawn);
      return anchors.map((anchor) => ({ port: port.name, description: port, anchor }));
    }),
    ...missing.map((port) => ({ port, description: undefined, anchor: { side: "left" } as Anchor })),
  ];
  const anchors = anchored.map(({ anchor }) => anchor);
  const symbol = withRoomFor(anchors, drawn);
  const points = spread(anchors, symbol);
  const pins = anchored.map(({ port, description: found, anchor }, index): Pin => {
    const isAlone = description.ports.filter(({ kind }) => kind === found?.kind).length === 1;
    return {
      ...orientedPoint(points[index], symbol, orientation),
      side: orientedSide(anchor.side, orientation),
      port,
      description: found,
      isWired: wired.includes(port),
      isNamed: !found || isSubsystem(block) || (symbol.namesPorts !== false && !(isAlone && PLAIN_NAMES.has(port))),
    };
  });
  const size = orientedSize(symbol, orientation);
  const values = description.definition ? keyValues(description, scope, wired) : [shortened(block.type)];
  // The ports of a subsystem stand close together, so their names go behind them.
  const side = isBoundary(block) ? opposite(pins[0].side) : quietestSide(pins);
  return { ...size, symbol, orientation, pins, caption: captionOf(shortened(name), values, side, size) };
}

/** A box stands in an upright chain: its mechanical ports are on top and below by turns, and a lone one at both. */
function usualAnchors(port: PortDescription, ports: PortDescription[], { boxed }: BlockSymbol): Anchor[] {
  if (port.kind !== "mechanical") return [{ side: port.kind === "input" ? "left" : "right" }];
  const mechanical = ports.filter(({ kind }) => kind === "mechanical");
  if (boxed && mechanical.length === 1) return [{ side: "top" }, { side: "bottom" }];
  return [{ side: boxed && mechanical.indexOf(port) % 2 === 1 ? "bottom" : "top" }];
}

/** A box grows to hold its ports, and its drawing stays in the middle. */
function withRoomFor(anchors: Anchor[], symbol: BlockSymbol): BlockSymbol {
  if (!symbol.boxed) return symbol;
  const room = (...sides: Side[]): number =>
    PIN_SPACING * Math.max(...sides.map((side) => anchors.filter((anchor) => anchor.side === side).length));
  const width = Math.max(symbol.width, room("top", "bottom"));
  const height = Math.max(symbol.height, room("left", "right"));
  if (width === symbol.width && height === symbol.height) return symbol;
  const inset = { x: (width - symbol.width) / 2, y: (height - symbol.height) / 2 };
  const grown: GrownSymbol = { ...symbol, width, height, inset };
  return grown;
}

export interface GrownSymbol extends BlockSymbol {
  inset?: Point;
}

/** Where a point of the drawing comes to lie, and the same as an SVG transform. */
export function drawingFrame(
  symbol: GrownSymbol,
  orientation: Orientation,
): { place(x: number, y: number): Point; matrix: string } {
  const { inset = { x: 0, y: 0 } } = symbol;
  const place = (x: number, y: number) => orientedPoint({ x: x + inset.x, y: y + inset.y }, symbol, orientation);
  const [origin, right, down] = [place(0, 0), place(1, 0), place(0, 1)];
  const entries = [right.x - origin.x, right.y - origin.y, down.x - origin.x, down.y - origin.y, origin.x, origin.y];
  return { place, matrix: `matrix(${entries.join(" ")})` };
}

function spread(anchors: Anchor[], { width, height }: Size): Point[] {
  const totals = { top: 0, right: 0, bottom: 0, left: 0 };
  const seen = { ...totals };
  for (const { side, at } of anchors) if (at === undefined) totals[side]++;
  return anchors.map(({ side, at }) => {
    const along = at ?? (seen[side]++ + 0.5) / totals[side];
    if (side === "top" || side === "bottom") return { x: Math.round(along * width), y: side === "top" ? 0 : height };
    return { x: side === "left" ? 0 : width, y: Math.round(along * height) };
  });
}

/** The caption takes the side where it is least in the way of wires, and mechanical ones above all, which should run straight. */
function quietestSide(pins: Pin[]): Side {
  const weightOf = ({ description, isWired }: Pin): number =>
    description?.kind === "mechanical" ? 4 : isWired ? 1.5 : description?.optional ? 0 : 1;
  const crowding = (side: Side): number => pins.reduce((sum, pin) => sum + (pin.side === side ? weightOf(pin) : 0), 0);
  const sides: Side[] = ["bottom", "left", "top", "right"];
  return sides.reduce((best, other) => (crowding(other) < crowding(best) ? other : best));
}

function captionOf(name: string, values: string[], side: Side, size: Size): Shape["caption"] {
  const width = Math.ceil(CAPTION.character * Math.max(name.length * 1.1, ...values.map((line) => line.length)));
  const height = CAPTION.line * (1 + values.length);
  const centred = { x: (size.width - width) / 2, y: (size.height - height) / 2, width, height };
  const box = {
    top: { ...centred, y: -CAPTION.gap - height },
    bottom: { ...centred, y: size.height + CAPTION.gap },
    left: { ...centred, x: -CAPTION.gap - width },
    right: { ...centred, x: size.width + CAPTION.gap },
  }[side];
  return { side, name, values, box };
}

/** The boxes that a block covers when it stands at that point. */
export function footprint({ width, height, caption }: Shape, at: Point): Box[] {
  return [
    { x: at.x, y: at.y, width, height },
    { ...caption.box, x: at.x + caption.box.x, y: at.y + caption.box.y },
  ];
}
