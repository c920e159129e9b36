/** The files that a diagram's blocks name, and their content while it travels with the diagram in memory. */
import type { DataFile, Diagram, Sheet } from "./diagram.ts";

/** Every block calls its file this, so that the files of a diagram can be found without the library. */
export const FILE_PARAMETER = "file";

/** Each name as it is written, once. */
export function namedFiles({ blocks = {} }: Partial<Sheet>): string[] {
  const names = Object.values(blocks).flatMap((block) => {
    if (block.blocks) return namedFiles(block);
    const name = block.params?.[FILE_PARAMETER];
    return typeof name === "string" && name !== "" ? [name] : [];
  });
  return [...new Set(names)];
}

/** The diagram with all that the compiler needs. One that names no file is returned without the key. */
export function withFiles(diagram: Diagram, find: (name: string) => DataFile, more: string[] = []): Diagram {
  const names = [...new Set([...namedFiles(diagram), ...more])];
  const bare = withoutFiles(diagram);
  return names.length === 0 ? bare : { ...bare, files: new Map(names.map((name) => [name, find(name)])) };
}

export function withoutFiles(diagram: Diagram): Diagram {
  if (!diagram.files) return diagram;
  const { files, ...bare } = diagram;
  return bare;
}

/** A short text that changes whenever the content of a file does, for the key of a cache. */
export function filesKey({ files = new Map() }: Diagram): string {
  return JSON.stringify([...files].map(([name, file]) => [name, "digest" in file ? file.digest : file.fault]));
}

export function withFilesRenamed<Part extends Partial<Sheet>>(sheet: Part, names: ReadonlyMap<string, string>): Part {
  if (names.size === 0 || !sheet.blocks) return sheet;
  const blocks = Object.entries(sheet.blocks).map(([id, block]) => {
    const name = block.params?.[FILE_PARAMETER];
    const renamed = typeof name === "string" && !block.blocks ? names.get(name) : undefined;
    return [
      id,
      renamed ? { ...block, params: { ...block.params, [FILE_PARAMETER]: renamed } } : withFilesRenamed(block, names),
    ];
  });
  return { ...sheet, blocks: Object.fromEntries(blocks) };
}
