const MOST_STEPS = 1e6;

/** An escape or a character class: one character, whatever it holds. */
const ATOM = /\\[pPu]\{[^}]*\}|\\[^1-9k]|\[(?:\\.|[^\\\]])*\]/gs;

/**
 * The length up to which a pattern is sure to be cheap on any string. Each repetition, and the search for a start,
 * multiplies the steps by at most the length, and each other choice by two. A repeated group or a back reference can
 * take exponential time, so no length is cheap for those.
 */
export function cheapLengthOf(pattern: string): number {
  const outline = pattern.replace(ATOM, 'a').replace(/\(\?/g, '(');
  if (/\)[*+{]|\\/.test(outline)) return 0;
  const count = (sign: RegExp): number => outline.match(sign)?.length ?? 0;
  const isAnchored = outline.startsWith('^') && !outline.includes('|');
  const loops = count(/[*+]|\{\d+,/g) + (isAnchored ? 0 : 1);
  const steps = MOST_STEPS / (outline.length + 1) / 2 ** count(/[?|]/g);
  return Math.floor(steps ** (1 / Math.max(loops, 1)));
}
