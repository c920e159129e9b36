/** The work of the method `time-freezing`, in brief. */
import { shown } from "../../engine/diagnostic.ts";
import { type MpccReport, RELAXATIONS, type StartReport } from "../../engine/optimize/mpcc/report.ts";
import { flawOf, missOf } from "../protocol/homotopy.ts";
import { counted, printSection } from "./output.ts";

const brief = (value: number): string => value.toExponential(1);

export function printHomotopy({ starts, shown: best, orders }: MpccReport): void {
  printSection(
    ["start", "formulation", "relaxation", "steps", "sigma", "cost", "residual", "polished"],
    starts.map(({ formulation, relaxation, steps, polished }, id) => {
      const last = steps.at(-1);
      return [
        `${id + 1}${id === best && polished !== undefined ? " (best)" : ""}`,
        formulation,
        RELAXATIONS.get(relaxation) ?? relaxation,
        `${steps.length}${flawOf(last)}`,
        ...(last ? [brief(last.sigma), shown(last.cost), brief(last.residual)] : ["", "", ""]),
        polished === undefined ? "" : shown(polished),
      ];
    }),
  );
  const size = starts[best]?.size;
  if (!size) return;
  const pairs = counted(size.complementarities, "complementarity pair");
  console.log(
    `The MPCC of start ${best + 1} has ${size.unknowns} unknowns, ${size.constraints} constraints and ${pairs}. ` +
      `Orders of events polished: ${orders}.`,
  );
}

/** Where the newest start that has taken a step stands. */
export function homotopyProgress({ starts }: MpccReport): string | undefined {
  const id = starts.findLastIndex(({ steps }) => steps.length > 0);
  const last = starts[id]?.steps.at(-1);
  if (!last) return undefined;
  const miss = missOf(last);
  return `start ${id + 1}, sigma ${brief(last.sigma)}, residual ${brief(last.residual)}${miss ? `, ${miss}` : ""}`;
}

export function withoutCurves(report: MpccReport): MpccReport {
  const lean = (start: StartReport): StartReport => ({
    ...start,
    steps: start.steps.map(({ curves, ...step }) => step),
  });
  return { ...report, starts: report.starts.map(lean) };
}
