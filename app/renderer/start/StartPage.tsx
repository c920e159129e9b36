import { FilePlus, FolderOpen } from "lucide-react";
import type { ReactElement } from "react";
import { createDocument, openFile } from "../document/files.ts";
import { LargeDialog } from "../shell/LargeDialog.tsx";
import { Gallery } from "./Gallery.tsx";
import { RecentFiles } from "./RecentFiles.tsx";
import { showStartDialog, useStartDialog } from "./store.ts";
import "./start.css";

function leaveFor(open: () => unknown): void {
  showStartDialog(false);
  open();
}

function OpenButton(): ReactElement {
  return (
    <button type="button" className="button" onClick={() => leaveFor(openFile)}>
      <FolderOpen size={14} /> Open a file…
    </button>
  );
}

export function StartPanel(): ReactElement {
  return (
    <section className="panel start-page" aria-label="Start page">
      <header>
        <div>
          <h2>Saltus</h2>
          <p>Block diagrams for mechanical systems that hit things</p>
        </div>
        <OpenButton />
      </header>
      <RecentFiles onChoose={leaveFor} />
      <Gallery onChoose={leaveFor} />
    </section>
  );
}

export function StartDialog(): ReactElement | null {
  if (!useStartDialog((state) => state.isOpen)) return null;
  return (
    <LargeDialog title="Start page" onDismiss={() => showStartDialog(false)}>
      <div className="panel start-page">
        <div className="start-actions">
          <button type="button" className="button is-primary" onClick={() => leaveFor(createDocument)}>
            <FilePlus size={14} /> New diagram
          </button>
          <OpenButton />
        </div>
        <RecentFiles onChoose={leaveFor} />
        <Gallery onChoose={leaveFor} />
      </div>
    </LargeDialog>
  );
}
