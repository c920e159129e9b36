import type { ReactElement } from "react";

/** What an empty canvas shows. */
export function Welcome(): ReactElement {
  return (
    <div className="welcome empty-state">
      <h3>Draw a system</h3>
      <p>
        Drag blocks here from the palette, or just type a block’s name. Drag from port to port to wire them, and press
        Run.
      </p>
    </div>
  );
}
