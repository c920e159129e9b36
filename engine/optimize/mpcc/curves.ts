import type { Node } from "../../symbolic/graph.ts";
import { Kind } from "../../symbolic/variables.ts";
import type { Sample, Solution } from "./fesd/solution.ts";
import type { Hybrid } from "./model/hybrid.ts";
import type { Curves } from "./report.ts";

const MOST_IN_GROUP = 4;
/** Of one step. The record of a search holds every step of one start, and is rewritten as the search goes. */
const MOST_VALUES = 15_000;
const DIGITS = 6;

interface Column {
  name: string;
  read(sample: Sample): number;
}

export function curvesOf(hybrid: Hybrid, { samples: all, motion: { x } }: Solution): Curves {
  const { graph, problem, variables, sites } = hybrid;
  const { coordinates, states, controls } = problem.model;
  const { intervals } = problem.settings;
  const horizon = x[x.length - 1];
  const rounded = (value: number): number => Number(value.toPrecision(DIGITS));
  const column = (name: string, variable: Node): Column => {
    const at = variables.indexOf(variable);
    return { name, read: ({ values }) => values[at] };
  };
  const ofKind = (kind: Kind, origins: { block?: string; name: string }[], wrap = (name: string) => name): Column[] =>
    variables
      .filter((variable) => graph.kinds(variable) === kind)
      .map((variable) => {
        const { block, name } = origins[graph.detail(variable)];
        return column(wrap(block === undefined ? name : `${block}.${name}`), variable);
      });
  const groups: Record<string, Column[]> = {
    Positions: ofKind(Kind.position, coordinates),
    Velocities: ofKind(Kind.velocity, coordinates, (name) => `der(${name})`),
    States: ofKind(Kind.state, states),
    Relays: sites.flatMap((site) => (site.kind === "relay" ? column(site.block ?? "relay", site.variable) : [])),
    Controls: controls.map(({ block }, index) => ({
      name: block,
      read: ({ interval }) => x[index * intervals + interval],
    })),
  };
  const columns = Object.entries(groups).flatMap(([group, members]) =>
    members.slice(0, MOST_IN_GROUP).map((member) => ({ group, ...member })),
  );
  const stride = Math.ceil((all.length * (columns.length + 2)) / MOST_VALUES);
  const samples = all.filter((_, index) => index % stride === 0 || index === all.length - 1);
  const frozen: Curves["frozen"] = [];
  for (const [index, { isFrozen, numerical }] of all.entries()) {
    if (isFrozen && !all[index - 1]?.isFrozen) frozen.push([rounded(numerical * horizon), 0]);
    if (isFrozen) frozen[frozen.length - 1][1] = rounded(numerical * horizon);
  }
  return {
    numerical: samples.map(({ numerical }) => rounded(numerical * horizon)),
    physical: samples.map(({ physical }) => rounded(physical * horizon)),
    frozen,
    series: columns.map(({ name, group, read }) => ({ name, group, values: samples.map(read).map(rounded) })),
  };
}
