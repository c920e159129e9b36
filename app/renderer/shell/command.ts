export interface Command {
  label: string;
  /** The first is the one that is shown. */
  shortcuts?: string[];
  /** Its keys work in a text field too. */
  whileTyping?: boolean;
  /** Its keys are only shown: they reach it another way, as those for the clipboard do. */
  leavesKeys?: boolean;
  isEnabled?: () => boolean;
  run: () => unknown;
}

/** The commands of one part of the window. */
export interface CommandGroup {
  commands: Record<string, Command>;
  /** By a menu's name, the sections that this part adds to it. */
  menus: Record<string, string[][]>;
  /** The stores that `isEnabled` reads. */
  stores: { subscribe(listener: () => void): () => void }[];
}
