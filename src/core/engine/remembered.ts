import type { ErrorObject } from 'ajv/dist/core.js';
import { remember } from '../base/memo.js';
import type { CallState, Validators, Verdict } from './validate-function.js';

function verdictOn(state: CallState, validators: Validators, value: unknown): Verdict {
  const verdicts = remember((state.matches ??= new Map()), validators, () => new Map());
  let verdict: Verdict | undefined = verdicts.get(value);
  if (!verdict) verdicts.set(value, (verdict = { valid: undefined, errors: undefined }));
  return verdict;
}

/** `quick`, run once for each object in a call. */
export function passesOnce(state: CallState, validators: Validators, value: unknown): boolean {
  const verdict = verdictOn(state, validators, value);
  return (verdict.valid ??= validators.quick.call(state, value, state));
}

/** `thorough`, run once for each object in a call. Gives `earlier` and the errors that it lacks. */
export function withErrorsOnce(
  state: CallState,
  validators: Validators,
  value: unknown,
  instancePath: string,
  earlier: ErrorObject[] | null,
): ErrorObject[] | null {
  const verdict = verdictOn(state, validators, value);
  if (verdict.valid) return earlier;
  // One object may stand at several paths.
  let found = verdict.errors?.get(instancePath);
  if (!found) {
    verdict.valid = validators.thorough.call(state, value, { instancePath });
    if (verdict.valid) return earlier;
    found = validators.thorough.errors ?? [];
    (verdict.errors ??= new Map()).set(instancePath, found);
  }
  return [...new Set([...(earlier ?? []), ...found])];
}
