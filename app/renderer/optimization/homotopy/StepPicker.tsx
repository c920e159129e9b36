import type { ReactElement } from "react";
import type { StepReport } from "../../../../engine/optimize/mpcc/report.ts";
import { rounded } from "../../shell/format.ts";

interface Props {
  title: string;
  steps: StepReport[];
  picked: number;
  onPick(step: number): void;
}

export function StepPicker({ title, steps, picked, onPick }: Props): ReactElement {
  return (
    <div className="step-picker" role="radiogroup" aria-label="Step of the homotopy">
      <b>{title}</b>
      {[...steps.entries()].map(([step, { sigma }]) => (
        <label key={step}>
          <input
            type="radio"
            name="homotopy-step"
            aria-label={`Step ${step + 1}, σ = ${rounded(sigma, 2)}`}
            checked={step === picked}
            onChange={() => onPick(step)}
          />
          {rounded(sigma, 2)}
        </label>
      ))}
    </div>
  );
}
