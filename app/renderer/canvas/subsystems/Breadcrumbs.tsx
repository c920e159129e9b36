import { ChevronRight } from "lucide-react";
import type { ReactElement } from "react";
import { useDocument } from "../../document/store.ts";
import { leave } from "./actions.ts";

export function Breadcrumbs(): ReactElement | null {
  const path = useDocument((state) => state.sheetPath);
  const top = useDocument(({ history }) => history.present.name || "Diagram");
  if (path.length === 0) return null;
  return (
    <nav className="breadcrumbs" aria-label="Subsystems">
      {[top, ...path.slice(0, -1)].map((name, depth) => (
        <span key={path.slice(0, depth).join("/")}>
          <button type="button" className="button is-quiet" onClick={() => leave(depth)}>
            <span>{name}</span>
          </button>
          <ChevronRight size={12} />
        </span>
      ))}
      <strong aria-current="location">{path.at(-1)}</strong>
    </nav>
  );
}
