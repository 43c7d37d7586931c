// Compiling validators is most of the cost of defining a route. It waits until the app has started, and a request
// that comes sooner compiles what it needs.

import { clearTimeout, setTimeout } from 'node:timers';
import type { Pipeline } from '../../../core/faces/runtime.js';

/** How long to wait after a new route, or after finding the process busy. */
const PAUSE_MS = 100;
/** A timer that is later than this shows that the process is busy. */
const LATE_MS = 10;

const waiting = new Set<Pipeline>();
let timer: NodeJS.Timeout | undefined;

/** Has a pipeline compiled soon, without keeping the process alive for it. */
export function compileWhenIdle(pipeline: Pipeline): void {
  waiting.add(pipeline);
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
  const [pipeline] = waiting;
  if (pipeline === undefined) return;
  waiting.delete(pipeline);
  try {
    pipeline.compile();
  } catch {
    // From a timer it would end the process. The route's requests meet the same error, and report it.
  }
  resumeAfter(1);
}
