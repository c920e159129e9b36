import type { FileAccess, Params, Surface } from "../../engine/block.ts";
import { LIMITS } from "../../engine/limits.ts";

/** One or two tracks of heights over the distance from the first row. The rows may also run backward. */
export function readProfile(file: FileAccess, { distance, height, tracks, right, track }: Params): Surface {
  const wanted = (tracks === "two" ? [distance, right, height] : [distance, height]) as (string | number)[];
  const [along, ...heights] = file.columns(wanted);
  const rows = along.values.length;
  if (rows < 2) file.fail("A profile needs at least two rows.");
  if (rows * heights.length > LIMITS.roadHeights)
    file.fail(`It has more than ${LIMITS.roadHeights} heights. Cut out a part of it.`);
  const scale = along.values[1] < along.values[0] ? -along.toSi : along.toSi;
  const x = along.values.map((value) => (value - along.values[0]) * scale + 0);
  const turn = x.findIndex((value, row) => row > 0 && !(value > x[row - 1] && value < Infinity));
  if (turn > 0) {
    const values = `${along.values[turn]} follows ${along.values[turn - 1]}`;
    file.fail(`The distances must run one way, but ${values}. Sort the rows, and remove repeated distances.`);
  }
  const z = new Float64Array(rows * heights.length).map((_, index) => {
    const { values, toSi } = heights[index % heights.length];
    return values[Math.floor(index / heights.length)] * toSi;
  });
  if (!z.every(Number.isFinite)) file.fail("One of its heights is not a finite number.");
  return { x, y: tracks === "two" ? Float64Array.of(-Number(track) / 2, Number(track) / 2) : Float64Array.of(0), z };
}
