import { ArrowUpFromLine } from "lucide-react";
import type { ReactElement } from "react";
import type { ParameterValue } from "../../../engine/diagram/diagram.ts";
import { edit, useDiagram, useDocument } from "../document/store.ts";
import { exposure } from "../parameters/expose.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { toast } from "../shell/toast.ts";
import { focusField } from "./typing.ts";

interface Props {
  block: string;
  parameter: string;
  value: ParameterValue;
}

export function ExposeButton(subject: Props): ReactElement | null {
  const within = useDocument((state) => state.sheetPath);
  const exposed = exposure(useDiagram(), { within, ...subject });
  if (!exposed) return null;
  const owner = within.at(-1) ?? "the diagram";
  const expose = (): void => {
    edit(...exposed.edits);
    toast(`${exposed.name} is now a parameter of ${owner}.`);
    focusField(`parameter:${subject.parameter}`);
  };
  return (
    <IconButton label={`Make ${subject.parameter} a parameter of ${owner}`} Icon={ArrowUpFromLine} onClick={expose} />
  );
}
