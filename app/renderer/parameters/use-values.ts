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

/** `= 0.15 m` for an expression, and nothing for what is a plain number or a list of them already. */
export function valueNote(values: ParameterValues, stored: ParameterValue | undefined, unit = ""): string | undefined {
  const isExpression = [stored].flat(2).some((part) => typeof part === "string");
  const value = stored !== undefined && isExpression ? values.of(stored) : undefined;
  return value === undefined ? undefined : `= ${numbersText(value)} ${unit}`.trim();
}
