import type { Diagram, ParameterValue } from "../../../engine/diagram/diagram.ts";
import { numbersText, type ParameterValues, parameterValues } from "../../../engine/explain/parameter-values.ts";
import type { SheetPath } from "../document/sheets.ts";
import { useDiagram, useDocument } from "../document/store.ts";

const byDiagram = new WeakMap<Diagram, Map<string, ParameterValues>>();

/** For the blocks of the sheet at `within`, by default the open one. All the fields on it share the work. */
export function useParameterValues(within?: SheetPath): ParameterValues {
  const diagram = useDiagram();
  const path = useDocument((state) => within ?? state.sheetPath);
  const bySheet = byDiagram.get(diagram) ?? new Map<string, ParameterValues>();
  const values = bySheet.get(path.join("/")) ?? parameterValues(diagram, path);
  byDiagram.set(diagram, bySheet.set(path.join("/"), values));
  return values;
}

/** The start of a longer list is all that its field shows. */
const LONGEST_PLAIN_LIST = 9;

/** `= 0.15 m` for an expression, the range of a long list, and nothing for what can be read as it stands. */
export function valueNote(values: ParameterValues, stored: ParameterValue | undefined, unit = ""): string | undefined {
  if (Array.isArray(stored) && stored.length > LONGEST_PLAIN_LIST && stored.every((part) => typeof part === "number")) {
    const [least, most] = [Math.min, Math.max].map((pick) => numbersText(stored.reduce((a, b) => pick(a, b))));
    return `${stored.length} values, ${least} to ${most} ${unit}`.trim();
  }
  const isExpression = [stored].flat(2).some((part) => typeof part === "string");
  const value = stored !== undefined && isExpression ? values.of(stored) : undefined;
  return value === undefined ? undefined : `= ${numbersText(value)} ${unit}`.trim();
}
