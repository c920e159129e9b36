/** Checks that a value has the form of a diagram. What its blocks and wires mean is for the compiler to judge. */
import { DiagnosticError } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { withoutFiles } from "./data-files.ts";
import type { Diagram } from "./diagram.ts";
import { type Fault, faultAt, isRecord, type JsonPath, MOST_FAULTS, quoted, shapeFaults } from "./faults.ts";
import { blockShape, diagramShape } from "./shapes.ts";

export const TOO_DEEP = `Lists and objects are nested more than ${LIMITS.jsonDepth} deep, which is the limit.`;
export const TOO_LONG = `A list or an object has more than ${LIMITS.arrayEntries} entries, which is the limit.`;
export const TOO_MANY_VALUES = `The diagram holds more than ${LIMITS.jsonValues} values, which is the limit. Move long tables to data files.`;

export function validateDiagram(value: unknown): Diagram {
  // No text can hold a Map, so only a diagram that was given its files in memory gets past with them.
  const faults = findFaults(
    isRecord(value) && value.files instanceof Map ? withoutFiles(value as unknown as Diagram) : value,
  );
  if (faults.length > 0) throw new DiagnosticError(faults.map((fault) => fault.diagnostic));
  return completed(value);
}

/** For a value without faults: fills in the parts that a file may leave out. */
export function completed(value: unknown): Diagram {
  const diagram = value as Partial<Diagram>;
  return { ...diagram, saltus: 1, blocks: diagram.blocks ?? {}, wires: diagram.wires ?? [] };
}

export function findFaults(value: unknown): Fault[] {
  const fatal = versionFault(value) ?? dataFault(value, { path: [], around: [], values: 0 });
  if (fatal) return [fatal];
  const survey: Survey = { faults: shapeFaults(diagramShape, value, []), blocks: 0, wires: 0, texts: new Set() };
  if (isRecord(value)) {
    checkNames(value.parameters, ["parameters"], survey);
    gatherTexts(value.parameters, survey.texts);
    checkSheet(value, [], survey);
  }
  if ([...survey.texts].reduce((total, { length }) => total + length, 0) > LIMITS.parameterCharacters) {
    const message = `The equations and expressions have more than ${LIMITS.parameterCharacters} characters, which is the limit.`;
    survey.faults.push(faultAt([], message));
  }
  return survey.faults.slice(0, MOST_FAULTS);
}

/** Why `name` cannot name a block or a parameter, if it cannot. */
export function nameComplaint(name: string): string | undefined {
  if (name.trim() === "") return "A name cannot be empty.";
  if (name.length > LIMITS.nameLength) return `The name ${quoted(name)} is over ${LIMITS.nameLength} characters long.`;
  if (name === "__proto__") return '"__proto__" cannot be used as a name. Choose another.';
  if (name.includes("/")) return `The name ${quoted(name)} holds "/", which separates subsystems. Choose another.`;
  if (/\p{Cc}/u.test(name)) return `The name ${quoted(name)} holds a control character. Choose another.`;
  return undefined;
}

function versionFault(value: unknown): Fault | undefined {
  if (!isRecord(value) || value.saltus === undefined)
    return faultAt([], 'This is not a Saltus diagram, which is an object that holds "saltus": 1.');
  if (typeof value.saltus !== "number" || value.saltus <= 1) return undefined;
  const message = `This diagram has format version ${value.saltus}, from a newer Saltus. Update Saltus to open it.`;
  return faultAt(["saltus"], message);
}

interface Walk {
  path: JsonPath;
  /** The lists and objects along the path. */
  around: unknown[];
  values: number;
}

/** Finds what would not survive being written as JSON and read again. Bounds the depth and size for all later passes. */
function dataFault(value: unknown, walk: Walk): Fault | undefined {
  const { path, around } = walk;
  if (++walk.values > LIMITS.jsonValues) return faultAt([], TOO_MANY_VALUES);
  if (typeof value === "number") return Number.isFinite(value) ? undefined : faultAt(path, "A number must be finite.");
  if (value === null || typeof value === "string" || typeof value === "boolean") return undefined;
  if (around.includes(value)) return faultAt(path, "It contains itself, and so has no end. Put a copy in its place.");
  if (path.length >= LIMITS.jsonDepth) return faultAt(path, TOO_DEEP);
  const isList = Array.isArray(value);
  if (!isList && Object.prototype.toString.call(value) !== "[object Object]")
    return faultAt(path, "Only numbers, text, lists and objects can be stored in a diagram.");
  const keys = isList ? undefined : Object.keys(value as object);
  if ((keys ?? (value as unknown[])).length > LIMITS.arrayEntries) return faultAt(path, TOO_LONG);
  around.push(value);
  for (const key of keys ?? (value as unknown[]).keys()) {
    const entry = (value as Record<string, unknown>)[key];
    if (entry === undefined && !isList) continue;
    path.push(key);
    const fault = key === "__proto__" ? faultAt(path, String(nameComplaint(key))) : dataFault(entry, walk);
    if (fault) return fault;
    path.pop();
  }
  around.pop();
  return undefined;
}

interface Survey {
  faults: Fault[];
  blocks: number;
  wires: number;
  /** What would be parsed. Blocks that share a text share that work too. */
  texts: Set<string>;
}

function gatherTexts(value: unknown, texts: Set<string>): void {
  if (typeof value === "string") texts.add(value);
  else if (typeof value === "object" && value !== null)
    for (const entry of Object.values(value)) gatherTexts(entry, texts);
}

function checkNames(entries: unknown, path: JsonPath, { faults }: Survey): void {
  for (const name of isRecord(entries) ? Object.keys(entries) : []) {
    const complaint = nameComplaint(name);
    if (complaint && faults.length < MOST_FAULTS) faults.push(faultAt([...path, name], complaint));
  }
}

function checkSheet(sheet: Record<string, unknown>, path: JsonPath, survey: Survey): void {
  const blocks = isRecord(sheet.blocks) ? Object.entries(sheet.blocks) : [];
  survey.blocks += blocks.length;
  survey.wires += Array.isArray(sheet.wires) ? sheet.wires.length : 0;
  for (const part of ["blocks", "wires"] as const)
    if (survey[part] > LIMITS[part])
      survey.faults.push(faultAt([part], `The diagram has more than ${LIMITS[part]} ${part}, which is the limit.`));
  if (blocks.length > 0 && path.length / 2 > LIMITS.subsystemDepth) {
    const message = `Subsystems are nested more than ${LIMITS.subsystemDepth} deep, which is the limit.`;
    survey.faults.push(faultAt(path, message));
    return;
  }
  checkNames(sheet.blocks, [...path, "blocks"], survey);
  for (const [name, block] of blocks) {
    if (survey.faults.length >= MOST_FAULTS || survey.blocks > LIMITS.blocks || survey.wires > LIMITS.wires) return;
    const blockPath = [...path, "blocks", name];
    survey.faults.push(...shapeFaults(blockShape, block, blockPath));
    if (!isRecord(block)) continue;
    gatherTexts(block.params, survey.texts);
    checkSheet(block, blockPath, survey);
  }
}
