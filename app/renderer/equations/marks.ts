/** What is underlined in a user's equations. */
import { type BlockDescription, equationsOf } from "../../../engine/describe.ts";
import type { Diagnostic } from "../../../engine/diagnostic.ts";
import { textOfValue } from "../inspector/value-text.ts";

export interface Mark {
  severity: Diagnostic["severity"] | "note";
  message: string;
  line: number;
  column: number;
}

/** Mistakes of syntax show at once. The others are those of the last check, which follows every edit closely. */
export function marksOf({ equations, params }: BlockDescription, checked: Diagnostic[]): Mark[] {
  const { statements, diagnostics } = equationsOf(equations);
  const later = checked.filter(({ line }) => !diagnostics.some((found) => found.line === line));
  const mistakes = [...diagnostics, ...later].flatMap(({ severity, message, line, column = 1 }) =>
    line === undefined ? [] : [{ severity, message, line, column }],
  );
  const overridden = statements.flatMap((statement): Mark[] => {
    if (statement.kind !== "parameter" || !Object.hasOwn(params, statement.name)) return [];
    const message = `The inspector sets this to ${textOfValue(params[statement.name])}. Empty its field there to use this line.`;
    return [{ severity: "note", message, ...statement.at }];
  });
  return [...mistakes, ...overridden];
}
