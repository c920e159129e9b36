import type { Library } from "../block.ts";
import { describeBlock } from "../describe.ts";
import { attempt } from "../diagnostic.ts";
import type { Diagram, Sheet } from "../diagram/diagram.ts";
import { readBlockFile } from "./block-reader.ts";

/** The files that some block asks for and can read. Naming a file is not enough to have it copied anywhere. */
export function filesInUse(diagram: Diagram, library: Library): Set<string> {
  const used = new Set<string>();
  function visit({ blocks = {} }: Partial<Sheet>): void {
    for (const block of Object.values(blocks)) {
      visit(block);
      const name = block.params?.file;
      const file = typeof name === "string" && !used.has(name) ? diagram.files?.get(name) : undefined;
      if (!file || "fault" in file) continue;
      const { parameters, params, equations } = describeBlock(block, library);
      const parameter = parameters.find((known) => known.kind === "file");
      const isAsked = parameter?.gives.some((given) => equations.includes(`${given}(`));
      if (parameter && isAsked && attempt([], () => readBlockFile(parameter, String(name), file, params)))
        used.add(String(name));
    }
  }
  visit(diagram);
  return used;
}
