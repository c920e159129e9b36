/** A sheet as an SVG document that stands alone: no styles, scripts or fonts, in the colours of print. */
import type { Note } from "../../../../engine/diagram/diagram.ts";
import { NOTE_WIDTH } from "../elements.ts";
import { type Box, boundsOf, boxBetween, grown, OUTWARD } from "../geometry.ts";
import { pathOf } from "../routing/route.ts";
import { isPinUsed, type Scene, type SceneBlock, usedPins } from "../scene.ts";
import type { SceneWire } from "../scene-wires.ts";
import { drawingFrame, footprint, type Pin } from "../shape.ts";

const COLOUR = {
  ink: "#273142",
  body: "#e3e8f0",
  signal: "#2563eb",
  muted: "#5d6879",
  error: "#cf2630",
  paper: "#ffffff",
};
const NOTE = { fill: "#fffbeb", stroke: "#eee2b8", padding: 10, line: 16, character: 5.8 };
const MARGIN = 20;

type Attributes = Record<string, string | number | undefined>;

/** XML cannot hold control characters or half a surrogate pair in any form. */
function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function element(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(String(value))}"`,
  );
  return `<${name}${pairs.join("")}>${children.join("")}</${name}>`;
}

/** `y` is the middle of the line. Not every reader knows `dominant-baseline`. */
function label(text: string, x: number, y: number, size: number, attributes: Attributes): string {
  return element("text", { x, y: y + 0.35 * size, "font-size": size, ...attributes }, escaped(text));
}

export function svgOf(scene: Scene): { text: string; width: number; height: number } {
  const notes = (scene.sheet.layout?.notes ?? []).map(drawnNote);
  const blocks = [...scene.blocks.values()];
  const boxes = [
    ...blocks.flatMap(({ shape, at }) => footprint(shape, at)),
    ...scene.wires.flatMap(({ route }) => route.map((point) => boxBetween(point, point))),
    ...notes.map(({ box }) => box),
  ];
  const frame = grown(boundsOf(boxes) ?? { x: 0, y: 0, width: 0, height: 0 }, MARGIN);
  const { x, y, width, height } = frame;
  const used = usedPins(scene);
  const parts = [
    element("rect", { ...frame, fill: COLOUR.paper }),
    ...notes.map(({ text }) => text),
    ...scene.wires.map(drawnWire),
    ...blocks.map((block) => drawnBlock(block, used.get(block.name) ?? 0)),
  ];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `${x} ${y} ${width} ${height}`,
    "font-family": "Inter, Helvetica, Arial, sans-serif",
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  };
  return { text: `${element("svg", root, `\n${parts.join("\n")}\n`)}\n`, width, height };
}

function drawnWire({ kind, route, junctions }: SceneWire): string {
  const stroke = { mechanical: COLOUR.ink, signal: COLOUR.signal, broken: COLOUR.error }[kind];
  const isThick = kind === "mechanical";
  const line = { "stroke-width": isThick ? 2.6 : 1.25, "stroke-dasharray": kind === "broken" ? "4 3" : undefined };
  const dots = junctions.map(({ x, y }) => element("circle", { cx: x, cy: y, r: isThick ? 3.5 : 2.5, fill: stroke }));
  return element("path", { d: pathOf(route), fill: "none", stroke, ...line }) + dots.join("");
}

function drawnBlock({ at, shape }: SceneBlock, used: number): string {
  const { symbol, width, height, caption, pins } = shape;
  const { place, matrix } = drawingFrame(symbol, shape.orientation);
  const outline = { width, height, rx: 5, fill: COLOUR.paper, stroke: COLOUR.ink, "stroke-width": 1.2 };
  const strokes = (symbol.strokes ?? []).map(({ path, fill, thin }) =>
    element("path", { d: path, fill: fill ? COLOUR[fill] : "none", "stroke-width": thin ? 0.9 : 1.6 }),
  );
  const texts = (symbol.texts ?? []).map(({ text, x, y, size = 16 }) =>
    label(text, place(x, y).x, place(x, y).y, size, {
      fill: COLOUR.ink,
      "text-anchor": "middle",
      "font-family": "Cambria, Times New Roman, serif",
      "font-style": /[a-z]/.test(text) ? "italic" : undefined,
    }),
  );
  const share = { left: 1, right: 0, top: 0.5, bottom: 0.5 }[caption.side];
  const lines = [caption.name, ...caption.values].map((text, row) =>
    label(
      text,
      caption.box.x + share * caption.box.width - 2 * (2 * share - 1),
      caption.box.y + 14 * row + 7,
      row ? 11 : 11.5,
      {
        fill: row ? COLOUR.muted : COLOUR.ink,
        "font-weight": row ? undefined : 600,
        "text-anchor": ["start", "middle", "end"][2 * share],
      },
    ),
  );
  return element(
    "g",
    { transform: `translate(${at.x} ${at.y})` },
    symbol.boxed ? element("rect", outline) : "",
    element("g", { transform: matrix, stroke: COLOUR.ink }, ...strokes),
    ...texts,
    ...lines,
    ...pins.map((pin, index) => drawnPin(pin, isPinUsed(shape, used, index), symbol.boxed)),
  );
}

function drawnPin({ x, y, side, port, description, isNamed }: Pin, isUsed: boolean, isBoxed = false): string {
  const out = OUTWARD[side];
  const isSignal = description && description.kind !== "mechanical";
  const stroke = description ? COLOUR.ink : COLOUR.error;
  const arrow = {
    d: description?.kind === "input" ? "M7.5 -3.6L0 0L7.5 3.6Z" : "M0.8 -2.9L6.6 0L0.8 2.9Z",
    transform: `matrix(${out.x} ${out.y} ${-out.y} ${out.x} ${x} ${y})`,
    fill: COLOUR.signal,
    opacity: isUsed ? undefined : 0.5,
  };
  const ring = { cx: x, cy: y, r: 3.2, fill: isUsed ? stroke : COLOUR.paper, stroke, "stroke-width": 1.6 };
  const mark = isSignal ? element("path", arrow) : element("circle", ring);
  if (!isNamed) return mark;
  // A signal's name stands inside the outline, and a mechanical port's beside its stem.
  const inside = { x: x - 4 * out.x, y: y - 11 * out.y, anchor: ["start", "middle", "end"][out.x + 1] };
  const beside = out.x === 0 ? { x: x - 7, y, anchor: "end" } : { x, y: y - 11, anchor: "middle" };
  const spot = description?.kind === "mechanical" && !isBoxed ? beside : inside;
  return mark + label(port, spot.x, spot.y, 9, { fill: COLOUR.muted, "text-anchor": spot.anchor });
}

function drawnNote({ text, x, y, width = NOTE_WIDTH, scale = 1 }: Note): { text: string; box: Box } {
  const columns = Math.min(1000, Math.max(1, Math.floor((width / scale - 2 * NOTE.padding) / NOTE.character)));
  const wrapping = new RegExp(`.{1,${columns}}(?:\\s+|$)|.{${columns}}`, "gsu");
  const paragraphs = text.split("\n");
  const lines = paragraphs.flatMap((paragraph, index) =>
    (paragraph.match(wrapping) ?? [""]).map((line) => ({ line, isHeading: index === 0 && paragraphs.length > 1 })),
  );
  const box = { x, y, width, height: scale * NOTE.line * (lines.length + 1) };
  const rows = lines.map(({ line, isHeading }, row) =>
    label(line.trimEnd(), x + scale * NOTE.padding, y + scale * NOTE.line * (row + 1), 11.5 * scale, {
      fill: COLOUR.ink,
      "font-weight": isHeading ? 600 : undefined,
    }),
  );
  return { box, text: element("rect", { ...box, rx: 6, fill: NOTE.fill, stroke: NOTE.stroke }) + rows.join("") };
}
