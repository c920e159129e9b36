import type { ReactElement } from "react";
import { FUNCTION_GLOSSES, STATEMENT_GLOSSES } from "../../../engine/explain/glossary.ts";
import { HelpTable } from "./HelpTable.tsx";

const COLUMNS = ["Form", "Meaning"];

export function LanguageHelp(): ReactElement {
  return (
    <>
      <header>
        <div>
          <h3>The equation language</h3>
          <p>
            One statement stands on a line, in any order, and <code>#</code> starts a comment. A declaration may end
            with a unit in quotes. Expressions use <code>+ - * / ^</code>, comparisons, <code>and or not</code>,{" "}
            <code>if c then a else b</code>, lists such as <code>[1, 2]</code>, the diagram’s parameters, <code>t</code>{" "}
            and <code>pi</code>.
          </p>
        </div>
      </header>
      <HelpTable title="Statements" columns={COLUMNS} rows={[...STATEMENT_GLOSSES.values()]} />
      <HelpTable title="Functions" columns={COLUMNS} rows={[...FUNCTION_GLOSSES.values()]} />
    </>
  );
}
