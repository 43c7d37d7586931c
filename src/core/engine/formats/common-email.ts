const DIGITS_AND_LOWER = '0123456789abcdefghijklmnopqrstuvwxyz';
const LOCAL = `${DIGITS_AND_LOWER}ABCDEFGHIJKLMNOPQRSTUVWXYZ_+-`;

// Each state is the start of its row in the table. Row 0 is the dead end.
const [WORD_START, WORD, NAME_START, NAME, LABEL_START, LABEL] = [128, 256, 384, 512, 640, 768];

// No two hyphens in a row in the domain, so no Punycode.
const MOVES = [
  [WORD_START, LOCAL, WORD],
  [WORD, LOCAL, WORD],
  [WORD, '.', WORD_START],
  [WORD, '@', NAME_START],
  [NAME_START, DIGITS_AND_LOWER, NAME],
  [NAME, DIGITS_AND_LOWER, NAME],
  [NAME, '-', NAME_START],
  [NAME, '.', LABEL_START],
  [LABEL_START, DIGITS_AND_LOWER, LABEL],
  [LABEL, DIGITS_AND_LOWER, LABEL],
  [LABEL, '.-', LABEL_START],
] as const;

const NEXT = new Uint16Array(LABEL + 128);
for (const [from, characters, to] of MOVES)
  for (const character of characters) NEXT[from + character.charCodeAt(0)] = to;

/** Whether text is an address in its usual form. A regex would mispredict a branch at the end of every part. */
export function isCommonEmail(text: string): boolean {
  let state = WORD_START;
  let allBits = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    allBits |= code;
    state = NEXT[state | (code & 127)]!;
  }
  return state === LABEL && allBits < 128;
}
