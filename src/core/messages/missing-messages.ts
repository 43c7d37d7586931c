import { DemarcError } from '../base/demarc-error.js';
import { isObject } from '../base/objects.js';
import { isWordedInEnglish } from './english-codes.js';
import type { Catalog } from './issue.js';
import { isEnglish, lineage, scriptOf, tagOf } from './language-tags.js';
import { en } from './locales/en.js';

/** A key that a language has no message for. */
export interface MissingMessage {
  /** As it is written in the argument. */
  readonly locale: string;
  /** The issue code or message key that it lacks. */
  readonly key: string;
}

/**
 * Lists each key that English or one of these catalogs has and another of them lacks, for a start-up check or a test.
 * It takes what the `locales` option takes.
 */
export function missingMessages(locales: Readonly<Record<string, Catalog>>): MissingMessage[] {
  if (!isObject(locales) || !Object.values(locales).every(isObject)) {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      'missingMessages() takes catalogs by language tag, such as { de, fr }.',
    );
  }
  const languages = Object.entries(locales).map(([locale, catalog]) => ({
    locale,
    tag: tagOf(locale).toLowerCase(),
    keys: Object.keys(catalog).filter((key) => catalog[key] !== undefined),
  }));
  const wanted = [...new Set([...Object.keys(en), ...languages.flatMap(({ keys }) => keys)])];
  return languages.flatMap(({ locale, tag }) => {
    // `de` speaks for `de-AT`, but `zh` does not speak for `zh-TW`.
    const sources = languages.filter(
      (other) => lineage(tag).includes(other.tag) && scriptOf(other.tag) === scriptOf(tag),
    );
    const own = new Set(sources.flatMap(({ keys }) => keys));
    return wanted
      .filter((key) => !own.has(key) && !own.has(broaderKeyOf(key)))
      .filter((key) => !(isEnglish(tag) && needsNoEnglish(key)))
      .map((key) => ({ locale, key }));
  });
}

/** The key that is tried next: `type` after `type.repeated`, and `field.email` after `field.User.email`. */
function broaderKeyOf(key: string): string {
  return Object.hasOwn(en, key) ? key.replace(/\..*/, '') : key.replace(/^field\.[^.]+\./, 'field.');
}

function needsNoEnglish(key: string): boolean {
  return Object.hasOwn(en, key) || key.startsWith('field.') || isWordedInEnglish(key);
}
