// Planning and compiling are most of the cost of a route. They wait until the app has started, and a request that
// comes sooner does what it needs by itself.

import { clearTimeout, setTimeout } from 'node:timers';
import type { Pipeline } from '../../../core/faces/runtime.js';

/** How long to wait after a new route, or after finding the process busy. */
const PAUSE_MS = 100;
/** A timer that is later than this shows that the process is busy. */
const LATE_MS = 10;

const waiting = new Set<() => Pipeline>();
let timer: NodeJS.Timeout | undefined;

/** Has a pipeline planned and compiled soon, without keeping the process alive for it. */
export function compileWhenIdle(plan: () => Pipeline): void {
  waiting.add(plan);
  resumeAfter(PAUSE_MS);
}

function resumeAfter(delay: number): void {
  const latest = performance.now() + delay + LATE_MS;
  clearTimeout(timer);
  timer = setTimeout(
    () => (performance.now() > latest ? resumeAfter(PAUSE_MS) : compileNext()),
    delay,
  ).unref();
}

/** One for each turn of the event loop, so that a request waits for one at most. */
function compileNext(): void {
  const [plan] = waiting;
  if (plan === undefined) return;
  waiting.delete(plan);
  try {
    plan().compile();
  } catch {
    // From a timer it would end the process. The route's requests meet the same error, and report it.
  }
  resumeAfter(1);
}
