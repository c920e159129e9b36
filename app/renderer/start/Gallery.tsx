import { type ReactElement, useDeferredValue } from "react";
import { openExample } from "../document/files.ts";
import { useExamples } from "../shell/examples.ts";
import { Thumbnail } from "./Thumbnail.tsx";

export function Gallery({ onChoose }: { onChoose: (open: () => unknown) => void }): ReactElement {
  // Routing the wires of every example must not hold up the first keystroke on the canvas.
  const examples = useDeferredValue(useExamples(), []);
  return (
    <>
      <h3>Examples</h3>
      <ul className="gallery" aria-label="Examples">
        {examples.map(({ id, name, diagram }) => {
          const [heading, ...rest] = diagram.layout?.notes?.[0]?.text.split("\n") ?? [];
          return (
            <li key={id}>
              <button type="button" title={rest.join("\n")} onClick={() => onChoose(() => openExample(id))}>
                <Thumbnail diagram={diagram} />
                <strong>{name}</strong>
                <small>{heading}</small>
              </button>
            </li>
          );
        })}
      </ul>
    </>
  );
}
