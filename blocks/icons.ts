/** The two usual symbols of a signal block. */
import type { BlockSymbol } from "../engine/block.ts";

/** A box of 60 × 40 with a curve in it, and thin axes behind the curve. */
export function curveBox(curve: string, shows: string[] = [], axes?: string): BlockSymbol {
  const behind = axes ? [{ path: axes, thin: true }] : [];
  return { width: 60, height: 40, boxed: true, strokes: [...behind, { path: curve }], shows };
}

export function textBox(text: string, shows: string[] = [], width = 60): BlockSymbol {
  return { width, height: 40, boxed: true, texts: [{ text, x: width / 2, y: 20, size: 14 }], shows };
}

export const CORNER_AXES = "M12 8V31H49";
export const CENTRED_AXES = "M10 20H50M30 6V34";
