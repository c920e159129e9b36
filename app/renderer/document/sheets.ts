/** The sheets of a diagram: its top, and the inside of each subsystem. */
import type { Block, Diagram, Layout, ParameterValue, Sheet, Wire } from "../../../engine/diagram/diagram.ts";
import { describe } from "./describe.ts";
import { own, withEntry, withField } from "./records.ts";

/** The names of the subsystems that lead to a sheet, from the outside in. */
export type SheetPath = readonly string[];

export type Scope = Readonly<Record<string, ParameterValue>>;

export const isSubsystem = (block?: Block): boolean => !!block && describe(block).definition?.role === "subsystem";
export const isBoundary = (block?: Block): boolean => !!block && describe(block).definition?.role === "boundary";

const insides = new WeakMap<Block, Block & Sheet>();

/** A file may leave out the blocks or the wires of a subsystem. */
export function insideOf(block: Block): Block & Sheet {
  if (block.blocks && block.wires) return block as Block & Sheet;
  const inside = insides.get(block) ?? { blocks: {}, wires: [], ...block };
  insides.set(block, inside);
  return inside;
}

/** The subsystems along the path, as far as it leads. */
export function subsystemsAlong(top: Sheet, path: SheetPath): (Block & Sheet)[] {
  const found: (Block & Sheet)[] = [];
  for (const name of path) {
    const block = own((found.at(-1) ?? top).blocks, name);
    if (!block || !isSubsystem(block)) break;
    found.push(insideOf(block));
  }
  return found;
}

export function sheetAt(top: Sheet, path: SheetPath): Sheet {
  return subsystemsAlong(top, path).at(-1) ?? top;
}

export function withSheet<S extends Sheet>(top: S, path: SheetPath, change: <T extends Sheet>(sheet: T) => T): S {
  if (path.length === 0) return change(top);
  const block = own(top.blocks, path[0]);
  if (!block) return top;
  return { ...top, blocks: withEntry<Block>(top.blocks, path[0], withSheet(insideOf(block), path.slice(1), change)) };
}

/** The parameters that the blocks of a sheet can name. One that only hands on an outer parameter has its value. */
export function scopeAt(diagram: Diagram, path: SheetPath): Scope {
  const scope = new Map<string, ParameterValue>(Object.entries(diagram.parameters ?? {}));
  for (const { params = {} } of subsystemsAlong(diagram, path)) {
    const outer = new Map(scope);
    for (const [name, value] of Object.entries(params)) {
      scope.set(name, (typeof value === "string" ? outer.get(value) : undefined) ?? value);
    }
  }
  return Object.fromEntries(scope);
}

/** The name that the engine knows a block or a signal of that sheet by. */
export function fullName(path: SheetPath, name: string): string {
  return [...path, name].join("/");
}

/** An empty part is left out, except that no plots at all is a choice. */
export function withLayout<S extends Sheet, K extends keyof Layout>(sheet: S, key: K, value: Layout[K]): S {
  const isKept = value !== undefined && (key === "plots" || Object.keys(value).length > 0);
  const layout = withField(sheet.layout ?? {}, key, isKept ? value : undefined);
  return withField(sheet, "layout", Object.keys(layout).length > 0 ? layout : undefined);
}

export function wireKey(wire: Wire): string {
  return JSON.stringify(wire);
}
