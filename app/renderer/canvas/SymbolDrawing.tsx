import type { ReactElement } from "react";
import { type Orientation, orientedSize } from "./geometry.ts";
import { drawingFrame, type GrownSymbol } from "./shape.ts";
import "./symbol.css";

const SHORT_TEXT = 4;
/** In a small drawing, a short text shrinks no further than this. A long one would overflow. */
const LEAST_TEXT_SCALE = 0.7;

interface Props {
  symbol: GrownSymbol;
  orientation?: Orientation;
  scale?: number;
}

/** Strokes turn with the block; texts move with it and stay upright. */
export function SymbolDrawing({ symbol, orientation = {}, scale = 1 }: Props): ReactElement {
  const { width, height } = orientedSize(symbol, orientation);
  const { place, matrix } = drawingFrame(symbol, orientation);
  return (
    <svg
      className="symbol"
      width={width * scale}
      height={height * scale}
      viewBox={`0 0 ${width} ${height}`}
      aria-hidden="true"
    >
      {symbol.boxed && <rect className="symbol-box" width={width} height={height} rx={5} />}
      <g transform={matrix}>
        {symbol.strokes?.map(({ path, fill = "none", thin }) => (
          <path key={`${fill} ${path}`} d={path} className={`fill-${fill}${thin ? " is-thin" : ""}`} />
        ))}
      </g>
      {symbol.texts?.map(({ text, x, y, size = 16 }) => (
        <text
          key={`${x} ${y} ${text}`}
          {...place(x, y)}
          fontSize={text.length > SHORT_TEXT ? size : size * Math.max(1, LEAST_TEXT_SCALE / scale)}
          className={/[a-z]/.test(text) ? "is-italic" : undefined}
        >
          {text}
        </text>
      ))}
    </svg>
  );
}
