import type { ReactElement } from "react";
import { openExample } from "../document/files.ts";
import { useExamples } from "../shell/examples.ts";

/** What an empty canvas shows. */
export function Welcome(): ReactElement {
  const examples = useExamples();
  return (
    <div className="welcome empty-state">
      <h3>Draw a system</h3>
      <p>Drag blocks here from the palette, drag from port to port to wire them, and press Run.</p>
      {examples.length > 0 && <h4>Or open an example</h4>}
      <ul>
        {examples.map(({ id, name }) => (
          <li key={id}>
            <button type="button" className="button" onClick={() => openExample(id)}>
              {name}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
