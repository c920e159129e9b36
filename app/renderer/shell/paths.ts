/** Paths of the machine that the engine process runs on, which may be Windows. */
export function splitPath(path: string): { folder?: string; name: string } {
  const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
  return { folder: cut > 0 ? path.slice(0, cut) : undefined, name: path.slice(cut) };
}

export function resolvePath(folder: string, typed: string): string {
  if (/^([\\/]|[a-z]:[\\/])/i.test(typed)) return typed;
  const separator = folder.startsWith("/") ? "/" : "\\";
  return folder.endsWith(separator) ? folder + typed : folder + separator + typed;
}

/** With its dot. */
export function extensionOf(path: string): string {
  return /\.[^.\\/]*$/.exec(path)?.[0].toLowerCase() ?? "";
}

/** Adds the first of the extensions, unless the path has one of them. */
export function withExtension(path: string, extensions: string[]): string {
  return extensions.includes(extensionOf(path)) ? path : path + extensions[0];
}

/** A name for a copy, beside the file. */
export function copyOf(path: string): string {
  return path.replace(/(\.saltus)?(\.json)?$/i, " copy$&");
}

export function asFileName(text: string): string {
  return text.replace(/[\\/:*?"<>|\p{Cc}]/gu, "-");
}
