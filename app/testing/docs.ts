import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../service/paths.ts";

/** The first code block in that language on a page of the docs, so that what is tested is what is printed. */
export function codeInDocs(page: string, language: string): string {
  const text = readFileSync(join(PACKAGE_ROOT, "docs", page), "utf8");
  const code = new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, "ms").exec(text)?.[1];
  if (code === undefined) throw new Error(`docs/${page} has no ${language} code.`);
  return code;
}
