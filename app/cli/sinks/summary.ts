import { shown } from "../../../engine/diagnostic.ts";
import type { SignalInfo } from "../../../engine/simulate/run.ts";
import { counted, plain, printSection } from "../output.ts";
import type { Sink } from "./sink.ts";

/** For people: each signal's last, least and greatest value, or with `listsRows` every row, and then the events. */
export function summarySink(title: string, listsRows: boolean): Sink {
  let signals: (SignalInfo & { last: number; least: number; greatest: number })[] = [];
  const rows: string[][] = [];
  const events = new Map<string, { block: string; kind: string; count: number; first: number; last: number }>();
  let rowCount = 0;
  return {
    start(plan) {
      signals = plan.signals.map((signal) => ({ ...signal, last: Number.NaN, least: Infinity, greatest: -Infinity }));
    },
    add({ time, values, events: added }) {
      rowCount += time.length;
      for (const [at, signal] of signals.entries()) {
        signal.last = values[at].at(-1) ?? signal.last;
        signal.least = values[at].reduce((least, value) => Math.min(least, value), signal.least);
        signal.greatest = values[at].reduce((greatest, value) => Math.max(greatest, value), signal.greatest);
      }
      if (listsRows)
        for (const [row, t] of time.entries()) rows.push([t, ...values.map((column) => column[row])].map(shown));
      for (const { t, block, kind } of added) {
        const tally = events.get(`${kind} ${block}`) ?? { block, kind, count: 0, first: t, last: t };
        events.set(`${kind} ${block}`, { ...tally, count: tally.count + 1, last: t });
      }
    },
    finish({ status, reached, statistics }) {
      if (status !== "ok" && rowCount === 0) return;
      const effort = statistics ? ` in ${counted(statistics.steps, "step")} (${statistics.seconds.toFixed(2)} s)` : "";
      console.log(plain(`${title}: ${status === "ok" ? "simulated" : "stopped after"} ${shown(reached)} s${effort}.`));
      if (listsRows)
        printSection(
          ["t (s)", ...signals.map(({ name, unit }) => (unit ? `${name} (${unit})` : name))],
          rows,
          Infinity,
        );
      else
        printSection(
          ["signal", "unit", "last", "least", "greatest"],
          signals.map(({ name, unit, last, least, greatest }) => [
            name,
            unit ?? "",
            ...[last, least, greatest].map(shown),
          ]),
        );
      printSection(
        ["block", "event", "count", "first (s)", "last (s)"],
        [...events.values()].map(({ block, kind, count, first, last }) => [
          block,
          kind,
          String(count),
          shown(first),
          shown(last),
        ]),
      );
    },
  };
}
