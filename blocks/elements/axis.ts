/** What differs between an element on a line and the same element on a shaft. */
import type { Anchor, BlockDefinition, BlockSymbol } from "../../engine/block.ts";

interface Drawing extends Pick<BlockSymbol, "strokes" | "shows"> {
  /** The names of the inputs and outputs. */
  signals: string[];
}

export interface Axis {
  domain: "translation" | "rotation";
  /** The declaration of the two ports. */
  ports: string;
  /** The name of the force or torque, and the word for it. */
  F: string;
  force: string;
  /** The names of the position and the velocity. */
  x: string;
  v: string;
  unit: { x: string; v: string; F: string; k: string; c: string };
  named(type: string, title: string): Pick<BlockDefinition, "type" | "title" | "family">;
  /** Takes a drawing of 60 × 80 that runs from a at the top to b at the bottom, and has no arcs. */
  symbol(drawing: Drawing): BlockSymbol;
}

export const LINE: Axis = {
  domain: "translation",
  ports: "port a, b",
  F: "F",
  force: "force",
  x: "x",
  v: "v",
  unit: { x: "m", v: "m/s", F: "N", k: "N/m", c: "N·s/m" },
  named: (type, title) => ({ type, title, family: "Translation" }),
  symbol: ({ strokes, shows }) => ({
    width: 80,
    height: 80,
    strokes,
    shows,
    anchors: { a: [{ side: "top", at: 3 / 8 }], b: [{ side: "bottom", at: 3 / 8 }] },
  }),
};

/** In pixels: the shaft that is added at each end of a drawing, to make room for the turning mark. */
const LEAD = 10;

export const SHAFT: Axis = {
  domain: "rotation",
  ports: "port a, b: rotation",
  F: "T",
  force: "torque",
  x: "phi",
  v: "w",
  unit: { x: "rad", v: "rad/s", F: "N·m", k: "N·m/rad", c: "N·m·s/rad" },
  named: (type, title) => ({
    type: `rotational-${type}`,
    title: `Rotational ${title.toLowerCase()}`,
    family: "Rotation",
  }),
  symbol: ({ strokes = [], shows, signals }) => ({
    width: 80 + 2 * LEAD,
    height: 70,
    strokes: [
      ...strokes.map((stroke) => ({ ...stroke, path: laidFlat(stroke.path) })),
      { path: `M0 30h${LEAD}m80 0h${LEAD}` },
      turningMark(14, 30),
    ],
    shows,
    anchors: {
      a: [{ side: "left", at: 3 / 7 }],
      b: [{ side: "right", at: 3 / 7 }],
      ...Object.fromEntries(signals.map((name): [string, Anchor[]] => [name, [{ side: "bottom" }]])),
    },
  }),
};

/** The arrow around a level shaft that tells a rotational symbol from its twin. */
export function turningMark(x: number, y: number): { path: string; thin: boolean } {
  return { path: `M${x + 3} ${y + 5}a3.5 9 0 1 1 0-10m-3.5-2.5l3.5 2.5l1.5-4`, thin: true };
}

/** Swaps x and y, and moves the path right by the lead. */
function laidFlat(path: string): string {
  const across: Record<string, string> = { H: "V", V: "H", h: "v", v: "h" };
  return path.replace(/([a-z])([^a-z]*)/gi, (_, command: string, rest: string) => {
    const shift = command === command.toUpperCase() ? LEAD : 0;
    if (command in across) return across[command] + (Number(rest) + (command === "V" ? shift : 0));
    const numbers = (rest.match(/-?[\d.]+/g) ?? []).map(Number);
    return command + numbers.map((_, index) => (index % 2 ? numbers[index - 1] : numbers[index + 1] + shift)).join(" ");
  });
}
