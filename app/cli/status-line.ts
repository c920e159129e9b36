const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal, which is redrawn in place. */
export class StatusLine {
  private drawn = performance.now();

  show(text: string): void {
    if (performance.now() - this.drawn < REDRAW_MS) return;
    this.drawn = performance.now();
    process.stderr.write(CLEAR_LINE + text);
  }

  clear(): void {
    process.stderr.write(CLEAR_LINE);
  }
}
