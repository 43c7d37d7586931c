import { perObject } from '../base/memo.js';
import type { Layout, Slot } from '../schema/layout.js';
import { isScalar } from './boxed.js';
import { fieldOf } from './containers.js';
import { markHandled } from './promises.js';
import type { Run } from './run.js';

/** The fields of a branch that is a closed object and nothing else. A codec or a reader may make anything of a value. */
const plainSlotsOf = perObject(({ object, codec, types }: Layout): readonly Slot[] => {
  const isObjectOnly =
    types !== undefined && [...types].every((type) => type === 'object' || type === 'null');
  if (!object || !isObjectOnly || codec || object.rest || object.patterns.length > 0) return [];
  if (object.slots.some(({ field }) => field?.traits?.read)) return [];
  return object.slots.filter(({ layout }) => !layout.writeOnly);
});

/**
 * Whether trying a branch is sure to change nothing, as it is for most. The value lacks a required field, so the result
 * cannot be valid. It has none of the branch's nested fields either, in which a class could still hide a key.
 */
export function isRuledOut(branch: Layout, value: object, origin: unknown, run: Run): boolean {
  const lacks = ({ property }: Slot): boolean => {
    const field = fieldOf(value, origin, property, run);
    markHandled(field);
    return field === undefined;
  };
  const slots = plainSlotsOf(branch);
  return (
    slots.some((slot) => slot.required && !slot.layout.default && lacks(slot)) &&
    slots.every((slot) => isScalar(slot.layout) || lacks(slot))
  );
}
