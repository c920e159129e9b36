import type { Constraint } from "../../compile/flat-model.ts";
import { type Diagnostic, shown, warning } from "../../diagnostic.ts";
import type { Kernel } from "../../symbolic/codegen.ts";
import type { Node } from "../../symbolic/graph.ts";
import { variablesIn } from "../../symbolic/traverse.ts";
import { Kind } from "../../symbolic/variables.ts";
import type { Dynamics } from "../dynamics.ts";

/** A change within one instant that is larger than this, relative to the value, is a jump. */
const JUMP = 1e-6;

/** Watches for geometry that jumps at an instant, which the equations of motion cannot follow truly. */
export class Jumps {
  readonly warnings: Diagnostic[] = [];
  private readonly dynamics: Dynamics;
  /** Contacts with a located point on a surface that is made of pieces. */
  private readonly pieced: Constraint[];
  /** The prescribed positions, then those contacts' gaps. */
  private readonly kernel: Kernel;
  private readonly before: Float64Array;

  constructor(dynamics: Dynamics) {
    const { workspace } = dynamics;
    const { prescribed, constraints, switches, graph } = workspace.model;
    this.dynamics = dynamics;
    const isOnPoint = (mode: Node): boolean =>
      (graph.kinds(switches[graph.detail(mode)].argument) & Kind.unknown) !== 0;
    this.pieced = constraints.filter(
      ({ kind, gap }) => kind === "contact" && variablesIn(graph, [gap], Kind.mode).some(isOnPoint),
    );
    this.kernel = workspace.kernel([
      ...prescribed.map(({ position }) => position),
      ...this.pieced.map(({ gap }) => gap),
    ]);
    this.before = this.kernel.values.slice();
  }

  arrive(): void {
    if (this.before.length > 0) this.before.set(this.evaluate());
  }

  check(): void {
    const { workspace } = this.dynamics;
    const { prescribed } = workspace.model;
    if (this.before.length === 0 || workspace.t === 0) return;
    this.evaluate().forEach((after, index) => {
      const jump = after - this.before[index];
      if (!(Math.abs(jump) > JUMP * (1 + Math.abs(after)))) return;
      if (index < prescribed.length) this.warn(prescribed[index].block, jump);
      // A body that passes well clear of the edge does not care.
      else if (Math.min(after, this.before[index]) < Math.abs(jump)) {
        const remedy = "Round it off, or build it from several contacts.";
        workspace.stop(
          this.pieced[index - prescribed.length],
          `the body meets a kink or a step in the surface. ${remedy}`,
        );
      }
    });
  }

  private evaluate(): Float64Array {
    this.dynamics.prepare();
    return this.kernel.run();
  }

  private warn(block: string | undefined, jump: number): void {
    if (this.warnings.some((earlier) => earlier.block === block)) return;
    const { t } = this.dynamics.workspace;
    const message = `At t = ${shown(t)} s, the position jumps by ${shown(jump)}. Springs follow it, but dampers and friction get no impulse from it. To include that, make the position change over a short time.`;
    this.warnings.push(warning(message, { block, time: t }));
  }
}
