/** The sheets of an xlsx workbook. */
import { fail } from "../../diagnostic.ts";
import { gridTable, transposedTable } from "../grid-table.ts";
import { findLayout, sampleOf } from "../layout.ts";
import type { Table } from "../table.ts";
import { type Shared, sheetRows } from "./sheet.ts";
import { elements, Tags } from "./xml.ts";
import { zipParts } from "./zip.ts";

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Nothing for a sheet without rows of numbers. */
  table(): Table | undefined;
}

const FORM = "xlsx workbook";

export function workbookSheets(bytes: Uint8Array): Sheet[] {
  const parts = zipParts(bytes);
  const read = (path = ""): string => parts.get(path)?.() ?? "";
  const path =
    relations(read("_rels/.rels"), "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const workbook = path.endsWith(".xml") ? read(path) : "";
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const related = relations(read(`${folder}_rels/${path.slice(folder.length)}.rels`), folder);
  const paths = new Map(related.map((relation) => [relation.id, relation.path]));
  const ofType = (wanted: string): string => read(related.find(({ type }) => type === wanted)?.path);
  const [is1904] = Array.from(elements(workbook, "workbookPr"), (tags) =>
    /^(1|true)$/.test(tags.attribute("date1904") ?? ""),
  );
  const shared: Shared = {
    strings: Array.from(elements(ofType("sharedStrings"), "si"), (tags) => tags.richText("si")),
    showsTime: timeStyles(ofType("styles")),
    epoch: is1904 ? 24_107 : 25_569,
  };
  const sheets = Array.from(elements(workbook, "sheet"), (tags): Sheet => {
    const [name, part] = [tags.attribute("name") ?? "", paths.get(tags.attribute("id"))];
    let made: { table?: Table } | undefined;
    const table = (): Table | undefined => {
      made ??= { table: sheetTable(name, read(part), shared) };
      return made.table;
    };
    return { name, isHidden: /hidden/i.test(tags.attribute("state") ?? ""), table };
  });
  if (sheets.length === 0) fail("This archive is not an xlsx workbook. Unpack it, or save the data as xlsx or CSV.");
  return sheets;
}

function sheetTable(sheet: string, xml: string, shared: Shared): Table | undefined {
  const rows = (): ReturnType<typeof sheetRows> => sheetRows(xml, shared);
  const layout = findLayout(sampleOf(rows()));
  return layout && { ...(transposedTable(FORM, layout) ?? gridTable(FORM, rows, layout)), sheet };
}

function relations(xml: string, folder: string): { id?: string; type?: string; path: string }[] {
  return Array.from(elements(xml, "Relationship"), (tags) => {
    const target = (tags.attribute("Target") ?? "").toLowerCase().replace(/^\.\//, "");
    const path = target.startsWith("/") ? target.slice(1) : folder + target;
    return { id: tags.attribute("Id"), type: tags.attribute("Type")?.split("/").at(-1), path };
  });
}

function timeStyles(xml: string): boolean[] {
  const custom = new Map<number, boolean>();
  const styles: boolean[] = [];
  let isInCellStyles = false;
  for (const tags = new Tags(xml); tags.next(); ) {
    if (tags.name === "cellXfs") isInCellStyles = !tags.endsElement;
    if (tags.isClosing) continue;
    const format = Number(tags.attribute("numFmtId"));
    if (tags.name === "numFmt" && !custom.has(format))
      custom.set(format, isTimeFormat(tags.attribute("formatCode") ?? ""));
    if (tags.name === "xf" && isInCellStyles) styles.push(custom.get(format) ?? isBuiltInTimeFormat(format));
  }
  return styles;
}

/** The letters in quotes, after a backslash or in brackets are a unit or a colour, as in 0.00 "mm". */
function isTimeFormat(code: string): boolean {
  return /[ydhms]/i.test(code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, ""));
}

function isBuiltInTimeFormat(id: number): boolean {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
}
