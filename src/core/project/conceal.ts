import { perObject } from '../base/memo.js';
import { isObject, readKey, writeKey, type Dictionary } from '../base/objects.js';
import type { ObjectLayout } from '../schema/layout.js';
import { hiddenKeysOf } from './classes.js';
import type { Rival, Trials } from './trials.js';

const namesOf = perObject(({ slots }: ObjectLayout) => ({
  properties: new Map(slots.map(({ key, property }) => [key, property])),
  keys: new Map(slots.map(({ key, property }) => [property, key])),
}));

const isContainer = (value: unknown): boolean => typeof value === 'object' && value !== null;

const differ = (value: unknown, other: unknown): boolean =>
  value !== other && isContainer(value) && isContainer(other);

/** One branch's result without what another branch hides, at any depth. Results are shared, so a change makes a copy. */
export function conceal(value: unknown, { value: other, valid }: Rival, trials: Trials): unknown {
  if (!differ(value, other)) return value;
  // The rival may be the result of a union itself, and then stands for each of its branches.
  const branches = trials.rivals.get(other);
  if (!branches) return concealFrom(value, other, valid, trials);
  return branches.reduce(
    (rest: unknown, branch) => concealFrom(rest, branch.value, valid && branch.valid, trials),
    value,
  );
}

/** The unions at each level above come down to the same pair. */
function concealChild(value: unknown, other: unknown, valid: boolean, trials: Trials): unknown {
  if (!differ(value, other)) return value;
  const rival = { value: other, valid };
  return trials.concealed(value, rival, () => conceal(value, rival, trials));
}

function concealFrom(value: unknown, other: unknown, valid: boolean, trials: Trials): unknown {
  let copy = value;
  if (Array.isArray(value) && Array.isArray(other)) {
    const items = value.map((item, index) => concealChild(item, other[index], valid, trials));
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
  const ourProperties = ours.object && namesOf(ours.object).properties;
  const theirKeys = theirs.object && namesOf(theirs.object).keys;
  const hidden = theirs.object && hiddenKeysOf(theirs.object);
  const kept: Dictionary = {};
  let changed = false;
  for (const key of Object.keys(value)) {
    const declared = ourProperties?.get(key);
    const property = declared ?? key;
    const twin = readKey(other, theirKeys?.get(property) ?? property);
    // An entity with one wrong value is still an entity, and must not leave whole as a dictionary.
    const isPossible = valid || (theirs.resembles && declared === undefined);
    const isHidden =
      theirs.distance < ours.distance ? twin === undefined : isPossible && hidden?.has(property);
    const rest = isHidden ? undefined : concealChild(value[key], twin, valid, trials);
    if (!isHidden) writeKey(kept, key, rest);
    changed ||= !Object.is(rest, value[key]);
  }
  return changed ? kept : value;
}
