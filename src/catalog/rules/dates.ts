import { DemarcError, type NamedRule } from '../../core/index.js';
import { expecting, FLAG, settings, type Accepted } from '../arguments.js';
import { instantOf } from '../instant.js';
import { catalogRule } from './catalog-rule.js';
import { isGiven, readProperty } from './key-path.js';

/** A `Date`, an ISO string, a function that returns a `Date`, or the name of a sibling property. */
type Limit = Date | string | (() => Date);

const isName = (limit: unknown): limit is string => typeof limit === 'string' && /^\D/.test(limit);

const LIMIT = expecting<Limit>(
  'a valid Date, an ISO date, an ISO date and time with its offset, a function that returns a Date, or the name of a field',
  (given) => typeof given === 'function' || isName(given) || !Number.isNaN(instantOf(given)),
);

const COMPARISON = settings({
  /** Accept the limit itself. */
  inclusive: FLAG,
});

function orderRule(
  code: 'isBeforeDate' | 'isAfterDate',
  side: 'before' | 'after',
): NamedRule<[limit: Limit, options?: Accepted<typeof COMPARISON>]> {
  const sign = side === 'after' ? 1 : -1;
  return catalogRule(code, [LIMIT, COMPARISON], (limit: Limit, options?: Accepted<typeof COMPARISON>) => {
    const message = options?.inclusive ? `{property} must be on or ${side} {limit}` : undefined;
    const isWithin = (value: unknown, bound: number): boolean => {
      const distance = sign * (instantOf(value) - bound);
      return options?.inclusive ? distance >= 0 : distance > 0;
    };
    if (isName(limit)) {
      return {
        validate: (value, { object }) => {
          const sibling = readProperty(object, limit);
          return isWithin(value, isGiven(sibling) ? instantOf(sibling) : -sign * Infinity);
        },
        message,
        params: { limit },
        reads: [limit],
      };
    }
    if (typeof limit !== 'function') {
      const bound = instantOf(limit);
      const params = { limit: typeof limit === 'string' ? limit : limit.toISOString() };
      return { validate: (value) => isWithin(value, bound), message, params };
    }
    return {
      validate: (value, _info, { report }) => {
        const bound = instantOf(limit());
        if (Number.isNaN(bound)) {
          throw new DemarcError(
            'DEMARC_BAD_RULE_RESULT',
            `The rule "${code}": its function must return a valid Date.`,
          );
        }
        if (!isWithin(value, bound)) report({ params: { limit: new Date(bound).toISOString() } });
        return true;
      },
      message,
      schema: { description: `Must be ${side} a date that the server sets.` },
    };
  });
}

/** A `Date` or ISO string before a date, or before the sibling property of that name where it is given. */
export const IsBeforeDate = orderRule('isBeforeDate', 'before');

/** A `Date` or ISO string after a date, or after the sibling property of that name where it is given. */
export const IsAfterDate = orderRule('isAfterDate', 'after');

/** A `Date` or ISO string after the moment of the check. */
export const IsFutureDate = catalogRule('isFutureDate', [], () => ({
  validate: (value) => instantOf(value) > Date.now(),
}));

/** A `Date` or ISO string before the moment of the check. */
export const IsPastDate = catalogRule('isPastDate', [], () => ({
  validate: (value) => instantOf(value) < Date.now(),
}));
