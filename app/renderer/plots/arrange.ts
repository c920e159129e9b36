/** Which plots a run gets. */
import type { ScopeInfo, SignalInfo } from "../../../engine/simulate/run.ts";

export interface PlotSpec {
  key: string;
  /** The scope that asks for it. Absent for signals that were picked. */
  scope?: string;
  unit?: string;
  signals: string[];
}

interface Recorded {
  signals: SignalInfo[];
  scopes: ScopeInfo[];
}

const MOST_SUGGESTED = 6;

/** What to show of a run without a scope: its positions and forces, or else its first signals. */
export function suggestedSignals({ signals, scopes }: Recorded): string[] {
  if (scopes.some((scope) => scope.signals.length > 0)) return [];
  const named = (pattern: RegExp, unit: string): SignalInfo[] =>
    signals.filter((signal) => signal.unit === unit && pattern.test(signal.name)).slice(0, MOST_SUGGESTED);
  const telling = [...named(/\.[xyz]$/, "m"), ...named(/\.gap$/, "m"), ...named(/\.F$/, "N")];
  return (telling.length > 0 ? telling : signals.slice(0, MOST_SUGGESTED)).map(({ name }) => name);
}

/** A plot for each scope and one for the picked signals, each split so that an axis has a single unit. */
export function arrangePlots({ signals, scopes }: Recorded, picked: readonly string[]): PlotSpec[] {
  const units = new Map(signals.map(({ name, unit }) => [name, unit]));
  const groups: { block?: string; signals: readonly string[] }[] = [...scopes, { signals: picked }];
  return groups.flatMap(({ block: scope, signals: wanted }) => {
    const recorded = [...new Set(wanted)].filter((name) => units.has(name));
    // Without a scope to say what belongs together, a gap stands apart: it would vanish among the positions.
    const axisOf = (name: string): string => `${units.get(name)} ${scope === undefined && name.endsWith(".gap")}`;
    return [...new Set(recorded.map(axisOf))].map((axis) => {
      const names = recorded.filter((name) => axisOf(name) === axis);
      return { key: JSON.stringify([scope, names]), scope, unit: units.get(names[0]), signals: names };
    });
  });
}
