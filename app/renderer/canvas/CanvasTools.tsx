import { Map as MapIcon, Maximize, Search, StickyNote, WandSparkles, ZoomIn, ZoomOut } from "lucide-react";
import { memo, type ReactElement, useMemo } from "react";
import { useSheet } from "../document/store.ts";
import { looseWires } from "../document/wiring.ts";
import { counted } from "../shell/format.ts";
import { CommandButton, IconButton, useCommand } from "../shell/IconButton.tsx";
import { removeLooseWires } from "./actions.ts";
import { showsMinimap, useCanvas } from "./store.ts";

export function useShowsMinimap(): boolean {
  const sheet = useSheet();
  const chosen = useCanvas((state) => state.showsMinimap);
  return useMemo(() => showsMinimap(sheet, chosen), [sheet, chosen]);
}

export const CanvasTools = memo((): ReactElement => {
  const sheet = useSheet();
  const loose = useMemo(() => looseWires(sheet).length, [sheet]);
  return (
    <>
      {loose > 0 && (
        <p className="canvas-notice">
          {counted(loose, "wire")} to a missing block cannot be drawn.
          <button type="button" className="button" onClick={removeLooseWires}>
            Delete {loose === 1 ? "it" : "them"}
          </button>
        </p>
      )}
      <div className="canvas-tools">
        <CommandButton command="find" Icon={Search} />
        <CommandButton command="addNote" Icon={StickyNote} />
        <CommandButton command="tidy" Icon={WandSparkles} />
        <IconButton {...useCommand("minimap")} Icon={MapIcon} pressed={useShowsMinimap()} />
        <hr />
        <CommandButton command="zoomOut" Icon={ZoomOut} />
        <CommandButton command="zoomIn" Icon={ZoomIn} />
        <CommandButton command="fit" Icon={Maximize} />
      </div>
    </>
  );
});
