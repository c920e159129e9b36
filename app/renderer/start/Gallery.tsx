import { type ReactElement, useDeferredValue, useRef } from "react";
import type { Example } from "../../protocol/protocol.ts";
import { openExample } from "../document/files.ts";
import { byTopic, useExamples } from "../shell/examples.ts";
import { Thumbnail } from "./Thumbnail.tsx";

type Choose = (open: () => unknown) => void;

export function Gallery({ onChoose }: { onChoose: Choose }): ReactElement {
  // Routing the wires of every example must not hold up the first keystroke on the canvas.
  const topics = byTopic(useDeferredValue(useExamples(), []));
  const sections = useRef<HTMLDivElement>(null);
  return (
    <>
      <h3>Examples</h3>
      <div className="gallery-topics">
        {topics.map(({ title }, index) => (
          <button type="button" key={title} onClick={() => sections.current?.children[index].scrollIntoView()}>
            {title}
          </button>
        ))}
      </div>
      <div ref={sections}>
        {topics.map(({ title, about, examples }) => (
          <div key={title} className="gallery-topic">
            <h4>{title}</h4> <small>{about}</small>
            <ul className="gallery" aria-label={title}>
              {examples.map((example) => (
                <Card key={example.id} example={example} onChoose={onChoose} />
              ))}
            </ul>
          </div>
        ))}
      </div>
    </>
  );
}

function Card({ example: { id, name, diagram }, onChoose }: { example: Example; onChoose: Choose }): ReactElement {
  const [heading, ...rest] = diagram.layout?.notes?.[0]?.text.split("\n") ?? [];
  return (
    <li>
      <button type="button" title={rest.join("\n")} onClick={() => onChoose(() => openExample(id))}>
        <Thumbnail diagram={diagram} />
        <strong>{name}</strong>
        <small>{heading}</small>
      </button>
    </li>
  );
}
