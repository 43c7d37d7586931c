import { isRegExp, oneOrSeveral, TEXT, type Expectation } from './arguments.js';

/** Characters, each standing for itself, in a string or a list; or a RegExp. */
export type Characters = string | readonly string[] | RegExp;

export const CHARACTERS: Expectation<Characters> = (given, where) =>
  isRegExp(given) ? given : oneOrSeveral(TEXT)(given, where);

/** A pattern that matches exactly this text, with or without the `u` flag. */
export function escapePattern(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** A RegExp that finds every occurrence. */
export function everyMatchOf(characters: Characters): RegExp {
  if (isRegExp(characters)) return new RegExp(characters.source, `${characters.flags.replace(/[gy]/g, '')}g`);
  const escapes = [...[characters].flat().join('')].map((one) => `\\u{${one.codePointAt(0)?.toString(16)}}`);
  return new RegExp(`[${escapes.join('')}]`, 'gu');
}
