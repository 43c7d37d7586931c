import type { ErrorObject } from 'ajv/dist/core.js';
import { remember } from '../base/memo.js';
import type { CallState, Validators, ClassResult } from './validate-function.js';

function resultOn(state: CallState, validators: Validators, value: unknown): ClassResult {
  const results = remember((state.matches ??= new Map()), validators, () => new Map());
  let result: ClassResult | undefined = results.get(value);
  if (!result) results.set(value, (result = { valid: undefined, errors: undefined }));
  return result;
}

/** `quick`, run once for each object in a call. */
export function passesOnce(state: CallState, validators: Validators, value: unknown): boolean {
  const result = resultOn(state, validators, value);
  return (result.valid ??= validators.quick.call(state, value, state));
}

/** `thorough`, run once for each object in a call. Gives `earlier` and the errors that it lacks. */
export function withErrorsOnce(
  state: CallState,
  validators: Validators,
  value: unknown,
  instancePath: string,
  earlier: ErrorObject[] | null,
): ErrorObject[] | null {
  const result = resultOn(state, validators, value);
  if (result.valid) return earlier;
  // One object may stand at several paths.
  let found = result.errors?.get(instancePath);
  if (!found) {
    result.valid = validators.thorough.call(state, value, { instancePath });
    if (result.valid) return earlier;
    found = validators.thorough.errors ?? [];
    (result.errors ??= new Map()).set(instancePath, found);
  }
  return [...new Set([...(earlier ?? []), ...found])];
}
