function compiles(source: string, flags: string): boolean {
  try {
    new RegExp(source, flags);
    return true;
  } catch {
    return false;
  }
}

const TOKEN = /\\[pPu]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|./gsu;

/** The pattern as the `u` flag needs it: no needless escape, no bare bracket. Undefined if there is no such form. */
export function unicodePattern(source: string): string | undefined {
  if (compiles(source, 'u')) return source;
  if (!compiles(source, '')) return undefined;
  let inClass = false;
  const isSet = (token = ''): boolean => /^\\[dswDSW]$/.test(token);
  const tokens = (source.match(TOKEN) ?? []).map((token, index, all) => {
    if (token === '[') inClass = true;
    else if (token === ']' && inClass) inClass = false;
    else if (!inClass && /^[\]{}]$/.test(token)) return `\\${token}`;
    else if (inClass && token === '-' && (isSet(all[index - 1]) || isSet(all[index + 1]))) return '\\-';
    // An escaped letter, such as `\A`, means something in another language, so it is not guessed at.
    else if (/^\\[^A-Za-z0-9\\^$.*+?()[\]{}|/]$/u.test(token) && !(inClass && token === '\\-'))
      return token.slice(1);
    return token;
  });
  return compiles(tokens.join(''), 'u') ? tokens.join('') : undefined;
}
