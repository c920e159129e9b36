import { FileCode, type LucideIcon, Sigma } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { qualified, revealBlock } from "../document/store.ts";
import { EquationsPage } from "../equations/EquationsPage.tsx";
import { FlatModelPage } from "../equations/FlatModelPage.tsx";
import { selectedBlock } from "../inspector/selected-block.ts";
import { useCommand } from "../shell/IconButton.tsx";
import { type DockPage, useDock } from "./store.ts";
import "./dock.css";

/** For the canvas to learn its new size. */
const SETTLING_MILLISECONDS = 60;

export function Dock({ page }: { page: DockPage }): ReactElement {
  // The pane may have come up over the block that it is about.
  useEffect(() => {
    const timer = setTimeout(() => {
      const selected = selectedBlock();
      if (selected) revealBlock(qualified(selected.name));
    }, SETTLING_MILLISECONDS);
    return () => clearTimeout(timer);
  }, []);
  return page === "equations" ? <EquationsPage /> : <FlatModelPage />;
}

export function DockTabs(): ReactElement {
  return (
    <div className="dock-tabs">
      <DockTab page="equations" command="equations" title="Equations" Icon={FileCode} />
      <DockTab page="model" command="flatModel" title="Flat model" Icon={Sigma} />
    </div>
  );
}

interface TabProps {
  page: DockPage;
  command: "equations" | "flatModel";
  title: string;
  Icon: LucideIcon;
}

function DockTab({ page, command, title, Icon }: TabProps): ReactElement {
  const { tip, onClick } = useCommand(command);
  const isOpen = useDock((state) => state.page === page);
  return (
    <button type="button" className="button is-quiet" title={tip} aria-pressed={isOpen} onClick={() => onClick()}>
      <Icon size={13} /> {title}
    </button>
  );
}
