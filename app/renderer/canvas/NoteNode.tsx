import type { NodeProps } from "@xyflow/react";
import type { ReactElement } from "react";
import type { NoteElement } from "./elements.ts";

/** In a note of several lines, the first is its heading. */
export function NoteNode({ data }: NodeProps<NoteElement>): ReactElement {
  const [first, ...rest] = data.note.text.split("\n");
  return (
    <div className="note">
      {rest.length > 0 ? <strong>{first}</strong> : first}
      {rest.join("\n")}
    </div>
  );
}
