import { type ReactElement, useMemo, useState } from "react";
import type { MpccReport, StartReport } from "../../../../engine/optimize/mpcc/report.ts";
import { missOf } from "../../../protocol/homotopy.ts";
import { counted, rounded } from "../../shell/format.ts";
import { StartTable } from "./StartTable.tsx";
import { StepPicker } from "./StepPicker.tsx";
import { TwoTimes } from "./TwoTimes.tsx";
import "./homotopy.css";

/** The work of the method `time-freezing`. */
export function Homotopy({ report }: { report: MpccReport }): ReactElement {
  const { starts, shown } = report;
  const start: StartReport | undefined = starts[shown];
  return (
    <section className="homotopy" aria-label="Homotopy">
      <StartTable starts={starts} shown={shown} />
      {start && start.steps.length > 0 && <Steps key={shown} start={start} number={shown + 1} />}
    </section>
  );
}

/** Until a step is picked, the newest is. */
function Steps({ start: { steps, size }, number }: { start: StartReport; number: number }): ReactElement {
  const [picked, setPicked] = useState<number>();
  const at = Math.min(picked ?? Infinity, steps.length - 1);
  const { cost, residual, iterations, isSolved, events, curves } = steps[at];
  const miss = missOf(steps[at]);
  const all = useMemo(() => steps.flatMap((step) => step.curves ?? []), [steps]);
  return (
    <>
      <StepPicker title={`Start ${number} at σ =`} steps={steps} picked={at} onPick={setPicked} />
      <p className="homotopy-step">
        Cost <b>{rounded(cost)}</b>, complementarity residual <b>{rounded(residual, 2)}</b>, {counted(events, "event")};{" "}
        <span className={isSolved && !miss ? undefined : "is-warning"}>
          {isSolved ? "solved in" : "not solved after"} {counted(iterations, "iteration")}
          {miss && `, ${isSolved ? "but" : "and"} ${miss} of their size`}
        </span>
        .{" "}
        {size && (
          <span className="is-muted">
            The MPCC has {counted(size.unknowns, "unknown")}, {counted(size.constraints, "constraint")} and{" "}
            {counted(size.complementarities, "complementarity pair")}.
          </span>
        )}
      </p>
      {curves && <TwoTimes curves={curves} all={all} />}
    </>
  );
}
