import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useId, useState } from "react";
import { flushSync } from "react-dom";

interface Props {
  /** For `focusField`. */
  id: string;
  /** What a screen reader calls it. */
  name: string;
  /** What stands to its left. */
  label?: ReactNode;
  text: string;
  /** Returns the reason if it refuses the text, which then stays in the field. */
  onCommit: (text: string) => string | undefined;
  unit?: string;
  placeholder?: string;
  /** What is wrong with the stored value. */
  fault?: string;
  /** Shown when the mouse rests on it. */
  hint?: string;
  choices?: readonly string[];
  /** It takes several lines of prose. */
  lines?: "prose";
  /** What the stored value comes to. */
  note?: string;
  /** A button to its right. */
  action?: ReactNode;
}

/** A value is stored on Enter or on leaving the field, as one edit. Escape takes the typing back. */
export function Field(props: Props): ReactElement {
  const { id, name, label, text, onCommit, unit, placeholder, hint, choices, lines, note, action } = props;
  const [draft, setDraft] = useState<{ text: string; refusal?: string }>();
  const messageId = useId();
  const message = draft?.refusal ?? props.fault;

  function commit(): void {
    if (!draft) return;
    const refusal = draft.text === text ? undefined : onCommit(draft.text);
    // Run and Save look for a refusal as soon as they have made the field commit.
    flushSync(() => setDraft(refusal ? { ...draft, refusal } : undefined));
  }

  // A press on the canvas selects at once, and would take this field away before it loses the focus.
  useEffect(() => {
    if (!draft || draft.refusal) return;
    const commitIfElsewhere = ({ target }: PointerEvent): void => {
      if (target !== document.activeElement) commit();
    };
    addEventListener("pointerdown", commitIfElsewhere, true);
    return () => removeEventListener("pointerdown", commitIfElsewhere, true);
  });

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === "Enter" && !lines && !event.nativeEvent.isComposing) commit();
    if (event.key !== "Escape") return;
    if (draft) setDraft(undefined);
    else event.currentTarget.blur();
  }

  const common = {
    "aria-label": name,
    "aria-invalid": message !== undefined,
    "aria-describedby": message || note ? messageId : undefined,
    "data-field": id,
  };
  const typed = {
    ...common,
    "data-typing": draft && "",
    "data-refused": draft?.refusal && "",
    value: draft?.text ?? text,
    placeholder,
    spellCheck: lines === "prose",
    autoComplete: "off",
    onChange: (event: { target: { value: string } }) => setDraft({ text: event.target.value }),
    onBlur: commit,
    onKeyDown,
  };
  return (
    <div className={`field${label && !lines ? " has-label" : ""}`}>
      {label && <div className="field-label">{label}</div>}
      <div className="field-box" title={hint}>
        {choices && (
          <select {...common} value={text} onChange={(event) => onCommit(event.target.value)}>
            {[...new Set([...choices, text])].map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </select>
        )}
        {lines && <textarea {...typed} rows={8} />}
        {!choices && !lines && <input {...typed} />}
        {unit && !note && <span className="field-unit">{unit}</span>}
      </div>
      {action}
      {note && !message && (
        <p className="field-note" id={messageId}>
          {note}
        </p>
      )}
      {message && (
        <p className="field-message" id={messageId}>
          {message}
        </p>
      )}
    </div>
  );
}
