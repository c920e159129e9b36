/** The result of a fit, for people. */
import { shown } from "../../engine/diagnostic.ts";
import type { EstimateOutcome, Fit } from "../../engine/estimate/result.ts";
import { counted, plain, printSection } from "./output.ts";

/** A wider matrix would not fit a terminal. */
const MOST_CORRELATED = 12;

const brief = (value: number): string => shown(Number(value.toPrecision(3)));

export function printFit(title: string, outcome: Pick<EstimateOutcome, "status" | "seconds"> & { fit: Fit }): void {
  const { status, fit, seconds } = outcome;
  const { method, loss, noise, parameters, correlation = [], comparisons, failures } = fit;
  const verdict = status === "cancelled" ? "cancelled" : fit.converged ? "converged" : "not converged";
  const effort = `${counted(fit.evaluations, "evaluation")}${failures > 0 ? `, of which ${failures} failed` : ""}`;
  console.log(plain(`${title}: ${verdict} after ${effort} (${seconds.toFixed(2)} s).`));
  console.log(
    `Method: ${method}${noise === undefined ? "" : `, with the loss ${loss} for a noise of ${brief(noise)}`}.`,
  );
  console.log(`Residual: ${shown(fit.residual)} over ${counted(fit.rows, "row")}, from ${shown(fit.initialResidual)}.`);
  printSection(
    ["unknown", "start", "value", "stdev", "95% interval", ""],
    Object.entries(parameters).map(([name, { start, value, stdev, interval, bound }]) => [
      name,
      shown(start),
      shown(value),
      stdev === null ? "-" : brief(stdev),
      interval?.map(shown).join(" to ") ?? "-",
      bound ? `on its ${bound}` : "",
    ]),
  );
  const names = Object.keys(parameters);
  if (names.length > 1 && names.length <= MOST_CORRELATED) {
    printSection(
      ["correlation", ...names.map((name) => ` ${name}`)],
      correlation.map((row, at) => [names[at], ...row.map((value) => (value?.toFixed(3) ?? "-").padStart(6))]),
    );
  }
  const hasExperiments = comparisons.some(({ experiment }) => experiment !== "");
  printSection(
    ["measurement", "rows", "rms difference", hasExperiments ? "experiment" : ""],
    comparisons.map(({ block, rows, rms, unit = "", experiment }) => [
      block,
      String(rows),
      `${brief(rms)} ${unit}`,
      experiment,
    ]),
  );
}
