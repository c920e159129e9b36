import type { Placement } from "../../../engine/diagram/diagram.ts";
import { orientedSize, type Size, snapped } from "./geometry.ts";

function placement(x: number, y: number, degrees: number, flipped: boolean): Placement {
  const rotation = (degrees % 360) as Required<Placement>["rotation"];
  return { x, y, ...(rotation !== 0 && { rotation }), ...(flipped && { flipped }) };
}

/** A quarter turn clockwise about the centre. `upright` is the size of the symbol before any rotation. */
export function turned(from: Placement, upright: Size): Placement {
  const { width, height } = orientedSize(upright, from);
  // Snapping the size of the shift, and not the result, lets four turns end where they began.
  const shift = Math.sign(width - height) * snapped(Math.abs(width - height) / 2);
  return placement(from.x + shift, from.y - shift, (from.rotation ?? 0) + 90, from.flipped ?? false);
}

/** Mirrored left to right as seen on the screen, whatever the rotation. */
export function mirrored({ x, y, rotation = 0, flipped }: Placement): Placement {
  return placement(x, y, 360 - rotation, !flipped);
}
