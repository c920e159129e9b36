/** The result of an optimization, for people. */
import { shown } from "../../engine/diagnostic.ts";
import { stageSentence } from "../../engine/optimize/mpcc/report.ts";
import type { OptimizeOutcome, Optimum } from "../../engine/optimize/result.ts";
import { printHomotopy } from "./homotopy.ts";
import { counted, plain, printSection } from "./output.ts";
import { printSequences } from "./sequences.ts";

export function printOptimum(title: string, outcome: Omit<OptimizeOutcome, "diagnostics"> & { best: Optimum }): void {
  const { status, converged, method, reason, iterations, seconds, best, initial = best } = outcome;
  const verdict =
    status === "cancelled" ? "cancelled" : !best.feasible ? "infeasible" : converged ? "converged" : "not converged";
  const effort = `${counted(iterations.at(-1)?.iteration ?? 0, "iteration")} (${seconds.toFixed(2)} s)`;
  console.log(plain(`${title}: ${verdict} after ${effort}.`));
  if (method) console.log(plain(`Method: ${method}. ${reason}`));
  if (outcome.stage) console.log(stageSentence(outcome.stage));
  const row = (name: string, read: (optimum: Optimum) => number): string[] => [
    name,
    ...[initial, best].map((optimum) => shown(read(optimum))),
  ];
  printSection(
    ["", "initial", "best"],
    [
      row("cost", ({ cost }) => cost),
      ...(best.costs.length > 1 ? best.costs : []).map(({ block }, at) =>
        row(`  ${block}`, ({ costs }) => costs[at].cost),
      ),
      row("horizon (s)", ({ horizon }) => horizon),
      ...Object.keys(best.parameters).map((name) => row(name, ({ parameters }) => parameters[name])),
    ],
  );
  printSection(
    ["constraint", "violation", "at (s)", "met"],
    best.violations.map(({ block, violation, time, allowed }) => [
      block,
      shown(violation),
      violation > 0 ? shown(time) : "",
      violation <= allowed ? "yes" : "no",
    ]),
  );
  if (outcome.mpcc) printHomotopy(outcome.mpcc);
  printSequences(outcome.sequences);
  for (const [block, { times, values }] of Object.entries(best.controls))
    printSection(
      ["from (s)", block],
      values.flatMap((value, k) => (k > 0 && value === values[k - 1] ? [] : [[shown(times[k]), shown(value)]])),
    );
}
