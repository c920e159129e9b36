import { type CSSProperties, memo, type ReactElement } from "react";
import type { BlockSymbol } from "../../../engine/block.ts";
import type { Block } from "../../../engine/diagram/diagram.ts";
import type { Size } from "../canvas/geometry.ts";
import { SymbolDrawing } from "../canvas/SymbolDrawing.tsx";
import { describe } from "../document/describe.ts";

/** A block's symbol, shrunk to fit with its lines still legible. */
export const BlockIcon = memo(
  ({ block, icon, size }: { block: Block; icon?: BlockSymbol; size: Size }): ReactElement => {
    const symbol = icon ?? describe(block).symbol;
    const scale = symbol ? Math.min(size.width / symbol.width, size.height / symbol.height, 0.7) : 1;
    return (
      <span className="block-icon" style={{ ...size, "--stroke": 1.2 / scale } as CSSProperties}>
        {symbol && <SymbolDrawing symbol={symbol} scale={scale} />}
      </span>
    );
  },
);
