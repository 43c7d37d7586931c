import { expecting, type Expectation } from '../arguments.js';

/** A locale that one of validator.js's functions knows. Each throws on any other, which is how we ask. */
export function localeOf(probe: (locale: never) => unknown): Expectation<string> {
  return expecting("a locale that validator.js has for this check, such as 'en-US' or 'de-DE'", (given) => {
    if (typeof given !== 'string' || given in Object.prototype) return false;
    try {
      probe(given as never); // Its type lists the locales, and this may be none of them.
      return true;
    } catch {
      return false;
    }
  });
}
