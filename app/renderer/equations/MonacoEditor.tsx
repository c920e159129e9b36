import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import type { Context } from "../../../engine/explain/words.ts";
import { useDock } from "../dock/store.ts";
import { endGesture } from "../document/store.ts";
import type { Mark } from "./marks.ts";
import { contexts, editor, LANGUAGE, MarkerSeverity } from "./monaco.ts";

export interface EditorProps {
  label: string;
  text: string;
  /** Without it the text is read-only. */
  onChange?: (text: string) => void;
  /** What someone who types in a read-only text is told. */
  refusal?: string;
  context?: Context;
  marks?: Mark[];
}

const SEVERITIES = { error: MarkerSeverity.Error, warning: MarkerSeverity.Warning, note: MarkerSeverity.Info };

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  language: LANGUAGE,
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontSize: 12,
  lineHeight: 18,
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  overviewRulerLanes: 0,
  overviewRulerBorder: false,
  scrollbar: { verticalScrollbarSize: 9, useShadows: false },
  scrollBeyondLastLine: false,
  renderLineHighlight: "none",
  wordWrap: "on",
  wrappingIndent: "deepIndent",
  wordBasedSuggestions: "off",
  // A line often ends in a short name, which Enter must not swap for a longer one.
  acceptSuggestionOnEnter: "off",
  // Indenting means nothing in equations, so Tab is free to leave the editor.
  tabFocusMode: true,
  // A plain textarea, which the window's shortcuts know as a text field, and which Chromium 114 needs anyway.
  editContext: false,
};

export default function MonacoEditor({ label, text, onChange, refusal, context, marks }: EditorProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<editor.IStandaloneCodeEditor>();
  const cursor = useDock((state) => state.cursor);
  const readOnly = onChange === undefined;
  const report = useEffectEvent((typed: string) => onChange?.(typed));

  useEffect(() => {
    if (!frame.current) return;
    const fontFamily = getComputedStyle(frame.current).getPropertyValue("--code-font");
    const created = editor.create(frame.current, { ...OPTIONS, fontFamily });
    created.onDidChangeModelContent(({ isFlush }) => isFlush || report(textOf(created)));
    created.onDidBlurEditorText(endGesture);
    setView(created);
    return () => created.dispose();
  }, []);

  useEffect(() => {
    view?.updateOptions({ ariaLabel: label, readOnly, readOnlyMessage: { value: refusal ?? "" } });
  }, [view, label, readOnly, refusal]);

  useEffect(() => {
    const model = view?.getModel();
    if (!view || !model) return;
    if (textOf(view) !== text.replace(/\r\n?/g, "\n")) {
      const state = view.saveViewState();
      model.setValue(text);
      view.restoreViewState(state);
    }
    contexts.set(model, context);
    editor.setModelMarkers(
      model,
      LANGUAGE,
      (marks ?? []).map((mark) => markerOf(mark, model)),
    );
  }, [view, text, context, marks]);

  useEffect(() => {
    if (!view || !cursor) return;
    view.setPosition({ lineNumber: cursor.line, column: cursor.column });
    view.revealLineInCenterIfOutsideViewport(cursor.line);
    view.focus();
    useDock.setState({ cursor: undefined });
  }, [view, cursor]);

  return <div className="code-editor" ref={frame} />;
}

function textOf(view: editor.IStandaloneCodeEditor): string {
  return view.getValue({ lineEnding: "\n", preserveBOM: true });
}

/** Underlines the word at the mark, or else one character. */
function markerOf({ severity, message, line, column }: Mark, model: editor.ITextModel): editor.IMarkerData {
  const at = model.validatePosition({ lineNumber: line, column });
  const word = model.getWordAtPosition(at);
  const startColumn = Math.min(at.column, Math.max(1, model.getLineMaxColumn(at.lineNumber) - 1));
  return {
    severity: SEVERITIES[severity],
    message,
    startLineNumber: at.lineNumber,
    endLineNumber: at.lineNumber,
    startColumn,
    endColumn: Math.max(word?.endColumn ?? 0, startColumn + 1),
  };
}
