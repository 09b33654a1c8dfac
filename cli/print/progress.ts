import { basename } from "node:path";
import type { Progress } from "../../solver/jobs/analyses/index.ts";

const WIDTH = 24;
const REDRAW_MS = 100;

/** A bar on standard error, drawn only on a terminal. */
export class ProgressBar {
  private drawnAt = 0;

  constructor(private readonly stream: NodeJS.WriteStream = process.stderr) {}

  draw({ deck, time, endTime }: Progress): void {
    if (!this.stream.isTTY || Date.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = Date.now();
    const filled = Math.round((WIDTH * time) / endTime);
    const line = `[${"#".repeat(filled).padEnd(WIDTH, "-")}] ${time.toFixed(1)} of ${endTime} s  ${basename(deck)}`;
    this.stream.write(`\r${line.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.drawnAt > 0) this.stream.write("\r\x1b[K");
    this.drawnAt = 0;
  }
}
