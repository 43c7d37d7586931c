import type { Limits } from '../../base/limits.js';
import type { BatchCall } from './batched.js';

/**
 * Makes the calls and those that they return, `concurrency` at a time, until none is left or `isDone`.
 * Gives false as soon as they are known to be more than `maxAsyncCalls`, and starts no more of them.
 */
export function makeCalls(
  first: readonly BatchCall[],
  { concurrency, maxAsyncCalls }: Required<Limits>,
  isDone: () => boolean,
): Promise<boolean> {
  const queue = [...first];
  let started = 0;
  let pending = 0;
  let failed = false;
  return new Promise((resolve, reject) => {
    const make = async (call: BatchCall): Promise<void> => {
      pending++;
      try {
        for (const next of (await call()) ?? []) queue.push(next);
      } catch (thrown) {
        failed = true;
        reject(thrown);
      }
      pending--;
      advance();
    };
    const advance = (): void => {
      while (!failed && pending < concurrency && queue.length <= maxAsyncCalls && !isDone()) {
        const call = queue[started];
        if (!call) break;
        started++;
        void make(call);
      }
      if (pending === 0) resolve(queue.length <= maxAsyncCalls);
    };
    advance();
  });
}
