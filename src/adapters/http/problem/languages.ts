import { en, isEnglish, lineage, scriptOf, tagOf } from '../../../core/faces/messages.js';
import type { Catalog } from '../../../core/index.js';
import { badOption } from '../plan/bad-option.js';

/** A language that an app responds in. */
export interface Language {
  readonly tag: string;
  readonly script: string | undefined;
  /** Its catalog, then those it falls back to. */
  readonly messages: readonly Catalog[];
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
    const given = new Map<string, { tag: string; messages: Catalog }>();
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
    const catalogsOf = (tag: string): Catalog[] =>
      lineage(tag.toLowerCase())
        .map((each) => given.get(each)?.messages)
        .filter((catalog) => catalog !== undefined);
    for (const [key, { tag }] of given) {
      // English is built in, so another language says for it only what the app has no English for.
      const builtIn = isEnglish(tag) && !isEnglish(home) ? [en] : [];
      const messages = [...new Set([...catalogsOf(tag), ...builtIn, ...catalogsOf(home)])];
      this.#byTag.set(key, { tag, script: scriptOf(tag), messages });
    }
    this.#default = this.#byTag.get(home.toLowerCase())!; // Put there above.
  }

  /** The best language for an `Accept-Language` header. Entries that do not parse are skipped. */
  choose(header: string | undefined): Language {
    const preferences = preferencesOf(header ?? '');
    const excluded = preferences.filter(({ weight }) => weight === 0).map(({ range }) => range);
    const offered = [this.#default.tag.toLowerCase(), ...this.#byTag.keys()].filter(
      (key) => !excluded.includes(key),
    );
    for (const { range, weight } of preferences) {
      if (weight === 0) break;
      const key = range === '*' ? offered[0] : this.#closest(range, offered);
      if (key !== undefined) return this.#byTag.get(key) ?? this.#default;
    }
    return this.#default;
  }

  /** The tag itself, a parent, or else another region of its language; first of all, one in the same script. */
  #closest(range: string, offered: readonly string[]): string | undefined {
    if (offered.includes(range)) return range;
    const wanted = lineage(range);
    const related = [
      ...wanted.filter((each) => offered.includes(each)),
      ...offered.filter((each) => each.startsWith(`${wanted.at(-1)}-`)),
    ];
    if (related.length < 2) return related[0];
    const script = scriptOf(range);
    return related.find((each) => this.#byTag.get(each)?.script === script) ?? related[0];
  }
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
