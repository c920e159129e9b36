/** Editing the sweep of a diagram. */
import { attempt, type Diagnostic } from "../../../engine/diagnostic.ts";
import type { Diagram, Sheet, SweepSetup } from "../../../engine/diagram/diagram.ts";
import { formatOutcome, isOneOf, OF_EVENTS, OF_IMPACT, parseOutcome } from "../../../engine/sweep/outcomes.ts";
import { VARIED_SETTINGS } from "../../../engine/sweep/targets.ts";
import type { Values } from "../../../engine/sweep/values.ts";
import { describe } from "../document/describe.ts";
import { own } from "../document/records.ts";

const MOST_CANDIDATES = 2000;
const FIRST_COUNT = 21;

export const KINDS: Record<Values["kind"], string> = {
  linear: "steps",
  log: "log steps",
  list: "list",
  uniform: "uniform",
  loguniform: "log-uniform",
  normal: "normal",
};

/** What `read` gives, or else why it cannot. */
export function tried<T>(read: () => T): { value?: T; fault?: string } {
  const faults: Diagnostic[] = [];
  return { value: attempt(faults, read), fault: faults[0]?.message };
}

/** What can be varied, with its present value where that is a number. */
export function candidatesOf(diagram: Diagram): Map<string, unknown> {
  const found = new Map<string, unknown>(Object.entries(diagram.parameters ?? {}));
  const visit = ({ blocks = {} }: Partial<Sheet>, prefix: string): void => {
    for (const [name, block] of Object.entries(blocks)) {
      if (found.size > MOST_CANDIDATES) return;
      const { parameters, params } = describe(block);
      for (const parameter of parameters)
        if (parameter.kind === "number") found.set(`${prefix}${name}.${parameter.name}`, params[parameter.name]);
      visit(block, `${prefix}${name}/`);
    }
  };
  visit(diagram, "");
  for (const name of VARIED_SETTINGS) found.set(`simulation.${name}`, diagram.simulation?.[name]);
  return found;
}

/** The range of its slider, or else from half its value to half as much again. */
export function firstValues({ layout }: Diagram, name: string, value: unknown): string {
  const slider = own(layout?.sliders, name);
  const around = typeof value === "number" && value !== 0 && Number.isFinite(value) ? [value / 2, 1.5 * value] : [0, 1];
  const [from, to] = slider ? [slider.min, slider.max] : around;
  return written("linear", [from, to, FIRST_COUNT].map(short));
}

export function written(kind: Values["kind"], parts: string[]): string {
  if (kind === "list") return parts.join(",");
  const [first, second, count] = parts;
  if (kind === "linear" || kind === "log") return `${first}..${second}:${count}${kind === "log" ? ":log" : ""}`;
  return `${kind}(${first},${second})`;
}

/** The fields that show these values: what each is called, and its text. */
export function partsOf(values: Values): [label: string, text: string][] {
  if (values.kind === "list") return [["values", values.list.join(", ")]];
  if (values.kind === "normal")
    return [
      ["mean", String(values.mean)],
      ["deviation", String(values.deviation)],
    ];
  const ends: [string, string][] = [
    ["from", String(values.from)],
    ["to", String(values.to)],
  ];
  return "count" in values ? [...ends, ["count", String(values.count)]] : ends;
}

/** Values of another kind over about the same range. */
export function converted(values: Values | undefined, kind: Values["kind"]): string {
  const ends = !values
    ? [0, 1]
    : values.kind === "list"
      ? values.list
      : values.kind === "normal"
        ? [values.mean - 3 * values.deviation, values.mean + 3 * values.deviation]
        : [values.from, values.to];
  let [from, to] = [ends.reduce((a, b) => Math.min(a, b)), ends.reduce((a, b) => Math.max(a, b))];
  if (from === to) to = from + (Math.abs(from) || 1);
  if (kind.startsWith("log") && from <= 0) [from, to] = to > 0 ? [to / 100, to] : [0.01, 1];
  const middle = (from + to) / 2;
  const count = values && "count" in values ? values.count : FIRST_COUNT;
  return written(
    kind,
    (kind === "list" ? [from, middle, to] : kind === "normal" ? [middle, (to - from) / 6] : [from, to, count]).map(
      short,
    ),
  );
}

function short(value: number): string {
  return String(Number(value.toPrecision(10)));
}

/** After a block is renamed. `follow` gives the new name of a signal, which also serves for `block.parameter`. */
export function withNamesFollowing(setup: SweepSetup, follow: (signal: string) => string): SweepSetup {
  const { vary, outcomes, overlay, bifurcation } = setup;
  const followBlock = (block: string): string => block && follow(`${block}.`).slice(0, -1);
  const followOutcome = (text: string): string => {
    const outcome = tried(() => parseOutcome(text)).value;
    const subject = outcome && (isOneOf(OF_EVENTS, outcome.measure) ? followBlock : follow)(outcome.subject);
    return subject && subject !== outcome.subject ? formatOutcome({ ...outcome, subject }) : text;
  };
  return {
    ...setup,
    vary: Object.fromEntries(Object.entries(vary).map(([name, values]) => [follow(name), values])),
    ...(outcomes && { outcomes: outcomes.map(followOutcome) }),
    ...(overlay && { overlay: overlay.map(follow) }),
    ...(bifurcation && {
      bifurcation: {
        of: isOneOf(OF_IMPACT, bifurcation.of) ? bifurcation.of : follow(bifurcation.of),
        ...(bifurcation.contact && { contact: followBlock(bifurcation.contact) }),
      },
    }),
  };
}
