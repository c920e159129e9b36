/** Writes lines that hold nodes. What is long or used twice gets a name, so the text grows as the graph does. */
import type { Model } from "../compile/flat-model.ts";
import type { Node } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { Binds, type Notation, notationOf } from "./notation.ts";
import { bracketed, joined, productOf, type Sum, sumOf } from "./terms.ts";
import type { VariableNames } from "./variable-names.ts";

export type Line = Notation["parts"];

const LONGEST_INLINE = 70;
/** Repeating a text this short is easier to read than looking up its name. */
const LONGEST_REPEATED = 24;

export class Formulas {
  /** `name = text` for each value that has been given a name, each after those that it uses. */
  readonly definitions: string[] = [];
  private readonly model: Model;
  private readonly written = new Map<Node, Sum>();

  constructor(model: Model, names: VariableNames, signals: ReadonlyMap<Node, string>, lines: readonly Line[]) {
    this.model = model;
    const uses = new Uint32Array(model.graph.size);
    const isOperand = new Uint8Array(model.graph.size);
    for (const node of lines.flatMap((line) => this.nodesIn(line))) uses[node]++;
    // Operands precede their users, so one sweep down counts the uses and one sweep up writes the texts.
    for (let node = uses.length - 1; node >= 0; node--) {
      if (uses[node] === 0) continue;
      for (const operand of this.nodesIn(notationOf(model, names, node).parts)) {
        uses[operand]++;
        isOperand[operand] = 1;
      }
    }
    let unnamed = 0;
    for (let node = 0; node < uses.length; node++) {
      if (uses[node] === 0) continue;
      const notation = notationOf(model, names, node);
      const written = this.compose(notation);
      const isTooLong = joined(written).text.length > (uses[node] > 1 ? LONGEST_REPEATED : LONGEST_INLINE);
      const mayBeNamed = this.nodesIn(notation.parts).length > 0 && (isOperand[node] || uses[node] > 1);
      if (!mayBeNamed || !(isTooLong || signals.has(node))) {
        this.written.set(node, written);
        continue;
      }
      const name = signals.get(node) ?? `_${++unnamed}`;
      this.definitions.push(`${name} = ${joined(written).text}`);
      this.written.set(node, [{ factor: 1, text: name, binds: Binds.atom }]);
    }
  }

  write(line: Line): string {
    return line.reduce((before: string, part) => {
      if (!Array.isArray(part)) return before + part;
      const text = bracketed(joined(this.written.get(this.bare(part[0])) as Sum), part[1]);
      const subtracts = text.startsWith("-") && before.endsWith(" + ");
      return subtracts ? `${before.slice(0, -2)}- ${text.slice(1)}` : before + text;
    }, "");
  }

  private compose({ parts, binds, factor }: Notation): Sum {
    const operands = this.nodesIn(parts).map((node) => this.written.get(node) as Sum);
    if (binds === Binds.sum) return sumOf(operands[0], productOf(parts[1] === " + " ? 1 : -1, [operands[1]]));
    return factor === undefined ? [{ factor: 1, text: this.write(parts), binds }] : productOf(factor, operands);
  }

  private nodesIn(line: Line): Node[] {
    return line.flatMap((part) => (Array.isArray(part) ? this.bare(part[0]) : []));
  }

  /** Passing over a signal wire changes no value. */
  private bare(node: Node): Node {
    const { graph } = this.model;
    return graph.op(node) === Op.signal ? graph.operand(node, 0) : node;
  }
}
