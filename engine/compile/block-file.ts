/** What a block's equations get from its file. */
import type { Curve, FileContent, FileParameter, Surface } from "../block.ts";
import { readBlockFile } from "../data/block-reader.ts";
import { DiagnosticError, fail, warning } from "../diagnostic.ts";
import type { Diagram } from "../diagram/diagram.ts";
import { shapeFault } from "../parameter-shape.ts";
import type { Node } from "../symbolic/graph.ts";
import type { ModelBuilder } from "./builder.ts";
import { onCurve, onSurface } from "./data-tables.ts";
import type { FlatBlock } from "./flatten.ts";
import type { Lazy } from "./lazy.ts";

export class BlockFile {
  readonly gives: readonly string[];
  private readonly builder: ModelBuilder;
  private readonly block: FlatBlock;
  private readonly read: () => FileContent;
  private content?: Lazy<FileContent>;

  constructor(builder: ModelBuilder, block: FlatBlock, parameter: FileParameter, files: Diagram["files"]) {
    this.builder = builder;
    this.block = block;
    this.gives = parameter.gives;
    this.read = () => {
      const { parameters, params } = block.description;
      // A parameter that is missing or has the wrong form reports itself.
      if (parameters.some((known) => params[known.name] === undefined || shapeFault(known, params[known.name])))
        throw new DiagnosticError([]);
      const name = String(params[parameter.name]);
      if (name === "")
        fail("The block has no file yet. Choose one, or drop one on the canvas.", { parameter: undefined });
      const file = files?.get(name) ?? { fault: `The content of "${name}" was not loaded with the diagram.` };
      if ("fault" in file) fail(file.fault);
      const { content, warnings } = readBlockFile(parameter, name, file, params);
      for (const message of warnings) builder.diagnostics.push(warning(message, { block: block.path }));
      return content;
    };
  }

  /** The file is read only when the equations first ask for something in it. */
  item(name: string): number | Curve | Surface {
    this.content ??= this.builder.lazy({ block: this.block.path, parameter: "file" }, "file", this.read);
    return this.content.get()[name] ?? fail(`The file gives no "${name}".`);
  }

  valueAt(name: string, places: Node[]): Node {
    const item = this.item(name);
    if (typeof item === "number") return this.builder.graph.constant(item);
    const [u, v] = places;
    return "z" in item ? onSurface(this.builder, item, u, v) : onCurve(this.builder, item, u);
  }
}
