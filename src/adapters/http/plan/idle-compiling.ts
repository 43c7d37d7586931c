// Compiling validators is most of the cost of defining a route. It waits until the app has started, and a request
// that comes sooner compiles what it needs.

import { clearTimeout, setTimeout } from 'node:timers';
import type { Pipeline } from '../../../core/faces/runtime.js';

/** After this long without a new route, the app is taken to have started. */
const START_MS = 100;

const waiting = new Set<Pipeline>();
let timer: NodeJS.Timeout | undefined;

/** Has a pipeline compiled soon, without keeping the process alive for it. */
export function compileWhenIdle(pipeline: Pipeline): void {
  waiting.add(pipeline);
  clearTimeout(timer);
  timer = setTimeout(compileNext, START_MS).unref();
}

/** One for each turn of the event loop, so that a request waits for one at most. */
function compileNext(): void {
  const [pipeline] = waiting;
  if (pipeline === undefined) return;
  waiting.delete(pipeline);
  timer = setTimeout(compileNext).unref();
  try {
    pipeline.compile();
  } catch {
    // From a timer it would end the process. The route's requests meet the same error, and report it.
  }
}
