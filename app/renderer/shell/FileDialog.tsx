import { ArrowUp, FileText, Folder } from "lucide-react";
import { type ReactElement, useCallback, useEffect, useState } from "react";
import type { FolderListing } from "../../protocol/protocol.ts";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { confirm, type FileChoice } from "./dialogs.ts";
import { IconButton } from "./IconButton.tsx";
import { Modal } from "./Modal.tsx";
import { extensionOf, resolvePath, splitPath, withExtension } from "./paths.ts";

const WORDS = {
  open: { title: "Open", verb: "Open" },
  save: { title: "Save as", verb: "Save" },
  export: { title: "Export", verb: "Export" },
};
const KINDS_HINT = "A .saltus project holds the diagram and its runs; a .saltus.json file, the diagram as text.";

/** Stands in for the native dialog in a browser, which would not tell the page a file's path. */
export function FileDialog({
  kind,
  suggested,
  settle,
}: FileChoice & { settle: (path: string | null) => void }): ReactElement {
  const [listing, setListing] = useState<FolderListing>();
  const [typed, setTyped] = useState(kind === "open" ? "" : splitPath(suggested).name);
  const [failure, setFailure] = useState<string>();
  const { title, verb } = WORDS[kind];
  const extension = kind === "export" ? extensionOf(suggested) : undefined;
  const extensions = extension === undefined ? [".saltus", ".json"] : [extension];

  const list = useCallback(
    async (folder?: string): Promise<FolderListing | undefined> => {
      setFailure(undefined);
      return engine.request("listFolder", { folder, extension }).catch((thrown) => void setFailure(messageOf(thrown)));
    },
    [extension],
  );
  const enter = useCallback(
    async (folder?: string): Promise<boolean> => {
      const found = await list(folder);
      if (found) setListing(found);
      return found !== undefined;
    },
    [list],
  );
  useEffect(() => void enter(splitPath(suggested).folder).then((isFound) => isFound || enter()), [enter, suggested]);

  async function choose(text: string): Promise<void> {
    if (!listing || text === "") return;
    const path = resolvePath(listing.folder, text);
    const { folder, name } = splitPath(path);
    const entries = (await list(folder))?.entries;
    if (!entries) return;
    if (name === "" || name === ".." || entries.some((entry) => entry.isFolder && entry.name === name)) {
      if (await enter(path)) setTyped("");
      return;
    }
    if (kind === "open") return settle(path);
    const file = withExtension(name, extensions);
    // Some file systems ignore letter case, so asking once too often is the safe side.
    const exists = entries.some((entry) => entry.name.toLowerCase() === file.toLowerCase());
    if (!exists || (await confirm(`Replace ${file}?`, "A file of that name is already there.", "Replace"))) {
      settle(withExtension(path, extensions));
    }
  }

  return (
    <Modal title={title} onDismiss={() => settle(null)}>
      <div className="folder-bar">
        <IconButton
          label="Parent folder"
          Icon={ArrowUp}
          disabled={!listing?.parent}
          onClick={() => enter(listing?.parent)}
        />
        <span>{listing?.folder}</span>
      </div>
      <ul className="folder-entries">
        {listing?.entries.map(({ name, path, isFolder }) => (
          <li key={path}>
            <button
              type="button"
              className="menu-item"
              onClick={() => (isFolder ? enter(path) : setTyped(name))}
              onDoubleClick={() => isFolder || choose(name)}
            >
              {isFolder ? <Folder size={14} /> : <FileText size={14} />}
              <span>{name}</span>
            </button>
          </li>
        ))}
        {listing?.entries.length === 0 && <li className="hint">No folders or {extension ?? "Saltus"} files here.</li>}
      </ul>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void choose(typed.trim());
        }}
      >
        <div className="field-box">
          <input
            data-default
            aria-label="File name"
            placeholder="A name, or a whole path"
            spellCheck={false}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        </div>
        <p className={failure ? "is-error" : "is-muted"}>{failure ?? (extension === undefined && KINDS_HINT)}</p>
        <footer>
          <button type="button" className="button" onClick={() => settle(null)}>
            Cancel
          </button>
          <button type="submit" className="button is-primary" disabled={!listing || typed.trim() === ""}>
            {verb}
          </button>
        </footer>
      </form>
    </Modal>
  );
}
