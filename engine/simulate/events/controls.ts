import { fail } from "../../diagnostic.ts";
import { suggestion } from "../../suggest.ts";
import type { Schedule } from "../run.ts";
import { isDue, type Workspace } from "../workspace.ts";

/** Sets each control block to its next value when the time for it comes. */
export class Controls {
  readonly schedules: Schedule[];
  /** For each control, the index of its next value. */
  private readonly next: number[];
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    const { model, statics, inputs } = workspace;
    const given = new Map(Object.entries(inputs.controls ?? {}));
    const blocks = model.controls.map(({ block }) => block);
    for (const name of given.keys())
      if (!blocks.includes(name)) fail(`There is no control "${name}".${suggestion(name, blocks)}`);
    this.workspace = workspace;
    this.next = model.controls.map(() => 0);
    this.schedules = model.controls.map(({ block, ...nodes }) => {
      const numbers = (name: "times" | "values"): number[] => nodes[name].map((node) => statics.value(node));
      const { times, values } = given.get(block) ?? { times: numbers("times"), values: numbers("values") };
      if (times.length !== values.length && times.length !== values.length + 1) {
        fail(
          `There are ${times.length} "times" for ${values.length} "values". Give the time at which each value starts.`,
          { block },
        );
      }
      if (times.some((time, k) => time < times[k - 1])) fail('The "times" must not fall. Sort them.', { block });
      return { times, values };
    });
  }

  nextBreakpoint(): number {
    return this.schedules.reduce((first, _, index) => Math.min(first, this.nextTime(index)), Infinity);
  }

  applyDue(): void {
    const { workspace, next } = this;
    for (const [index, { values }] of this.schedules.entries()) {
      for (; isDue(this.nextTime(index), workspace.t); next[index]++) {
        workspace.journal?.control(index, next[index]);
        workspace.variables[workspace.slotOf(workspace.model.controls[index].variable)] = values[next[index]];
      }
    }
  }

  private nextTime(index: number): number {
    const { times, values } = this.schedules[index];
    return this.next[index] < values.length ? times[this.next[index]] : Infinity;
  }
}
