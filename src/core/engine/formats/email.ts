import { isCommonEmail } from './common-email.js';
import { isIdnHostname, isPlainHostname } from './hostname.js';
import { isIpv4, isIpv6 } from './ip.js';

// RFC 5321, section 4.5.3.1, in octets. Lengths are tested first, which bounds the work of every regex here.
const MAX_LOCAL_PART = 64;
const MAX_ADDRESS = 254;

// RFC 6531 adds the non-ASCII characters to RFC 5321's dot-string and quoted string.
const DOT_STRING = /^[\w!#$%&'*+/=?^`{|}~\x80-\uffff-]+(?:\.[\w!#$%&'*+/=?^`{|}~\x80-\uffff-]+)*$/;
const QUOTED_STRING = /^"(?:[ !#-[\]-~\x80-\uffff]|\\[ -~])*"$/;
const NOT_PRINTABLE_ASCII = /[^ -~]/;
const LONE_SURROGATE = /\p{Cs}/u;
const ADDRESS_LITERAL = /^\[(IPv6:)?(.*)\]$/i;

function countOctets(text: string): number {
  let octets = 0;
  for (const character of text) {
    octets += character.length > 1 ? 4 : character < '\x80' ? 1 : character < '\u0800' ? 2 : 3;
  }
  return octets;
}

function isMailbox(text: string, isDomain: (domain: string) => boolean): boolean {
  const at = text.lastIndexOf('@');
  if (at < 0 || countOctets(text) > MAX_ADDRESS) return false;
  const local = text.slice(0, at);
  if (countOctets(local) > MAX_LOCAL_PART) return false;
  if (!DOT_STRING.test(local) && !QUOTED_STRING.test(local)) return false;

  const domain = text.slice(at + 1);
  const [, tag, address] = ADDRESS_LITERAL.exec(domain) ?? [];
  if (address !== undefined) return tag ? isIpv6(address) : isIpv4(address);
  // The RFC allows a domain of one label, but in a form "a@b" is a typing mistake.
  return domain.includes('.') && isDomain(domain);
}

/** `isEmail` without its fast path. */
export function isPlainEmail(text: string): boolean {
  return text.length <= MAX_ADDRESS && !NOT_PRINTABLE_ASCII.test(text) && isMailbox(text, isPlainHostname);
}

/** RFC 5321's `Mailbox`, with a dot in its domain. */
export function isEmail(text: string): boolean {
  // An address this short cannot break the limit on any of its parts.
  return (text.length <= MAX_LOCAL_PART && isCommonEmail(text)) || isPlainEmail(text);
}

/** RFC 6531's `Mailbox`, with a dot in its domain. */
export function isIdnEmail(text: string): boolean {
  return (
    text.length <= MAX_ADDRESS &&
    !LONE_SURROGATE.test(text) &&
    isMailbox(text, (domain) => isIdnHostname(domain.normalize('NFC')))
  );
}
