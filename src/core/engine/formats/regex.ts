// `new RegExp(text, 'u')` is no safe test of a stranger's text: V8 builds a set of ranges for every \p{…} and takes
// quadratic time over named groups. This reads the grammar of ECMA-262 (2024, 22.2.1) in one pass, and builds nothing.

const QUANTIFIER = /(?:[*+?]|\{(\d+)(?:,(\d*))?\})\??/y;
const ASSERTION = /[|^$]|\\[bB]/y;
const LITERALS = /[^\\^$*+?()[\]{}|]+/y;
const GROUP_START = /\((?:\?(?:(:)|(<?[=!])|<([^>]*)>))?/y;
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]*)>)/y;
const SET_ESCAPE = /\\(?:[dDsSwW]|[pP]\{([\w=]+)\})/y;
const UNICODE_ESCAPE =
  /\\u(?:([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})|([\da-fA-F]{4})|\{([\da-fA-F]+)\})/y;
const UNICODE_ESCAPES = new RegExp(UNICODE_ESCAPE.source, 'g');
const CHARACTER_ESCAPE = /\\(?:x([\da-fA-F]{2})|c([a-zA-Z])|(0(?!\d)|[fnrtv^$\\.*+?()[\]{}|/]))/y;
const CLASS_START = /\[\^?/y;
const CLASS_ESCAPE = /\\([b-])/y;
const RANGE_DASH = /-(?!\])/y;
const CONTROLS: Readonly<Record<string, number>> = { 0: 0, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const MAX_CODE_POINT = 0x10ffff;
const NAME_START = /^[$_\p{ID_Start}]/u;
const NOT_NAME_PART = /[^$\p{ID_Continue}\u200c-\u200d]/u;

/** A code point, or a set such as `\d`, which cannot end a range. */
type Atom = number | 'set';

interface Cursor {
  readonly text: string;
  at: number;
}

// Only names that exist are kept, and Unicode has a few thousand.
const knownProperties = new Set<string>();

function isProperty(name: string): boolean {
  if (knownProperties.has(name)) return true;
  try {
    new RegExp(`\\p{${name}}`, 'u');
  } catch {
    return false;
  }
  // A slice would keep the whole of the input alive.
  knownProperties.add([...name].join(''));
  return true;
}

function take(cursor: Cursor, token: RegExp): RegExpExecArray | null {
  token.lastIndex = cursor.at;
  const match = token.exec(cursor.text);
  if (match) cursor.at = token.lastIndex;
  return match;
}

function toCodePoint([, lead, trail = '', unit, braced = '']: readonly (string | undefined)[]): number {
  if (lead === undefined) return parseInt(unit ?? braced, 16);
  return 0x10000 + ((parseInt(lead, 16) & 0x3ff) << 10) + (parseInt(trail, 16) & 0x3ff);
}

function toEscapedCode(letter: string): number {
  return CONTROLS[letter] ?? letter.charCodeAt(0);
}

function readEscape(cursor: Cursor): Atom | undefined {
  let match = take(cursor, SET_ESCAPE);
  if (match) return match[1] === undefined || isProperty(match[1]) ? 'set' : undefined;
  if ((match = take(cursor, UNICODE_ESCAPE))) {
    const code = toCodePoint(match);
    return code <= MAX_CODE_POINT ? code : undefined;
  }
  const [, hex, control, letter] = take(cursor, CHARACTER_ESCAPE) ?? [];
  if (hex) return parseInt(hex, 16);
  if (control) return control.charCodeAt(0) % 32;
  return letter ? toEscapedCode(letter) : undefined;
}

function readClassAtom(cursor: Cursor): Atom | undefined {
  if (cursor.text[cursor.at] === '\\') {
    const letter = take(cursor, CLASS_ESCAPE)?.[1];
    return letter ? toEscapedCode(letter) : readEscape(cursor);
  }
  const code = cursor.text.codePointAt(cursor.at);
  cursor.at += code !== undefined && code > 0xffff ? 2 : 1;
  return code;
}

function readRestOfClass(cursor: Cursor): boolean {
  while (cursor.text[cursor.at] !== ']') {
    const from = readClassAtom(cursor);
    if (from === undefined) return false;
    if (take(cursor, RANGE_DASH)) {
      const to = readClassAtom(cursor);
      if (from === 'set' || typeof to !== 'number' || from > to) return false;
    }
  }
  cursor.at++;
  return true;
}

function decodeName(written: string): string {
  return written.replace(UNICODE_ESCAPES, (escape, ...groups: (string | undefined)[]) => {
    const code = toCodePoint([escape, ...groups]);
    // Left as written, its backslash spoils the name. Two escaped halves must not join into a letter.
    return code > MAX_CODE_POINT || (code >= 0xd800 && code <= 0xdfff) ? escape : String.fromCodePoint(code);
  });
}

// Compared as text, since a bound may have more digits than a number holds.
function isInOrder(min: string, max: string): boolean {
  const width = Math.max(min.length, max.length);
  return min.padStart(width, '0') <= max.padStart(width, '0');
}

/** The source of an ECMAScript 2024 regular expression with the `u` flag. */
export function isRegex(text: string): boolean {
  const cursor: Cursor = { text, at: 0 };
  const repeatableWhenClosed: boolean[] = [];
  const names = new Set<string>();
  const namesReferredTo: string[] = [];
  let captures = 0;
  let highestReference = 0;
  let repeatable = false;

  while (cursor.at < text.length) {
    let match: RegExpExecArray | null;
    if (take(cursor, LITERALS)) {
      repeatable = true;
    } else if (take(cursor, ASSERTION)) {
      repeatable = false;
    } else if ((match = take(cursor, QUANTIFIER))) {
      const [, min, max] = match;
      if (!repeatable || (min && max && !isInOrder(min, max))) return false;
      repeatable = false;
    } else if ((match = take(cursor, GROUP_START))) {
      const [, nonCapturing, lookaround, written] = match;
      if (written !== undefined) {
        const name = decodeName(written);
        if (names.has(name) || !NAME_START.test(name) || NOT_NAME_PART.test(name)) return false;
        names.add(name);
      }
      if (!nonCapturing && !lookaround) captures++;
      repeatableWhenClosed.push(!lookaround);
      repeatable = false;
    } else if (text[cursor.at] === ')') {
      if (repeatableWhenClosed.length === 0) return false;
      repeatable = repeatableWhenClosed.pop() === true;
      cursor.at++;
    } else if ((match = take(cursor, REFERENCE))) {
      const [, number, written] = match;
      if (written === undefined) highestReference = Math.max(highestReference, Number(number));
      else namesReferredTo.push(decodeName(written));
      repeatable = true;
    } else {
      const wellFormed = take(cursor, CLASS_START)
        ? readRestOfClass(cursor)
        : readEscape(cursor) !== undefined;
      if (!wellFormed) return false;
      repeatable = true;
    }
  }
  return (
    repeatableWhenClosed.length === 0 &&
    highestReference <= captures &&
    namesReferredTo.every((name) => names.has(name))
  );
}
