import { visible } from './quoting.js';

/** Work that ends sooner than this after the start of the process shows no progress. */
const QUIET_MS = 1000;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

let drawnAt = 0;

const isTerminal = (): boolean => process.stderr.isTTY && process.env.TERM !== 'dumb';

/**
 * Says on a terminal what the command is doing, in a line that the next output replaces.
 * `isSlow` is for work that gives no further chance to say so.
 */
export function showProgress(doing: string, { isSlow = false } = {}): void {
  if (!isTerminal()) return;
  const now = performance.now();
  if (!isSlow && (now < QUIET_MS || now - drawnAt < REDRAW_MS)) return;
  drawnAt = now;
  // A line that wraps could not be erased.
  const line = visible(`${doing}…`).slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(`${ERASE_LINE}${line}\r`);
}

export function eraseProgress(): void {
  if (isTerminal()) process.stderr.write(ERASE_LINE);
}

/** Writes a line to stderr that stays. */
export function report(line: string): void {
  eraseProgress();
  process.stderr.write(`${line}\n`);
}
