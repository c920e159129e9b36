/** Names under which a data file may be written. A project from a stranger must not put a script or a setting anywhere. */
import { basename, extname } from "node:path";

const DATA_EXTENSION = /\.(csv|tsv|tab|txt|dat|asc|prn|log|lvm|xlsx|xlsm|mat|crg)$/i;
const PLAIN_PART = /^(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[^.\s<>:"|?*\\\p{Cc}][^<>:"|?*\\\p{Cc}]{0,150}$/iu;

/** Inside the diagram's folder on every system, and not hidden. */
function isPlainName(name: string): boolean {
  return DATA_EXTENSION.test(name) && name.split("/").every((part) => PLAIN_PART.test(part));
}

/** The wanted name if it is plain and free, and else one like it. */
export function freeName(wanted: string, isFree: (name: string) => boolean): string {
  if (isPlainName(wanted) && isFree(wanted)) return wanted;
  const base = basename(wanted.replaceAll("\\", "/"));
  const extension = DATA_EXTENSION.test(base) ? extname(base) : ".dat";
  const stem =
    basename(base, extname(base))
      .replace(/[^\p{L}\p{N} ()_-]/gu, "_")
      .trim()
      .slice(0, 100) || "data";
  for (let count = 1; ; count++) {
    const name = `${stem}${count > 1 ? `-${count}` : ""}${extension}`;
    if (isPlainName(name) && isFree(name)) return name;
  }
}
