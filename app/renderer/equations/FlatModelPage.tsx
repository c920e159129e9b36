import { type ReactElement, useEffect, useState } from "react";
import { messageOf } from "../connection/client.ts";
import { engine } from "../connection/engine.ts";
import { latestOnly } from "../connection/latest-only.ts";
import { DockFrame } from "../dock/DockFrame.tsx";
import { useDiagram } from "../document/store.ts";
import { CodeEditor } from "./CodeEditor.tsx";

const DELAY_MILLISECONDS = 150;
const enqueue = latestOnly();

export function FlatModelPage(): ReactElement {
  const diagram = useDiagram();
  const [text, setText] = useState("# Compiling…");

  useEffect(() => {
    let isWanted = true;
    async function describe(): Promise<void> {
      const listing = await engine.request("describeModel", { diagram }).catch((thrown) => {
        return `The diagram has no flat model until its problems are mended.\n\n${messageOf(thrown)}`.replace(
          /^/gm,
          "# ",
        );
      });
      if (isWanted) setText(listing);
    }
    const timer = setTimeout(() => enqueue(describe), DELAY_MILLISECONDS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [diagram]);

  return (
    <DockFrame title="Flat model" note="what the whole diagram compiles to, read-only">
      <CodeEditor label="The flat model" text={text} refusal="This follows from the diagram. Edit its blocks." />
    </DockFrame>
  );
}
