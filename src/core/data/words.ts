/** `a`, `a and b`, `a, b and c`. */
export function listOf(words: readonly string[], conjunction = 'and'): string {
  if (words.length < 2) return words.join('');
  return `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** `admin-edit` becomes `AdminEdit`. */
export function pascalCase(text: string): string {
  return text
    .split(/[^\p{L}\p{N}]+/u)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}

const LONGEST_KEY = 64;

/** Shortens a key that the client chose, so that a huge key makes no huge message. */
export function clip(key: string): string {
  return key.length > LONGEST_KEY ? `${key.slice(0, LONGEST_KEY).replace(/[\ud800-\udbff]$/, '')}…` : key;
}
