import { perObject } from '../base/memo.js';
import { isObject, readKey, type Dictionary } from '../base/objects.js';
import type { ObjectLayout } from '../schema/layout.js';
import { hiddenKeysOf } from './classes.js';
import type { Rival, Trials } from './trials.js';

const namesOf = perObject(({ slots }: ObjectLayout) => ({
  properties: new Map(slots.map(({ key, property }) => [key, property])),
  keys: new Map(slots.map(({ key, property }) => [property, key])),
}));

/** One branch's result without what another branch hides, at any depth. Results are shared, so a change makes a copy. */
export function conceal(value: unknown, rival: Rival, trials: Trials): unknown {
  if (value === rival.value || !isContainer(value) || !isContainer(rival.value)) return value;
  return trials.concealed(value, rival, () =>
    // The rival may be the result of a union itself, and then stands for each of its branches.
    (trials.rivals.get(rival.value) ?? [{ ...rival, valid: true }]).reduce(
      (rest: unknown, inner) => concealFrom(rest, inner.value, rival.valid && inner.valid, trials),
      value,
    ),
  );
}

const isContainer = (value: unknown): boolean => typeof value === 'object' && value !== null;

function concealFrom(value: unknown, other: unknown, valid: boolean, trials: Trials): unknown {
  let copy = value;
  if (Array.isArray(value) && Array.isArray(other)) {
    const items = value.map((item, index) => conceal(item, { value: other[index], valid }, trials));
    if (items.some((item, index) => item !== value[index])) copy = items;
  } else if (isObject(value) && isObject(other)) {
    copy = concealKeys(value, other, valid, trials);
  }
  if (copy === value) return value;
  const [making, rivals] = [trials.makings.get(value), trials.rivals.get(value)];
  if (making) trials.makings.set(copy, making);
  if (rivals) trials.rivals.set(copy, rivals);
  return copy;
}

function concealKeys(value: Dictionary, other: Dictionary, valid: boolean, trials: Trials): Dictionary {
  const [ours, theirs] = [trials.makings.get(value), trials.makings.get(other)];
  // An instance belongs to the nearer class, so the other has no say.
  if (!ours || !theirs || ours.distance < theirs.distance) return value;
  const hidden = theirs.object && hiddenKeysOf(theirs.object);
  const kept: [string, unknown][] = [];
  let changed = false;
  for (const [key, child] of Object.entries(value)) {
    const declared = ours.object && namesOf(ours.object).properties.get(key);
    const property = declared ?? key;
    const twin = readKey(other, (theirs.object && namesOf(theirs.object).keys.get(property)) ?? property);
    // An entity with one wrong value is still an entity, and must not leave whole as a dictionary.
    const isPossible = valid || (theirs.resembles && declared === undefined);
    const isHidden =
      theirs.distance < ours.distance ? twin === undefined : isPossible && hidden?.has(property);
    const rest = isHidden ? undefined : conceal(child, { value: twin, valid }, trials);
    if (!isHidden) kept.push([key, rest]);
    changed ||= rest !== child;
  }
  return changed ? Object.fromEntries(kept) : value;
}
