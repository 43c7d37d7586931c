import { isDeepStrictEqual } from 'node:util';
import { emptyForm, type Form } from './form.js';

/**
 * Carries the app's own edits over to a part that is read again.
 * Whatever differs between `before` and `after` was set or deleted by its middleware, and beats what was `sent`.
 */
export function withAppChanges(sent: Form, before: Form, after: Form): Form {
  const names = [...Object.keys(before), ...Object.keys(after)];
  const changed = new Set(names.filter((name) => !isDeepStrictEqual(before[name], after[name])));
  if (changed.size === 0) return sent;
  const merged = emptyForm();
  for (const [name, value] of Object.entries(sent)) {
    // `owner[]=x` must not get round middleware that has set `owner`.
    if (!changed.has(name) && !changed.has(name.split('[', 1).join())) merged[name] = value;
  }
  for (const name of changed) if (Object.hasOwn(after, name)) merged[name] = after[name];
  return merged;
}
