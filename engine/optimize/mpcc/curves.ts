import type { Node } from "../../symbolic/graph.ts";
import { Kind } from "../../symbolic/variables.ts";
import type { Solution } from "./fesd/solution.ts";
import type { Hybrid } from "./model/hybrid.ts";
import type { Curves } from "./report.ts";

const MOST_SERIES = 8;
const MOST_SAMPLES = 1500;
const DIGITS = 6;

/** Positions come first, then states, relays, velocities and controls. */
export function curvesOf(hybrid: Hybrid, { samples: all, motion: { x } }: Solution): Curves {
  const { graph, problem, variables, sites } = hybrid;
  const { coordinates, states, controls } = problem.model;
  const { intervals } = problem.settings;
  const horizon = x[x.length - 1];
  const rounded = (value: number): number => Number(value.toPrecision(DIGITS));
  const stride = Math.ceil(all.length / MOST_SAMPLES);
  const samples = all.filter((_, index) => index % stride === 0 || index === all.length - 1);
  const column = (name: string, variable: Node): Curves["series"][number] => {
    const at = variables.indexOf(variable);
    return { name, values: samples.map(({ values }) => rounded(values[at])) };
  };
  const ofKind = (
    kind: Kind,
    origins: { block?: string; name: string }[],
    wrap = (name: string) => name,
  ): Curves["series"] =>
    variables
      .filter((variable) => graph.kinds(variable) === kind)
      .map((variable) => {
        const { block, name } = origins[graph.detail(variable)];
        return column(wrap(block === undefined ? name : `${block}.${name}`), variable);
      });
  const plant = [
    ...ofKind(Kind.position, coordinates),
    ...ofKind(Kind.state, states),
    ...sites.flatMap((site) => (site.kind === "relay" ? column(`${site.block} (relay)`, site.variable) : [])),
    ...ofKind(Kind.velocity, coordinates, (name) => `der(${name})`),
  ];
  const chosen = controls.slice(0, 2).map(({ block }, index) => ({
    name: block,
    values: samples.map(({ interval }) => rounded(x[index * intervals + interval])),
  }));
  const frozen: Curves["frozen"] = [];
  for (const [index, { isFrozen, numerical }] of all.entries()) {
    if (isFrozen && !all[index - 1]?.isFrozen) frozen.push([rounded(numerical * horizon), 0]);
    if (isFrozen) frozen[frozen.length - 1][1] = rounded(numerical * horizon);
  }
  return {
    numerical: samples.map(({ numerical }) => rounded(numerical * horizon)),
    physical: samples.map(({ physical }) => rounded(physical * horizon)),
    frozen,
    series: [...plant.slice(0, MOST_SERIES - chosen.length), ...chosen],
  };
}
