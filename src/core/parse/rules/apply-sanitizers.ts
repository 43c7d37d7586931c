import { DemarcError } from '../../base/demarc-error.js';
import { isThenable } from '../../base/objects.js';
import type { Sanitizer } from '../../model/steps.js';
import type { Bound } from '../../schema/node.js';
import type { Settings } from '../settings.js';
import { mapMembers } from './collections.js';

/** Runs a property's sanitizers in order. Null and absent values are left alone, unless a sanitizer asks for them. */
export function applySanitizers(
  sanitizers: readonly Bound<Sanitizer>[],
  value: unknown,
  object: unknown,
  { context, container }: Pick<Settings, 'context' | 'container'>,
): unknown {
  let current = value;
  for (const { step, group } of sanitizers) {
    const clean = (member: unknown): unknown => {
      if ((member === undefined || member === null) && !step.runsOnAbsent) return member;
      const result = step.run(member, { object, group, context }, container);
      if (!isThenable(result)) return result;
      Promise.resolve(result).catch(() => undefined);
      throw new DemarcError(
        'DEMARC_BAD_RULE_RESULT',
        'A sanitizer returned a promise. Sanitizers must be synchronous.',
      );
    };
    current = step.each ? mapMembers(current, clean) : clean(current);
  }
  return current;
}
