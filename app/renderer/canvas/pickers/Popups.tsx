import type { ReactElement } from "react";
import { createPortal } from "react-dom";
import { type Popup, useCanvas } from "../store.ts";
import { CommandPalette } from "./CommandPalette.tsx";
import { ContextMenu } from "./ContextMenu.tsx";
import { FindPicker } from "./FindPicker.tsx";
import { InsertPicker } from "./InsertPicker.tsx";
import { WirePicker } from "./WirePicker.tsx";

function contentOf(popup: Popup): ReactElement {
  switch (popup.kind) {
    case "insert":
      return <InsertPicker {...popup} />;
    case "find":
      return <FindPicker />;
    case "wire":
      return <WirePicker />;
    case "commands":
      return <CommandPalette />;
    case "menu":
      return <ContextMenu at={popup.at} />;
  }
}

export function Popups(): ReactElement | null {
  const popup = useCanvas((state) => state.popup);
  return popup ? createPortal(contentOf(popup), document.body) : null;
}
