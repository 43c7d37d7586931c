/** Ready catalogs are exported as `ptBR`, so `{ ptBR }` means `pt-BR`. */
export function tagOf(name: string): string {
  return String(name)
    .replace(/^([a-z]{2,3})(?=[A-Z])/, '$1-')
    .replaceAll('_', '-');
}

export function isEnglish(tag: string): boolean {
  return /^en(?:-|$)/i.test(tag);
}

/** The script that a tag names or implies, such as `Hant` for `zh-HK`. */
export function scriptOf(tag: string): string | undefined {
  try {
    return new Intl.Locale(tag).maximize().script;
  } catch {
    // Intl is stricter about tags than HTTP is.
    return undefined;
  }
}

/** `zh-hant-tw`, `zh-hant`, `zh`. */
export function lineage(tag: string): string[] {
  return tag.split('-').map((_, dropped, subtags) => subtags.slice(0, subtags.length - dropped).join('-'));
}
