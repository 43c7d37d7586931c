import { isIpv6 } from './ip.js';

// Long parts are searched for a forbidden character, not matched by a repeated group:
// V8 keeps a backtracking entry for each repeat of a group, and throws when there are too many.

/** Finds a "%" that two hexadecimal digits do not follow. */
export const BAD_PERCENT_ESCAPE = /%(?![\dA-Fa-f]{2})/;

/** RFC 3987's `ucschar`, as the inside of a character class for the `u` flag. */
export const UCS_CHARACTERS =
  String.raw`\xa0-\ud7ff\uf900-\ufdcf\ufdf0-\uffef\u{e1000}-\u{efffd}` +
  [...'123456789abcd'].map((plane) => `\\u{${plane}0000}-\\u{${plane}fffd}`).join('');

/** RFC 3987's `iprivate`, in the same form. */
export const PRIVATE_CHARACTERS = String.raw`\ue000-\uf8ff\u{f0000}-\u{ffffd}\u{100000}-\u{10fffd}`;

const COMMON_ORIGIN = String.raw`https?://[\w.-]+(?::\d+)?`;
const COMMON_REST = String.raw`(?:[/?][\w.~!$&'()*+,;=:@/?-]*)?(?:#[\w./-]*)?`;
const COMMON_URI = new RegExp(`^${COMMON_ORIGIN}${COMMON_REST}$`);
const COMMON_REFERENCE = new RegExp(`^(?:${COMMON_ORIGIN}|(?!//))${COMMON_REST}$`);

// Matches every string, at the first try: scheme, authority, path, query, fragment.
const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const AUTHORITY = /^(?:([^@]*)@)?(?:\[([^\]]*)\]|([^:@]*))(?::\d*)?$/;
const FUTURE_IP = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;

interface Forbidden {
  readonly inQuery: RegExp;
  readonly elsewhere: RegExp;
}

// One class serves all the parts, since splitting has already taken out the delimiters that each forbids.
const allBut = (extra: string): RegExp => new RegExp(`[^\\w.~!$&'()*+,;=:@/?%${extra}-]`, 'u');
const IN_URI: Forbidden = { inQuery: allBut(''), elsewhere: allBut('') };
const IN_IRI: Forbidden = {
  inQuery: allBut(UCS_CHARACTERS + PRIVATE_CHARACTERS),
  elsewhere: allBut(UCS_CHARACTERS),
};

function isAuthority(text: string, forbidden: RegExp): boolean {
  const match = AUTHORITY.exec(text);
  if (!match) return false;
  const [, user = '', ip, name = ''] = match;
  if (forbidden.test(user) || forbidden.test(name)) return false;
  return ip === undefined || isIpv6(ip) || FUTURE_IP.test(ip);
}

function isReference(text: string, { inQuery, elsewhere }: Forbidden, needsScheme: boolean): boolean {
  const [, scheme, authority, path = '', query = '', fragment = ''] = PARTS.exec(text) ?? [];
  return (
    (scheme === undefined ? !needsScheme : SCHEME.test(scheme)) &&
    (authority === undefined || isAuthority(authority, elsewhere)) &&
    !elsewhere.test(path) &&
    !inQuery.test(query) &&
    !elsewhere.test(fragment) &&
    !BAD_PERCENT_ESCAPE.test(text)
  );
}

/** `isUri` without its fast path. */
export function isPlainUri(text: string): boolean {
  return isReference(text, IN_URI, true);
}

/** `isUriReference` without its fast path. */
export function isPlainUriReference(text: string): boolean {
  return isReference(text, IN_URI, false);
}

/** RFC 3986's `URI`. */
export function isUri(text: string): boolean {
  return COMMON_URI.test(text) || isPlainUri(text);
}

/** RFC 3986's `URI-reference`. */
export function isUriReference(text: string): boolean {
  return COMMON_REFERENCE.test(text) || isPlainUriReference(text);
}

/** RFC 3987's `IRI`. */
export function isIri(text: string): boolean {
  return isReference(text, IN_IRI, true);
}

/** RFC 3987's `IRI-reference`. */
export function isIriReference(text: string): boolean {
  return isReference(text, IN_IRI, false);
}
