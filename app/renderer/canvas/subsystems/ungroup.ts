/** Puts the blocks of a subsystem on the sheet around it, joined as its ports joined them. */
import { type Sheet, splitEnd, type Wire } from "../../../../engine/diagram/diagram.ts";
import { describe } from "../../document/describe.ts";
import { type Edit, NO_PARTS, type Parts } from "../../document/edits.ts";
import { fragmentOf, merged, shifted } from "../../document/fragment.ts";
import { own } from "../../document/records.ts";
import { withParametersInlined } from "../../document/references.ts";
import { applySheetEdit } from "../../document/sheet-edits.ts";
import { fullName, insideOf, isBoundary, type SheetPath, wireKey } from "../../document/sheets.ts";
import { bodiesOf, extentOf } from "../extent.ts";
import { centreOf, gridShift } from "../geometry.ts";

export function ungroup(
  sheet: Sheet,
  path: SheetPath,
  name: string,
): { parts: Parts; edits: Edit[] } | { fault: string } {
  const subsystem = sheet.blocks[name];
  const clashes: string[] = [];
  const inside = insideOf(withParametersInlined(subsystem, Object.keys(subsystem.params ?? {}), clashes));
  if (clashes.length > 0) {
    return { fault: `A parameter of ${name} uses a name that means something else in "${clashes[0]}". Rename one.` };
  }
  const isPort = (block: string): boolean => isBoundary(own(inside.blocks, block));
  const members = Object.keys(inside.blocks).filter((block) => !isPort(block));
  const fragment = fragmentOf(inside, { blocks: members, notes: [...(inside.layout?.notes ?? []).keys()] });
  const extent = extentOf(fragment);
  const shift = gridShift(centreOf(extent), centreOf(bodiesOf(sheet).get(name) ?? extent));
  const rest = applySheetEdit(sheet, { kind: "remove", parts: { ...NO_PARTS, blocks: [name] } });
  const { sheet: opened, names, parts } = merged(rest, shifted(fragment, shift.x, shift.y));

  // No block's name holds a slash, so these stand for the two faces of a port without being mistaken for an end.
  const face = (side: "inner" | "outer", port: string): string => `/${side}/${port}`;
  const outerEnd = (end: string): string => {
    const { block, port } = splitEnd(end);
    return block === name && isPort(port) ? face("outer", port) : end;
  };
  const innerEnd = (end: string): string => {
    const { block } = splitEnd(end);
    return isPort(block) ? face("inner", block) : (names.get(block) ?? block) + end.slice(block.length);
  };
  let wires = [
    ...sheet.wires.filter((wire) => wire.some((end) => splitEnd(end).block === name)).map((wire) => wire.map(outerEnd)),
    ...inside.wires
      .filter((wire) => !wire.every((end) => names.has(splitEnd(end).block)))
      .map((wire) => wire.map(innerEnd)),
  ] as Wire[];
  for (const { name: port, kind } of describe(subsystem).ports) {
    const faces = [face("inner", port), face("outer", port)];
    const [inner, outer] = faces.map((end) =>
      wires.flatMap((wire) => (wire.includes(end) ? wire.filter((other) => !faces.includes(other)) : [])),
    );
    const [hub, ...spokes] = [...inner, ...outer];
    const [sources, inputs] = kind === "input" ? [outer, inner] : [inner, outer];
    const joined: Wire[] =
      kind === "mechanical"
        ? spokes.map((end) => [hub, end])
        : sources.flatMap((source) => inputs.map((input): Wire => [source, input]));
    wires = [...wires.filter((wire) => !wire.some((end) => faces.includes(end))), ...joined];
  }
  const distinct = new Map(wires.filter(([first, second]) => first !== second).map((wire) => [wireKey(wire), wire]));
  const order = Object.keys(sheet.blocks).flatMap((other) => (other === name ? parts.blocks : [other]));
  const blocks = Object.fromEntries(order.map((other) => [other, opened.blocks[other]]));
  const follow = ([from, to]: [string, string]): Edit => ({
    kind: "followBlock",
    from: fullName([...path, name], from),
    to: fullName(path, to),
  });
  const ungrouped: Edit = {
    kind: "setSheet",
    sheet: { ...opened, blocks, wires: [...opened.wires, ...distinct.values()] },
  };
  // A block that takes the subsystem's own name goes last, or what it holds would be taken for the other blocks.
  const moves = [...names].sort(([, first], [, second]) => Number(first === name) - Number(second === name));
  return { parts, edits: [...moves.map(follow), ungrouped] };
}
