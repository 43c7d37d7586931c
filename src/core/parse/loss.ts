import { isObject, readKey, type Dictionary } from '../base/objects.js';
import { nestBrackets } from './text/brackets.js';
import { decodeJson } from './text/scalars.js';

/** For each result, what it was made of and what that cost. */
export type Losses = Map<unknown, { readonly before: unknown; readonly loss: number }>;

/** Reading `1` as true, or `007` as 7, counts for less than any key. */
const RESPELLED = 2 ** -30;

/** How much of a value a branch's result has lost: one for each key. `text` says that the value is still text. */
export function lossOf(before: unknown, after: unknown, text: boolean, known?: Losses): number {
  if (before === after) return 0;
  if (typeof before === 'string') return text ? lossOfText(before, after) : 0;
  if (typeof before !== 'object' || before === null) return 0;
  if (typeof after !== 'object' || after === null) return 1;
  const earlier = known?.get(after);
  if (earlier?.before === before) return earlier.loss;

  const kept = after as Dictionary; // Any object has string keys.
  const sent = text && isObject(before) ? nestBrackets(before, new Set(Object.keys(kept))) : before;
  let loss = 0;
  for (const [key, child] of Object.entries(sent))
    loss += Object.hasOwn(kept, key) ? lossOf(child, readKey(kept, key), text, known) : 1;
  known?.set(after, { before, loss });
  return loss;
}

function lossOfText(text: string, after: unknown): number {
  if (typeof after === 'string') return 0;
  if (typeof after !== 'object' || after === null) return String(after) === text ? 0 : RESPELLED;
  if (Array.isArray(after) && after.length === 1 && typeof after[0] !== 'object')
    return lossOfText(text, after[0]);
  return lossOf(decodeJson(text), after, false);
}
