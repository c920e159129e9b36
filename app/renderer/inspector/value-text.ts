/** Between the text of a field and the value that a diagram stores. */
import type { ParameterDefinition, Range } from "../../../engine/block.ts";
import type { ParameterValue } from "../../../engine/diagram/diagram.ts";
import { isNone } from "../../../engine/parameter-shape.ts";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?\d[\d.]*(,\d[\d.]*)+(e[+-]?\d+)?$/i;

export function textOfValue(value: ParameterValue | undefined): string {
  if (value === undefined) return "";
  if (Array.isArray(value)) return `[${value.map(textOfValue).join(", ")}]`;
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Empty for a parameter that must be given. */
export function textOfDefault(parameter: ParameterDefinition): string {
  return hasNoneAsDefault(parameter) ? "none" : textOfValue(parameter.default);
}

export function hasNoneAsDefault(parameter: ParameterDefinition): boolean {
  return parameter.default !== undefined && isNone(parameter, parameter.default);
}

/** Stricter than `Number`, which also takes "", "0x10" and "Infinity". */
export function plainNumber(text: string): number | undefined {
  const trimmed = text.trim().replace(/^−/, "-");
  return DECIMAL.test(trimmed) && Number.isFinite(Number(trimmed)) ? Number(trimmed) : undefined;
}

/** `1,500` is one and a half in Berlin and fifteen hundred in Boston, so a comma is explained and never guessed at. */
export function commaFault(text: string): string | undefined {
  const trimmed = text.trim();
  if (!WITH_COMMA.test(trimmed)) return undefined;
  const decimal = plainNumber(trimmed.replaceAll(".", "").replace(",", "."));
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(trimmed)
    ? plainNumber(trimmed.replaceAll(",", ""))
    : undefined;
  const readings = [decimal, grouped].filter((reading) => reading !== undefined);
  const advice = readings.length > 0 ? `Write ${readings.join(" or ")}.` : "A list needs brackets: [1, 2, 3].";
  return `A number takes a decimal point and no commas. ${advice}`;
}

/** A number where the text is one. Anything else is kept as typed, for the compiler to read or to refuse. */
export function numberOrExpression(text: string): number | string {
  return plainNumber(text) ?? text.trim();
}

/** Nothing for an empty field, which goes back to the default. */
export function valueOfText({ kind }: ParameterDefinition, text: string): ParameterValue | undefined {
  if (text.trim() === "") return undefined;
  if (kind === "text" || kind === "choice" || kind === "file") return text.trim();
  if (kind === "column") return /^[1-9]\d*$/.test(text.trim()) ? Number(text) : text.trim();
  if (kind === "vector" || kind === "matrix") return numericList(text) ?? numberOrExpression(text);
  return numberOrExpression(text);
}

function numericList(text: string): ParameterValue[] | undefined {
  const isRow = (row: unknown): boolean => Array.isArray(row) && row.length > 0 && row.every(Number.isFinite);
  try {
    const parsed: unknown = JSON.parse(text);
    const isMatrix = Array.isArray(parsed) && parsed.length > 0 && parsed.every(isRow);
    return isRow(parsed) || isMatrix ? (parsed as ParameterValue[]) : undefined;
  } catch {
    return undefined;
  }
}

export function rangeText({ min, max, above }: Range): string | undefined {
  if (min !== undefined && max !== undefined) return `in [${min}, ${max}]`;
  const bounds = [
    above !== undefined && `> ${above}`,
    min !== undefined && `≥ ${min}`,
    max !== undefined && `≤ ${max}`,
  ];
  return bounds.filter(Boolean).join(", ") || undefined;
}
