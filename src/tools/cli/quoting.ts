// Controls, line separators, marks that reorder text, and halves of surrogate pairs.
const INVISIBLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Text on one line, with nothing in it that a terminal or a compiler would act on. */
export function visible(text: string): string {
  return text.replace(
    INVISIBLE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A string literal, for a generated file. */
export const quoted = (text: string): string => `'${visible(text.replace(/['\\]/g, '\\$&'))}'`;
