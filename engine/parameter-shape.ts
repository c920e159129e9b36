import type { ParameterDefinition, Range } from "./block.ts";
import type { ParameterValue } from "./diagram/diagram.ts";
import { LIMITS } from "./limits.ts";
import { suggestion } from "./suggest.ts";

export const LONGEST_TEXT = 1000;

function isNumeric(value: ParameterValue): boolean {
  return typeof value === "number" || typeof value === "string";
}

function isListOf(value: ParameterValue, isItem: (item: ParameterValue) => boolean): boolean {
  return Array.isArray(value) && value.length > 0 && value.every(isItem);
}

function isRecordOf(value: ParameterValue, isEntry: (entry: ParameterValue) => boolean): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value) && Object.values(value).every(isEntry);
}

/** Whether a value is a default that stands for "none": an infinite bound, or an empty list. */
export function isNone(parameter: ParameterDefinition, value: ParameterValue): boolean {
  const isEmpty = (list?: ParameterValue): boolean => Array.isArray(list) && list.length === 0;
  return (
    (isEmpty(value) && isEmpty(parameter.default)) ||
    (value === parameter.default && (value === Infinity || value === -Infinity))
  );
}

function literalFault(
  { min = -Infinity, max = Infinity, above = -Infinity }: Range,
  value: ParameterValue,
): string | undefined {
  if (typeof value !== "number") return "must be a plain number, not an expression.";
  if (value <= above) return `must be greater than ${above}.`;
  return value < min ? `must be at least ${min}.` : value > max ? `must be at most ${max}.` : undefined;
}

/** Why a stored value does not have the form that the parameter takes, as the end of a sentence about it. */
export function shapeFault(parameter: ParameterDefinition, value: ParameterValue): string | undefined {
  const unless = (holds: boolean, fault: string): string | undefined => (holds ? undefined : fault);
  switch (parameter.kind) {
    case "number":
    case "formula":
      return unless(isNumeric(value), "must be a number, or an expression in quotes.");
    case "count": {
      const { min = 1, max = LIMITS.portsPerBlock } = parameter;
      const fits = typeof value === "number" && Number.isInteger(value) && value >= min && value <= max;
      return unless(fits, `must be a whole number from ${min} to ${max}.`);
    }
    case "literal":
      return isNone(parameter, value) ? undefined : literalFault(parameter, value);
    case "file":
      return unless(typeof value === "string" && value.length <= LONGEST_TEXT, "must be the path of a file.");
    case "column": {
      const isPosition = typeof value === "number" && Number.isInteger(value) && value >= 1;
      const isHeader = typeof value === "string" && value.length <= LONGEST_TEXT;
      return unless(isPosition || isHeader, "must be a column's header, or its position from 1.");
    }
    case "contacts": {
      const isName = (name: ParameterValue): boolean => typeof name === "string" && name.length <= LONGEST_TEXT;
      const fits = Array.isArray(value) && value.length <= LIMITS.collisions && value.every(isName);
      return unless(fits, `must be a list of at most ${LIMITS.collisions} contact names, such as ["rig.low"].`);
    }
    case "vector":
      if (isNone(parameter, value)) return undefined;
      return unless(isNumeric(value) || isListOf(value, isNumeric), "must be a list of numbers or expressions.");
    case "matrix": {
      const isRow = (row: ParameterValue): boolean => isNumeric(row) || isListOf(row, isNumeric);
      return unless(isNumeric(value) || isListOf(value, isRow), "must be a list of rows of numbers or expressions.");
    }
    case "choice": {
      if (typeof value === "string" && parameter.choices.includes(value)) return undefined;
      const word = (typeof value === "string" ? value : JSON.stringify(value)).slice(0, 60);
      return `cannot be "${word}".${suggestion(word, parameter.choices)}`;
    }
    case "text": {
      const isShort = typeof value === "string" && value.length <= LONGEST_TEXT;
      return unless(isShort && (parameter.pattern?.test(value) ?? true), `must be ${parameter.expected ?? "a text"}.`);
    }
    case "unknowns":
    case "experiments": {
      const isTable = isNone(parameter, value) || isRecordOf(value, (row) => isRecordOf(row, isNumeric));
      const example = parameter.kind === "unknowns" ? '{"k": {"min": 0, "max": 9}, "c": {}}' : '{"high": {"h": 2}}';
      return unless(isTable, `must look like ${example}.`);
    }
    case "source": {
      const isText = (line: ParameterValue): boolean => typeof line === "string";
      return unless(Array.isArray(value) ? value.every(isText) : isText(value), "must be a text, or a list of lines.");
    }
  }
}

/** The value of a parameter of the kind `unknowns` or `experiments`: by row, then by column. */
export type ValueTable = Record<string, Record<string, number | string>>;

/** Leaves out whatever has another shape, which the compiler reports. */
export function asValueTable(stored: unknown): ValueTable {
  const entriesOf = (value: unknown): [string, unknown][] =>
    typeof value === "object" && value !== null && !Array.isArray(value) ? Object.entries(value) : [];
  const isValue = (entry: [string, unknown]): entry is [string, number | string] =>
    typeof entry[1] === "number" || typeof entry[1] === "string";
  return Object.fromEntries(
    entriesOf(stored).map(([name, row]) => [name, Object.fromEntries(entriesOf(row).filter(isValue))]),
  );
}
