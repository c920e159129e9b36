/** Every change to a diagram, as plain data. Applying one leaves the old diagram as it was and shares the rest. */
import type {
  Diagram,
  PlotLayout,
  SimulationSettings,
  SliderRange,
  SweepSetup,
} from "../../../engine/diagram/diagram.ts";
import { withNamesFollowing } from "../sweeps/setup.ts";
import { withContactsRenamed } from "./contact-names.ts";
import { own, unlessEmpty, withEntry, withField } from "./records.ts";
import { withParameterRenamed } from "./references.ts";
import { applySheetEdit, type SheetEdit, withEnds, withWiresKept } from "./sheet-edits.ts";
import { fullName, isBoundary, type SheetPath, sheetAt, withLayout, withSheet } from "./sheets.ts";

export { NO_PARTS, type Parts } from "./sheet-edits.ts";

/** Where `value` is optional, leaving it out goes back to the default. */
type DiagramEdit =
  | { kind: "setName"; value?: string }
  | { kind: "setParameter"; name: string; value?: number | string }
  | { kind: "renameParameter"; from: string; to: string }
  | { kind: "setSetting"; name: keyof SimulationSettings; value?: number | string }
  | { kind: "setSlider"; name: string; value?: SliderRange }
  | { kind: "setPlots"; value?: PlotLayout[] }
  | { kind: "setSweep"; value?: SweepSetup }
  | { kind: "followBlock"; from: string; to: string }
  | { kind: "replaceDiagram"; diagram: Diagram };

/** `within` is the sheet that a sheet's edit acts on. The store fills in the open one. */
export type Edit = (SheetEdit | DiagramEdit) & { within?: SheetPath };

export function applyEdit(diagram: Diagram, edit: Edit): Diagram {
  switch (edit.kind) {
    case "setName":
      return withField(diagram, "name", edit.value);
    case "setParameter": {
      const set = withField(diagram, "parameters", unlessEmpty(withEntry(diagram.parameters, edit.name, edit.value)));
      return edit.value === undefined ? applyEdit(set, { kind: "setSlider", name: edit.name }) : set;
    }
    case "renameParameter":
      return withParameterRenamed(diagram, edit.from, edit.to);
    case "setSetting":
      return withField(diagram, "simulation", unlessEmpty(withEntry(diagram.simulation, edit.name, edit.value)));
    case "setSlider":
      return withLayout(diagram, "sliders", withEntry(diagram.layout?.sliders, edit.name, edit.value));
    case "setPlots":
      return withLayout(diagram, "plots", edit.value);
    case "setSweep":
      return withLayout(diagram, "sweep", edit.value);
    case "followBlock":
      return withBlockFollowed(diagram, edit.from, edit.to);
    case "replaceDiagram":
      return edit.diagram;
    default: {
      const path = edit.within ?? [];
      const edited = withSheet(diagram, path, (sheet) => applySheetEdit(sheet, edit));
      const isPort = (name: string): boolean => path.length > 0 && isBoundary(own(sheetAt(diagram, path).blocks, name));
      return withOutsideFollowing(edited, edit, path, isPort);
    }
  }
}

/** The plots and the optimizer name blocks of any sheet, and the wires around a subsystem name the port blocks in it. */
function withOutsideFollowing(
  diagram: Diagram,
  edit: SheetEdit,
  path: SheetPath,
  isPort: (name: string) => boolean,
): Diagram {
  const outerEnd = (port: string): string => `${path.at(-1)}.${port}`;
  if (edit.kind === "remove") {
    const gone = new Set(edit.parts.blocks.filter(isPort).map(outerEnd));
    if (gone.size === 0) return diagram;
    return withSheet(diagram, path.slice(0, -1), (outer) =>
      withWiresKept(outer, (wire) => !wire.some((end) => gone.has(end))),
    );
  }
  if (edit.kind !== "renameBlock") return diagram;
  const { from, to } = edit;
  const followed = withBlockFollowed(diagram, fullName(path, from), fullName(path, to));
  if (!isPort(from)) return followed;
  const rewired = withSheet(followed, path.slice(0, -1), (outer) =>
    withEnds(outer, (end) => (end === outerEnd(from) ? outerEnd(to) : end)),
  );
  return withSignals(rewired, (signal) =>
    signal === `${path.join("/")}.${from}` ? `${path.join("/")}.${to}` : signal,
  );
}

function withSignals(diagram: Diagram, follow: (signal: string) => string): Diagram {
  const plots = diagram.layout?.plots?.map(({ kind, signals }) => ({ kind, signals: signals.map(follow) }));
  const sweep = diagram.layout?.sweep && withNamesFollowing(diagram.layout.sweep, follow);
  return withLayout(withLayout(diagram, "plots", plots), "sweep", sweep);
}

/** `from` and `to` are full names. */
function withBlockFollowed(diagram: Diagram, from: string, to: string): Diagram {
  const path = from.split("/");
  const siblings = Object.keys(sheetAt(diagram, path.slice(0, -1)).blocks);
  // Both names and signals may hold dots: `a.b.x` is a signal of the block `a.b` if there is one, and else of `a`.
  const rivals = siblings
    .map((name) => fullName(path.slice(0, -1), name))
    .filter((name) => name.startsWith(`${from}.`));
  const isOf = (signal: string, block: string): boolean =>
    signal.startsWith(block) && /[./]/.test(signal.charAt(block.length));
  const follow = (signal: string): string =>
    isOf(signal, from) && !rivals.some((rival) => rival !== to && isOf(signal, rival))
      ? to + signal.slice(from.length)
      : signal;
  // A block with one contact may stand for it.
  const blocks = withContactsRenamed(diagram.blocks, (name) =>
    name === from ? to : rivals.includes(name) ? name : follow(name),
  );
  return withSignals({ ...diagram, blocks }, follow);
}
