/** Which plots a run gets. */
import type { PlotLayout } from "../../../engine/diagram/diagram.ts";
import type { Mount } from "../../../engine/scene/scene.ts";
import type { ScopeInfo, SignalInfo } from "../../../engine/simulate/run.ts";

type Kind = PlotLayout["kind"];

export interface PlotSpec extends PlotLayout {
  key: string;
  /** The scope that asks for it. */
  scope?: string;
  isProbe?: boolean;
  /** One for each signal. Except in a phase portrait, they are all the same. */
  units: (string | undefined)[];
}

interface Recorded {
  signals: SignalInfo[];
  scopes: ScopeInfo[];
}

const MOST_SUGGESTED = 6;

/** What to show of a run without a scope: its positions, angles and forces, or else its first signals. */
export function suggestedPlots({ signals, scopes }: Recorded): PlotLayout[] {
  if (scopes.some((scope) => scope.signals.length > 0)) return [];
  const named = (pattern: RegExp, unit: string): SignalInfo[] =>
    signals.filter((signal) => signal.unit === unit && pattern.test(signal.name)).slice(0, MOST_SUGGESTED);
  const telling = [
    ...named(/^[^.]*\.([xyz]|r\[\d\])$/, "m"),
    ...named(/\.phi$/, "rad"),
    ...named(/\.gap$/, "m"),
    ...named(/\.F$/, "N"),
  ];
  const names = (telling.length > 0 ? telling : signals.slice(0, MOST_SUGGESTED)).map(({ name }) => name);
  return [{ kind: "time", signals: names }];
}

/** The recorded signals of a port: its own, the entries of its vector, or the position of its mechanical wire. */
export function signalsAt(port: string, signals: SignalInfo[], mounts: Mount[]): string[] {
  const mount = mounts.find(({ ports }) => ports.includes(port));
  const names = signals.map(({ name }) => name);
  if (!mount) return names.filter((name) => name === port || name.startsWith(`${port}[`));
  return names.filter((name) => mount.pose.slice(0, 3).includes(name));
}

/** The probe's plot, one for each scope, and the chosen ones, each split so that an axis has a single unit. */
export function arrangePlots({ signals, scopes }: Recorded, chosen: PlotLayout[], probed: string[] = []): PlotSpec[] {
  const unitOf = new Map(signals.map(({ name, unit }) => [name, unit]));
  const groups: Omit<PlotSpec, "key" | "units">[] = [
    { kind: "time", signals: probed, isProbe: true },
    ...scopes.map(({ block, signals }) => ({ kind: "time" as const, signals, scope: block })),
    ...chosen,
  ];
  const specs = groups.flatMap((group) => {
    const { kind, scope, isProbe } = group;
    const recorded = [...new Set(group.signals)].filter((name) => unitOf.has(name));
    if (kind === "phase" && recorded.length !== 2) return [];
    // Without a scope to say what belongs together, a gap stands apart: it would vanish among the positions.
    const axisOf = (name: string): string =>
      kind === "phase" ? "" : `${unitOf.get(name)} ${scope === undefined && name.endsWith(".gap")}`;
    return [...new Set(recorded.map(axisOf))].map((axis) => {
      const names = recorded.filter((name) => axisOf(name) === axis);
      const key = JSON.stringify([kind, scope, isProbe, names]);
      return { ...group, key, signals: names, units: names.map((name) => unitOf.get(name)) };
    });
  });
  return [...new Map(specs.map((spec) => [spec.key, spec])).values()];
}

export function signalsIn(plots: PlotLayout[], kind?: Kind): string[] {
  return [...new Set(plots.filter((plot) => plot.kind === (kind ?? plot.kind)).flatMap(({ signals }) => signals))];
}

/** A pair makes a phase portrait of its own. Other signals join the last plot of their kind. */
export function withSignals(plots: PlotLayout[], kind: Kind, names: string[]): PlotLayout[] {
  const rest = withoutSignals(plots, kind, names);
  const last = kind === "phase" ? -1 : rest.findLastIndex((plot) => plot.kind === kind);
  if (last < 0) return [...rest, { kind, signals: names }];
  return rest.with(last, { kind, signals: [...rest[last].signals, ...names] });
}

export function withoutSignals(plots: PlotLayout[], kind: Kind, names: string[]): PlotLayout[] {
  return plots.flatMap((plot) => {
    if (plot.kind !== kind) return [plot];
    if (kind === "phase") return names.every((name, index) => plot.signals[index] === name) ? [] : [plot];
    const signals = plot.signals.filter((name) => !names.includes(name));
    return signals.length > 0 ? [{ kind, signals }] : [];
  });
}
