// IDNA2008's rules for a label. The runtime's Unicode properties supply all but the bidirectional classes and
// joining types, whose ranges here follow Unicode 17 and are exact only for the characters that a label may hold.

/* eslint-disable no-misleading-character-class -- These classes list single code points, marks among them. */

// RFC 5892, section 2: letters, digits and marks that case folding and NFKC leave alone, with the listed exceptions.
const EXCEPTION_OR_CONTEXTUAL =
  /[-\xdf\u03c2\u06fd\u06fe\u0f0b\u3007\xb7\u0375\u05f3\u05f4\u30fb\u200c\u200d]/;
const LETTER_OR_DIGIT = /[\p{Ll}\p{Lu}\p{Lo}\p{Lm}\p{Nd}\p{Mn}\p{Mc}]/u;
const UNSTABLE = /\p{Changes_When_NFKC_Casefolded}/u;
const EXCLUDED =
  /[\u0640\u07fa\u302e\u302f\u3031-\u3035\u303b\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\u20d0-\u20ff\u{1d100}-\u{1d24f}]/u;

// RFC 5891, section 4.2.3.
const MISPLACED_HYPHEN_OR_MARK = /^[-\p{M}]|^..--|-$/u;

// RFC 5892, appendix A.
const OUT_OF_CONTEXT = /(?<!l)\xb7|\xb7(?!l)|\u0375(?!\p{sc=Greek})|(?<!\p{sc=Hebrew})[\u05f3\u05f4]/u;
const KATAKANA_MIDDLE_DOT = '\u30fb';
const JAPANESE = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u;
const NON_JOINER = '\u200c';
const JOINER = '\u200d';
const TRANSPARENT = /[\p{Mn}\u{1e94b}]/u;
const JOINING =
  /[\u0620\u0622-\u064a\u066e-\u0673\u0679-\u06d5\u06ee\u06ef\u06fa-\u06fc\u06ff-\u077f\u07ca-\u07ea\u0840-\u0860\u0862-\u0865\u0867-\u0882\u0886\u0889-\u08ac\u08ae-\u08c8\u1820-\u1878\u1887-\u18aa\ua840-\ua872\u{10ac0}-\u{10ac5}\u{10ac7}-\u{10aca}\u{10acd}-\u{10ae1}\u{10ae4}\u{10b80}-\u{10b91}\u{10d00}-\u{10d23}\u{10ec2}-\u{10ec4}\u{10ec6}\u{10ec7}\u{10f30}-\u{10f44}\u{10f70}-\u{10fb0}\u{10fb2}-\u{10fb6}\u{10fb8}-\u{10fbf}\u{10fc1}-\u{10fc4}\u{1e922}-\u{1e943}]/u;
const JOINS_ONLY_PREVIOUS =
  /[\u0622-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0673\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2-\u06ef\u0710\u0715-\u0719\u071e\u0728\u072a\u072c\u072f-\u074d\u0759-\u075b\u076b\u076c\u0771\u0773\u0774\u0778\u0779\u0840\u0846\u0847\u0849\u0854\u0856-\u0858\u0867\u0869-\u0882\u088e\u08aa-\u08ae\u08b1\u08b2\u08b9\u{10ac5}-\u{10aca}\u{10ace}-\u{10ad2}\u{10add}\u{10ae1}-\u{10ae4}\u{10b81}\u{10b83}-\u{10b85}\u{10b89}\u{10b8c}\u{10b8e}\u{10b8f}\u{10b91}\u{10d22}\u{10ec2}\u{10f33}\u{10f74}\u{10f75}\u{10fb4}-\u{10fb6}\u{10fb9}\u{10fba}\u{10fbd}\u{10fc2}\u{10fc3}]/u;
const JOINS_ONLY_NEXT = /[\ua872\u{10acd}\u{10ad7}\u{10d00}]/u;

// RFC 5893, section 2.
const NON_SPACING_MARKS = /(?![\u0cbf\u0cc6\u{11a07}\u{11a08}\u{11c3f}])\p{Mn}/gu;
const EUROPEAN_DIGIT = /[\d\u06f0-\u06f9]/;
const ARABIC_DIGIT = /[\u0660-\u0669\u{10d30}-\u{10d49}]/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const NEUTRAL =
  /[-\xb7\u02b9\u02ba\u02c6-\u02cf\u02ec\u0375\u200c\u200d\u2e2f\u30fb\ua67f\ua717-\ua71f\ua788]/;
// Over the letters that toDirections writes.
const BIDI_LABEL = /^(?:L(?:[LEN]*[LE])?|R(?:[REN]*[RE]|[RAN]*[RA])?)$/;

function isPermitted(character: string): boolean {
  return (
    EXCEPTION_OR_CONTEXTUAL.test(character) ||
    (LETTER_OR_DIGIT.test(character) && !UNSTABLE.test(character) && !EXCLUDED.test(character))
  );
}

// A virama has combining class 9, which no property escape tells. But normalization sorts marks by class,
// so a virama is what moves behind a mark of class 8 and ahead of one of class 10.
function isVirama(character: string | undefined): boolean {
  const swaps = (first: string, second: string): boolean =>
    first !== second && (first + second).normalize('NFD') === second + first;
  return character !== undefined && swaps(character, '\u3099') && swaps('\u05b0', character);
}

function nearestJoins(outwards: readonly string[], facingAway: RegExp): boolean {
  const nearest = outwards.find((character) => !TRANSPARENT.test(character));
  return nearest !== undefined && JOINING.test(nearest) && !facingAway.test(nearest);
}

function fitsIfJoiner(character: string, index: number, label: readonly string[]): boolean {
  if ((character !== JOINER && character !== NON_JOINER) || isVirama(label[index - 1])) return true;
  return (
    character === NON_JOINER &&
    nearestJoins(label.slice(0, index).reverse(), JOINS_ONLY_PREVIOUS) &&
    nearestJoins(label.slice(index + 1), JOINS_ONLY_NEXT)
  );
}

function toDirections(label: string): string {
  return Array.from(label.replace(NON_SPACING_MARKS, ''), (character) => {
    if (EUROPEAN_DIGIT.test(character)) return 'E';
    if (ARABIC_DIGIT.test(character)) return 'A';
    if (RIGHT_TO_LEFT.test(character)) return 'R';
    return NEUTRAL.test(character) ? 'N' : 'L';
  }).join('');
}

/** Whether a label's characters make a U-label. Its length and its direction are checked with the whole name. */
export function isUnicodeLabel(label: string): boolean {
  const characters = [...label];
  return (
    characters.every(isPermitted) &&
    label === label.normalize('NFC') &&
    !MISPLACED_HYPHEN_OR_MARK.test(label) &&
    !OUT_OF_CONTEXT.test(label) &&
    (!label.includes(KATAKANA_MIDDLE_DOT) || JAPANESE.test(label)) &&
    characters.every(fitsIfJoiner)
  );
}

/**
 * The Bidi rule, which binds every label of a name once one is written from right to left.
 * It also keeps the two sets of Arabic digits apart, as RFC 5892 asks.
 */
export function satisfiesBidiRule(labels: readonly string[]): boolean {
  const directions = labels.map(toDirections);
  return (
    !directions.some((label) => /[RA]/.test(label)) || directions.every((label) => BIDI_LABEL.test(label))
  );
}
