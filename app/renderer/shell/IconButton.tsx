import type { LucideIcon } from "lucide-react";
import { type ReactElement, useSyncExternalStore } from "react";
import { COMMANDS, type CommandId, isEnabled, watchCommands } from "./commands.ts";
import { shortcutText } from "./shortcuts.ts";

interface Props {
  label: string;
  Icon: LucideIcon;
  onClick: () => unknown;
  tip?: string;
  disabled?: boolean;
  pressed?: boolean;
}

export function IconButton({ label, Icon, onClick, tip = label, disabled, pressed }: Props): ReactElement {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      aria-pressed={pressed}
      title={tip}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon size={15} strokeWidth={1.8} />
    </button>
  );
}

export function useCommand(id: CommandId): { label: string; tip: string; disabled: boolean; onClick: () => unknown } {
  const { label, shortcuts, run } = COMMANDS[id];
  const disabled = !useSyncExternalStore(watchCommands, () => isEnabled(id));
  return { label, tip: shortcuts ? `${label} (${shortcutText(shortcuts[0])})` : label, disabled, onClick: run };
}

export function CommandButton({ command, Icon }: { command: CommandId; Icon: LucideIcon }): ReactElement {
  return <IconButton {...useCommand(command)} Icon={Icon} />;
}
