import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { type Diagnostic, shown } from "../../../engine/diagnostic.ts";
import { openDock } from "../dock/store.ts";
import { isSubsystem } from "../document/sheets.ts";
import { openSheet, revealBlock } from "../document/store.ts";
import { selectedBlock } from "../inspector/selected-block.ts";
import { focusField } from "../inspector/typing.ts";
import { counted } from "../shell/format.ts";
import { useProblems } from "./store.ts";
import "./problems.css";

const MOST_LISTED = 200;

function goTo({ block, parameter, line, column = 1 }: Diagnostic): void {
  const isShown = block !== undefined && revealBlock(block);
  if (!isShown) openSheet([]);
  if (isShown && (line !== undefined || parameter === "source")) openDock("equations", { line: line ?? 1, column });
  else if (parameter) focusField(`parameter:${isSubsystem(selectedBlock()?.block) ? "own:" : ""}${parameter}`);
}

function summary(problems: Diagnostic[]): string {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;
  const parts = [errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")];
  return (
    parts.filter(Boolean).join(", ") + (problems.length > MOST_LISTED ? `; the first ${MOST_LISTED} are listed` : "")
  );
}

export function Problems(): ReactElement {
  const problems = useProblems((state) => state.all);
  const isChecked = useProblems((state) => state.checked !== undefined);
  return (
    <section className="problems" aria-label="Problems">
      <header className="panel-header">
        <h2>Problems</h2>
        <span className="panel-note" role="status">
          {problems.length > 0 && summary(problems)}
          {problems.length === 0 && isChecked && (
            <>
              <CircleCheck size={13} className="is-ok" /> None
            </>
          )}
        </span>
      </header>
      <ul>
        {problems.slice(0, MOST_LISTED).map((diagnostic, index) => (
          <li key={index}>
            <ProblemRow diagnostic={diagnostic} />
          </li>
        ))}
      </ul>
    </section>
  );
}

function ProblemRow({ diagnostic }: { diagnostic: Diagnostic }): ReactElement {
  const { severity, block, message, line, time } = diagnostic;
  const Icon = severity === "error" ? CircleAlert : TriangleAlert;
  return (
    <button type="button" onClick={() => goTo(diagnostic)}>
      <Icon size={14} className={`is-${severity}`} aria-label={severity} />
      <span>
        {block !== undefined && <strong>{block} </strong>}
        {message}
        {line !== undefined && <small> line {line}</small>}
        {time !== undefined && <small> at {shown(time)} s</small>}
      </span>
    </button>
  );
}
