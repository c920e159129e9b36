import type { CSSProperties, ReactElement } from "react";
import type { SliderRange } from "../../../engine/diagram/diagram.ts";
import { edit } from "../document/store.ts";
import { Field } from "../inspector/Field.tsx";
import { commaFault, plainNumber } from "../inspector/value-text.ts";
import { endSliding, slide } from "./preview.ts";
import { stepOf } from "./uses.ts";

interface Props {
  name: string;
  value: number;
  range: SliderRange;
}

export function Slider({ name, value, range }: Props): ReactElement {
  function setEnd(end: keyof SliderRange, typed: string): string | undefined {
    const number = plainNumber(typed);
    if (number === undefined) return commaFault(typed) ?? "Write a plain number, such as 2.5.";
    const changed = { ...range, [end]: number };
    if (!(changed.min < changed.max)) return "The left end must be below the right one.";
    edit({ kind: "setSlider", name, value: changed });
    return undefined;
  }

  const endField = (end: keyof SliderRange, title: string): ReactElement => (
    <Field
      id={`slider-${end}:${name}`}
      name={`${title} on the slider of ${name}`}
      text={String(range[end])}
      onCommit={(typed) => setEnd(end, typed)}
    />
  );

  return (
    <div className="slider-row">
      {endField("min", "Least")}
      <input
        type="range"
        className="slider"
        style={
          { "--filled": `${Math.max(0, (100 * (value - range.min)) / (range.max - range.min))}%` } as CSSProperties
        }
        aria-label={`Slider of ${name}`}
        {...range}
        step={stepOf(range)}
        value={value}
        onChange={(event) => slide(name, event.target.valueAsNumber)}
        onPointerUp={endSliding}
        onKeyUp={endSliding}
        onBlur={endSliding}
      />
      {endField("max", "Most")}
    </div>
  );
}
