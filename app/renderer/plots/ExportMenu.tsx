import { Download } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactElement } from "react";
import type { CommandId } from "../shell/commands.ts";
import { useCommand } from "../shell/IconButton.tsx";

const EXPORTS: CommandId[] = ["exportPlottedCsv", "exportAllCsv", "exportPlottedMat", "exportAllMat", "exportPlots"];

export function ExportMenu(): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="icon-button" aria-label="Export results" title="Export results">
        <Download size={15} strokeWidth={1.8} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          {EXPORTS.map((command) => (
            <Item key={command} command={command} />
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

function Item({ command }: { command: CommandId }): ReactElement {
  const { label, disabled, onClick } = useCommand(command);
  return (
    <DropdownMenu.Item className="menu-item" disabled={disabled} onSelect={() => onClick()}>
      <span>{label}</span>
    </DropdownMenu.Item>
  );
}
