import { FolderOpen, Table2 } from "lucide-react";
import type { ReactElement } from "react";
import { describe } from "../document/describe.ts";
import type { NamedBlock } from "../inspector/selected-block.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { chooseFileFor, previewBlock } from "./store.ts";

export function ChooseFileButton({ name, block }: NamedBlock): ReactElement {
  const isMeasurement = describe(block).definition?.role === "measurement";
  return <IconButton label="Choose a file…" Icon={FolderOpen} onClick={() => chooseFileFor(name, isMeasurement)} />;
}

export function PreviewButton({ name }: { name: string }): ReactElement {
  return (
    <div className="inspector-actions">
      <button type="button" className="button" onClick={() => previewBlock(name)}>
        <Table2 size={13} /> Columns, units and filter…
      </button>
    </div>
  );
}
