import { File } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { openPath } from "../document/files.ts";
import { splitPath } from "../shell/paths.ts";

const MOST_LISTED = 6;

export function RecentFiles({ onChoose }: { onChoose: (open: () => unknown) => void }): ReactElement {
  const [{ paths, note }, setList] = useState<{ paths: string[]; note?: string }>({ paths: [] });
  useEffect(() => {
    engine.request("listRecent").then(
      (files) =>
        setList({ paths: files.map(({ path }) => path), note: "Files that you open or save will be listed here." }),
      (thrown) => setList({ paths: [], note: `They could not be listed. ${messageOf(thrown)}` }),
    );
  }, []);
  return (
    <>
      <h3>Recent files</h3>
      {paths.length === 0 && <p className="is-muted">{note}</p>}
      <ul className="recent-files" aria-label="Recent files">
        {paths.slice(0, MOST_LISTED).map((path) => (
          <li key={path}>
            <button type="button" className="menu-item" title={path} onClick={() => onChoose(() => openPath(path))}>
              <File size={14} className="is-muted" />
              <span>
                {splitPath(path).name} <small>{splitPath(path).folder}</small>
              </span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
