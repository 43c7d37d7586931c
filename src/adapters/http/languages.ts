import type { Catalog } from '../../core/internal.js';
import { badOption } from './bad-option.js';

/** A language that an app answers in. */
export interface Language {
  readonly tag: string;
  /** Its catalog, laid over those it falls back to. */
  readonly messages: Catalog;
}

const TAG = /^[a-z]{2,8}(?:-[a-z\d]{1,8})*$/i;
const PREFERENCE = /^([a-z]{1,8}(?:[-_][a-z\d]{1,8}){0,7}|\*)(?:\s*;\s*q=([01](?:\.\d*)?))?$/i;
/** Browsers send a handful. The rest of a longer header is not read. */
const MOST_PREFERENCES = 32;

/** An app's languages, and the choice among them (RFC 9110, section 12.5.4). */
export class Languages {
  readonly #byTag = new Map<string, Language>();
  readonly #default: Language;

  constructor(locales: Readonly<Record<string, Catalog>>, defaultLocale: string) {
    const given = new Map<string, Language>();
    for (const [name, messages] of Object.entries(locales)) {
      const tag = tagOf(name);
      if (!TAG.test(tag) || typeof messages !== 'object' || messages === null) {
        throw badOption(
          `locales["${name}"] must be a catalog under a language tag, such as { 'pt-BR': ptBR }.`,
        );
      }
      given.set(tag.toLowerCase(), { tag, messages });
    }
    const home = tagOf(defaultLocale);
    if (!given.has(home.toLowerCase())) {
      if (!isEnglish(home))
        throw badOption(`defaultLocale is "${home}", which locales lacks. Add its catalog there.`);
      given.set(home.toLowerCase(), { tag: home, messages: {} });
    }
    for (const [key, { tag }] of given) {
      // English is built in, so it lacks nothing that another language should say for it.
      const fallbacks = isEnglish(tag) && !isEnglish(home) ? [] : lineage(home.toLowerCase());
      const catalogs = [...lineage(key), ...fallbacks].reverse().map((each) => given.get(each)?.messages);
      this.#byTag.set(key, { tag, messages: Object.assign({}, ...catalogs) });
    }
    this.#default = this.#byTag.get(home.toLowerCase())!; // Put there above.
  }

  /** The best language for an `Accept-Language` header. Entries that do not parse are skipped. */
  choose(header: string | undefined): Language {
    const preferences = preferencesOf(header ?? '');
    const refused = preferences.filter(({ weight }) => weight === 0).map(({ range }) => range);
    const offered = [this.#default.tag.toLowerCase(), ...this.#byTag.keys()].filter(
      (key) => !refused.includes(key),
    );
    for (const { range, weight } of preferences) {
      if (weight === 0) break;
      const wanted = lineage(range);
      const key =
        wanted.find((each) => offered.includes(each)) ??
        offered.find((each) => range === '*' || each.startsWith(`${wanted.at(-1)}-`));
      if (key !== undefined) return this.#byTag.get(key) ?? this.#default;
    }
    return this.#default;
  }
}

/** Ready catalogs are exported as `ptBR`, so `{ ptBR }` means `pt-BR`. */
function tagOf(name: string): string {
  return String(name)
    .replace(/^([a-z]{2,3})(?=[A-Z])/, '$1-')
    .replaceAll('_', '-');
}

function isEnglish(tag: string): boolean {
  return /^en(?:-|$)/i.test(tag);
}

/** `zh-hant-tw`, `zh-hant`, `zh`. */
function lineage(tag: string): string[] {
  return tag.split('-').map((_, dropped, subtags) => subtags.slice(0, subtags.length - dropped).join('-'));
}

function preferencesOf(header: string): { range: string; weight: number }[] {
  return header
    .split(',', MOST_PREFERENCES)
    .flatMap((entry) => {
      const [, range, weight = '1'] = PREFERENCE.exec(entry.trim()) ?? [];
      return range === undefined
        ? []
        : [{ range: range.toLowerCase().replaceAll('_', '-'), weight: Number(weight) }];
    })
    .sort((first, second) => second.weight - first.weight);
}
