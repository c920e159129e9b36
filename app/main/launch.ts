/** Printed once the shell shows a window, so that whoever started it can tell a failure to start from a later one. */
export const WINDOW_SHOWN = "Saltus is open.";
