import { fullFormats } from 'ajv-formats/dist/formats.js';

const DOT = 0x2e;
const ZERO = 0x30;

// ajv-formats types every format as one wide union; this one is an anchored regex with bounded repeats.
const IPV6 = fullFormats.ipv6 as RegExp;

/** A dotted quad without leading zeros. One pass is faster than a regex, which tries each length of octet in turn. */
export function isIpv4(text: string): boolean {
  let dots = 0;
  // Negative until the octet has a digit.
  let octet = -1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT) {
      if (octet < 0 || ++dots > 3) return false;
      octet = -1;
    } else {
      const digit = code - ZERO;
      if (digit < 0 || digit > 9 || octet === 0) return false;
      octet = octet < 0 ? digit : octet * 10 + digit;
      if (octet > 255) return false;
    }
  }
  return dots === 3 && octet >= 0;
}

/** An address as RFC 4291, section 2.2, writes it: no zone, prefix or brackets. */
export function isIpv6(text: string): boolean {
  return IPV6.test(text);
}
