/** The small pieces of a sweep's form. */
import { Plus, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Field } from "../inspector/Field.tsx";
import { IconButton } from "../shell/IconButton.tsx";

export function Row({
  name,
  onRemove,
  children,
}: {
  name: string;
  onRemove(): void;
  children: ReactNode;
}): ReactElement {
  return (
    <li className="sweep-row">
      {children}
      <IconButton label={`Remove ${name}`} Icon={X} onClick={onRemove} />
    </li>
  );
}

export function AddButton({
  label,
  disabled,
  onClick,
}: {
  label: string;
  disabled?: boolean;
  onClick(): void;
}): ReactElement {
  return (
    <button
      type="button"
      className="button is-quiet"
      aria-label={`Add ${label.toLowerCase()}`}
      disabled={disabled}
      onClick={onClick}
    >
      <Plus size={13} /> {label}
    </button>
  );
}

interface ChoiceProps {
  name: string;
  text: string;
  choices: readonly string[];
  onChoose(choice: string): void;
}

export function Choice({ onChoose, ...field }: ChoiceProps): ReactElement {
  return <Field id={`sweep:${field.name}`} {...field} onCommit={(choice) => void onChoose(choice)} />;
}

interface NumberProps {
  name: string;
  label?: string;
  unit?: string;
  value?: number;
  /** What an empty field stands for. */
  usual: number;
  /** Given for a whole number. Any other may be anything from 0 up. */
  whole?: [least: number, most: number];
  onChange(value: number | undefined): void;
}

export function NumberField({ value, usual, whole, onChange, ...field }: NumberProps): ReactElement {
  function commit(text: string): string | undefined {
    const number = text.trim() === "" ? undefined : Number(text);
    const [least, most] = whole ?? [0, Number.MAX_VALUE];
    if (number !== undefined && !(number >= least && number <= most && (!whole || Number.isInteger(number))))
      return whole ? `Give a whole number from ${least} to ${most}.` : "Give a number from 0 up.";
    onChange(number);
    return undefined;
  }
  return (
    <Field
      id={`sweep:${field.name}`}
      {...field}
      text={String(value ?? "")}
      placeholder={String(usual)}
      onCommit={commit}
    />
  );
}
