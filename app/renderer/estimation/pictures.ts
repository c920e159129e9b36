/** The charts of a fit, as data. */
import type { Comparison, Fit } from "../../../engine/estimate/result.ts";
import type { Line, Picture } from "../plots/picture.ts";
import type { Span } from "../plots/span.ts";
import { valueRange } from "../plots/ticks.ts";

/** Places among the plots' colours. */
export const COLOURS = { fitted: 0, measured: 1, cost: 2 };
/** The axis does not jump about during the first evaluations. */
const LEAST_EVALUATIONS = 10;
/** A cost of zero is drawn this many decades below the first. */
const MOST_DECADES = 32;

export function comparisonPictures(comparison: Comparison, zoom?: Span): { fit: Picture; differences: Picture } {
  const x = Float64Array.from(comparison.time);
  const measured = Float64Array.from(comparison.measured);
  const differences = Float64Array.from(comparison.differences);
  const [fitted, initial] = [differences, comparison.initial].map((rows) =>
    measured.map((value, row) => value + rows[row]),
  );
  const [first = 0, last = 0] = [x[0], x.at(-1)];
  const span: Picture["x"] = zoom ? [zoom.from, zoom.to] : last > first ? [first, last] : [first - 1, first + 1];
  const shown = (rows: Float64Array): Float64Array => rows.filter((_, row) => x[row] >= span[0] && x[row] <= span[1]);
  const dotWidth = shown(x).length > 400 ? 1.5 : 3;
  const dots = (y: Float64Array): Line => ({ x, y, colour: COLOURS.measured, overlay: 0, isDotted: true, dotWidth });
  const curve = (y: Float64Array, overlay: number): Line => ({ x, y, colour: COLOURS.fitted, overlay });
  const zero: Line = { x: Float64Array.from(span), y: new Float64Array(2), colour: COLOURS.fitted, overlay: 0 };
  return {
    // The start may lie far off, so it has no say in the range.
    fit: {
      x: span,
      y: valueRange([measured, fitted].map(shown)),
      lines: [dots(measured), curve(fitted, 0), curve(initial, 1)],
    },
    differences: { x: span, y: valueRange([shown(differences), zero.y]), lines: [zero, dots(differences)] },
  };
}

/** The vertical axis holds decades. */
export function convergencePicture({ history }: Fit): Picture {
  const least = Math.log10(history[0]?.cost || 1) - MOST_DECADES;
  const x = Float64Array.from(history, ({ evaluations }) => evaluations);
  const y = Float64Array.from(history, ({ cost }) => Math.max(least, Math.log10(cost)));
  const [low, high] = valueRange([y]);
  return {
    x: [0, Math.max(LEAST_EVALUATIONS, x.at(-1) ?? 0)],
    y: [Math.floor(low), Math.ceil(high)],
    lines: [{ x, y, colour: COLOURS.cost, overlay: 0 }],
  };
}
