import { DemarcError, type NamedRule, type RuleInfo } from '../../core/index.js';
import { expecting, listOf, optional, WORD } from '../arguments.js';
import { isDate } from '../instant.js';
import { catalogRule } from './catalog-rule.js';
import { isGiven, KEY_PATH, placesOf, readProperty, stepsOf } from './key-path.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- a decorator cannot know the type of its class */
/** Gets the object of the decorated class. A truthy result makes the rule apply. */
type Condition = (object: any, info: RuleInfo) => unknown;
/** Also gets the object that has, or lacks, the last key of the path. */
type PathCondition = (object: any, info: RuleInfo, holder: any) => unknown;
/* eslint-enable @typescript-eslint/no-explicit-any */

const CONDITION = expecting<Condition>('a function', (given) => typeof given === 'function');

/** A promise is truthy, so an async condition would always hold. */
function holds(answer: unknown): boolean {
  if (typeof readProperty(answer, 'then') !== 'function') return Boolean(answer);
  Promise.resolve(answer).catch(() => undefined);
  throw new DemarcError(
    'DEMARC_BAD_RULE_RESULT',
    'A condition returned a promise. Conditions must be synchronous: write an async @Check instead.',
  );
}

/** On a class or on one of its properties: at least one of these properties must be given, and not be null. */
export const OneOfKeysIsDefined = catalogRule(
  'oneOfKeysIsDefined',
  [listOf(WORD)],
  (keys: readonly string[]) => ({
    validate: (value, { object = value }) => keys.some((key) => isGiven(readProperty(object, key))),
    params: { keys },
    reads: keys,
    runsOnAbsent: true,
  }),
);

type KeyGroups = readonly (readonly string[])[];

function keyGroupRule(
  code: 'atLeastOneKeyGroup' | 'onlyOneKeyGroup',
  isExclusive: boolean,
): NamedRule<[keyGroups: KeyGroups]> {
  return catalogRule(code, [listOf(listOf(WORD))], (keyGroups: KeyGroups) => {
    const keys = [...new Set(keyGroups.flat())];
    return {
      validate: (value, { object = value }) => {
        const given = keys.filter((key) => isGiven(readProperty(object, key)));
        const complete = keyGroups.filter((group) => group.every((key) => given.includes(key)));
        return complete.some((group) => !isExclusive || given.every((key) => group.includes(key)));
      },
      params: { groups: keyGroups.map((group) => group.join(' + ')) },
      reads: keys,
      runsOnAbsent: true,
    };
  });
}

/** On a class: all the properties of at least one of these lists must be given. */
export const AtLeastOneKeyGroup = keyGroupRule('atLeastOneKeyGroup', false);

/** On a class: all the properties of one of these lists must be given, and none that only the other lists name. */
export const OnlyOneKeyGroup = keyGroupRule('onlyOneKeyGroup', true);

/** The property must be given, and not be null, where the condition holds. Declare its field optional. */
export const RequiredIf = catalogRule('requiredIf', [CONDITION], (condition: Condition) => ({
  validate: (value, info) => isGiven(value) || !holds(condition(info.object, info)),
  schema: { description: 'Required in some cases.' },
  runsOnAbsent: true,
}));

/** The property, or what `path` reaches inside it or inside a decorated class, must be left out where the condition holds. Null counts as sent. */
export const MustNotExistIf = catalogRule(
  'mustNotExistIf',
  [CONDITION, optional(KEY_PATH)],
  (condition: PathCondition, path?: string) => {
    const steps = stepsOf(path ?? '');
    return {
      validate: (value, info, { report }) => {
        for (const place of placesOf(value, steps)) {
          if (place.value === undefined) continue;
          if (holds(condition(info.object, info, place.holder ?? info.object))) report({ path: place.path });
        }
        return true;
      },
      schema: { description: `${path ? `${path} is not` : 'Not'} allowed in some cases.` },
      runsOnAbsent: true,
    };
  },
);

/** On a class: what a path such as `'child.items[*].key'` reaches must be given where the condition holds. */
export const SubKeyRequiredIf = catalogRule(
  'subKeyRequiredIf',
  [KEY_PATH, CONDITION],
  (path: string, condition: PathCondition) => {
    const steps = stepsOf(path);
    return {
      validate: (value, info, { report }) => {
        for (const place of placesOf(value, steps)) {
          if (!isGiven(place.value) && holds(condition(info.object ?? value, info, place.holder)))
            report({ path: place.path });
        }
        return true;
      },
      schema: { description: `${path} is required in some cases.` },
      reads: [String(steps[0])],
    };
  },
);

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** Dates, lists and objects are compared by content. */
function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (isDate(one) && isDate(other)) return one.getTime() === other.getTime();
  if (tagOf(one) !== tagOf(other) || !/Object|Array/.test(tagOf(one))) return false;
  const keys = new Set([one, other].flatMap((holder) => Object.keys(Object(holder))));
  return [...keys].every((key) => isSame(readProperty(one, key), readProperty(other, key)));
}

/** The property must equal its sibling of that name. Leaving out only one of the two fails. */
export const EqualsField = catalogRule('equalsField', [WORD], (other: string) => ({
  validate: (value, { object }) => isSame(value, readProperty(object, other)),
  params: { other },
  reads: [other],
  runsOnAbsent: true,
}));
