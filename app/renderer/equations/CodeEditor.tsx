import { lazy, type ReactElement, Suspense } from "react";
import type { EditorProps } from "./MonacoEditor.tsx";
import "./equations.css";

const MonacoEditor = lazy(() => import("./MonacoEditor.tsx"));

export function CodeEditor(props: EditorProps): ReactElement {
  return (
    <Suspense fallback={<p className="hint">Loading the editor…</p>}>
      <MonacoEditor {...props} />
    </Suspense>
  );
}
