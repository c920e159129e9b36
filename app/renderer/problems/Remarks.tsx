import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import type { Diagnostic } from "../../../engine/diagnostic.ts";
import { revealBlock } from "../document/store.ts";
import "./remarks.css";

/** Diagnostics that belong to a result, shown beside it. */
export function Remarks({ diagnostics }: { diagnostics: Diagnostic[] }): ReactElement | null {
  if (diagnostics.length === 0) return null;
  return (
    <ul className="remarks" aria-label="Warnings and errors">
      {diagnostics.map(({ severity, block, message }, index) => {
        const Icon = severity === "error" ? CircleAlert : TriangleAlert;
        return (
          <li key={index}>
            <Icon size={13} className={`is-${severity}`} role="img" aria-label={severity} />
            <span>
              {block !== undefined && (
                <button type="button" onClick={() => revealBlock(block)}>
                  {block}
                </button>
              )}{" "}
              {message}
            </span>
          </li>
        );
      })}
    </ul>
  );
}
