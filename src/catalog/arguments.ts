import { DemarcError } from '../core/index.js';

/** Checks one argument of a decorator, and returns a copy that later changes to the original cannot reach. */
export type Expectation<T> = (given: unknown, where: string) => T;

/** What an expectation lets through. */
export type Accepted<E> = E extends Expectation<infer T> ? T : never;

export function badArgument(where: string, advice: string): DemarcError {
  return new DemarcError('DEMARC_BAD_OPTION', `${where} ${advice}.`);
}

export function expecting<T>(what: string, test: (given: unknown) => boolean): Expectation<T> {
  return (given, where) => {
    if (!test(given)) throw badArgument(where, `must be ${what}`);
    return given as T; // The test vouches for it.
  };
}

export const FLAG = expecting<boolean>('true or false', (given) => typeof given === 'boolean');
export const TEXT = expecting<string>('a string', (given) => typeof given === 'string');
export const WORD = expecting<string>(
  'a string that is not empty',
  (given) => typeof given === 'string' && given !== '',
);
export const NUMBER = expecting<number>('a finite number', Number.isFinite);
export const COUNT = expecting<number>(
  'a whole number, 0 or more',
  (given) => Number.isSafeInteger(given) && Number(given) >= 0,
);

export function isRegExp(given: unknown): given is RegExp {
  return Object.prototype.toString.call(given) === '[object RegExp]';
}

export function optional<T>(expectation: Expectation<T>): Expectation<T | undefined> {
  return (given, where) => (given === undefined ? undefined : expectation(given, where));
}

export function oneOf<const T>(choices: readonly T[]): Expectation<T> {
  return expecting(`one of ${choices.join(', ')}`, (given) => choices.some((choice) => choice === given));
}

export function listOf<T>(item: Expectation<T>, fewest = 1): Expectation<readonly T[]> {
  return (given, where) => {
    if (!Array.isArray(given) || given.length < fewest) {
      throw badArgument(where, fewest > 0 ? 'must be an array that is not empty' : 'must be an array');
    }
    return given.map((member, index) => item(member, `${where}[${index}]`));
  };
}

export function oneOrSeveral<T>(item: Expectation<T>): Expectation<T | readonly T[]> {
  return (given, where) => (Array.isArray(given) ? listOf(item) : item)(given, where);
}

/** An optional object of optional settings. A misspelt one would otherwise be ignored in silence. */
export function settings<Known extends Record<string, Expectation<unknown>>>(
  known: Known,
): Expectation<{ [Name in keyof Known]?: Accepted<Known[Name]> } | undefined> {
  return optional((given, where) => {
    if (typeof given !== 'object' || given === null || Array.isArray(given))
      throw badArgument(where, 'must be an object');
    const entries = Object.entries(given).flatMap(([name, value]) => {
      const expectation = Object.hasOwn(known, name) ? known[name] : undefined;
      if (expectation) return value === undefined ? [] : [[name, expectation(value, `${where}: ${name}`)]];
      throw badArgument(
        where,
        `has no option "${name}". Its options are ${Object.keys(known).join(', ')}. Options such as groups and each go in an argument of their own, the last`,
      );
    });
    return Object.fromEntries(entries);
  });
}

export function checkArguments<A extends unknown[]>(
  owner: string,
  given: A,
  expected: readonly Expectation<unknown>[],
): A {
  if (given.slice(expected.length).some((extra) => extra !== undefined)) {
    throw badArgument(
      owner,
      'has an argument too many. If the last one holds options such as groups, check their spelling',
    );
  }
  // Each expectation returns its own argument.
  return expected.map((expectation, index) =>
    expectation(given[index], `${owner}: argument ${index + 1}`),
  ) as A;
}
