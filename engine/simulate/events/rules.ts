import type { EventRule, Origin } from "../../compile/flat-model.ts";
import { fail, shown } from "../../diagnostic.ts";
import { LIMITS } from "../../limits.ts";
import type { Kernel } from "../../symbolic/codegen.ts";
import { Kind } from "../../symbolic/variables.ts";
import type { Dynamics } from "../dynamics.ts";
import type { Flow } from "../flow.ts";
import { isDue, type Workspace } from "../workspace.ts";

interface Rule extends EventRule {
  /** Where its right sides begin among all of them. */
  first: number;
  slots: number[];
  /** Of a condition: whether it held when last looked at. */
  held: boolean;
  period: number;
  ticks: number;
}

/** New values by slot in the workspace. Those of positions and velocities are kept apart. */
export interface Update {
  values: Map<number, number>;
  motion: Map<number, number>;
}

/** The `when`, `whenever`, `every` and `sample` statements. */
export class Rules {
  /** The rule that fired last. */
  latest?: Origin;
  private readonly workspace: Workspace;
  private readonly flow: Flow;
  private readonly conditional: Rule[];
  private readonly periodic: Rule[];
  private readonly conditions: Kernel;
  private readonly rightSides: Kernel;
  private readonly results: Float64Array;

  constructor({ workspace }: Dynamics, flow: Flow) {
    const { settings } = workspace;
    const { events } = workspace.model;
    let count = 0;
    const rules = events.map((rule): Rule => {
      count += rule.assignments.length;
      const period = rule.kind === "every" || rule.kind === "sample" ? workspace.statics.value(rule.trigger) : Infinity;
      if (settings.stop / period > LIMITS.scheduledPoints) {
        fail(`A period of ${shown(period)} s means more than ${LIMITS.scheduledPoints} events. Use a longer one.`, {
          block: rule.block,
        });
      }
      const slots = rule.assignments.map(({ variable }) => workspace.slotOf(variable));
      return { ...rule, first: count - slots.length, slots, held: false, period, ticks: 0 };
    });
    this.workspace = workspace;
    this.flow = flow;
    this.conditional = rules.filter(({ period }) => period === Infinity);
    this.periodic = rules.filter(({ period }) => period < Infinity);
    this.conditions = workspace.kernel(this.conditional.map(({ trigger }) => trigger));
    this.rightSides = workspace.kernel(events.flatMap(({ assignments }) => assignments.map(({ value }) => value)));
    this.results = new Float64Array(count);
  }

  get hasConditions(): boolean {
    return this.conditional.length > 0;
  }

  nextBreakpoint(): number {
    return this.periodic.reduce((next, { ticks, period }) => Math.min(next, ticks * period), Infinity);
  }

  /** The rules whose conditions have turned true. At the start, only a `whenever` counts. */
  takeTriggered(isStart: boolean): Rule[] {
    const conditions = this.conditions.run();
    return this.conditional.filter((rule, index) => {
      const { held } = rule;
      rule.held = conditions[index] !== 0 && !Number.isNaN(conditions[index]);
      const fires = rule.held && !held && !(isStart && rule.kind === "when");
      if (fires && !rule.quiet) this.workspace.note("reset", rule);
      return fires;
    });
  }

  /** Whether `takeTriggered` would see any change. */
  haveConditionsChanged(): boolean {
    const conditions = this.conditions.run();
    return this.conditional.some(({ held }, index) => held !== (conditions[index] !== 0));
  }

  /** The periodic rules that are due, with how many periods have passed. */
  due(): readonly Rule[] {
    return this.periodic.filter((rule) => isDue(rule.ticks * rule.period, this.workspace.t));
  }

  takeDue(kind: "every" | "sample"): Rule[] {
    const due = this.due().filter((rule) => rule.kind === kind);
    for (const rule of due) rule.ticks++;
    return due;
  }

  /** Evaluates the right sides of rules that fire together, all on the present values. */
  evaluate(rules: Rule[]): Update {
    const { workspace, results } = this;
    this.flow.observeAsHeld({ needsResponse: true, read: (out) => out.set(this.rightSides.run()) }, results);
    workspace.journal?.assign(rules);
    const update: Update = { values: new Map(), motion: new Map() };
    for (const rule of rules) {
      this.latest = rule;
      rule.slots.forEach((slot, index) => {
        const isMotion =
          workspace.model.graph.kinds(rule.assignments[index].variable) & (Kind.position | Kind.velocity);
        const target = isMotion ? update.motion : update.values;
        const value = results[rule.first + index];
        if ((target.get(slot) ?? value) !== value && Number.isFinite(value)) {
          workspace.stop(
            rule,
            `${rule.name} and another event assign different values to one name at once. Join them into one.`,
          );
        }
        target.set(slot, value);
      });
    }
    return update;
  }

  /** Returns whether any value changed. */
  apply(values: ReadonlyMap<number, number>): boolean {
    const { variables } = this.workspace;
    let changed = false;
    for (const [slot, value] of values) {
      changed ||= !Object.is(variables[slot] + 0, value + 0);
      variables[slot] = value;
    }
    return changed;
  }

  /** Stops the run if one of these rules has left a value that is not finite. */
  refuseNonFinite(rules: Rule[]): void {
    for (const rule of rules) {
      if (rule.slots.every((slot) => Number.isFinite(this.workspace.variables[slot]))) continue;
      this.workspace.stop(
        rule,
        `${rule.name} assigns a value that is not finite. Check it for a division by zero or a function outside its range.`,
      );
    }
  }
}
