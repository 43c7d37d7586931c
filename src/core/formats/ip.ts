import { fullFormats } from 'ajv-formats/dist/formats.js';

// ajv-formats types every format as one wide union; these two are anchored regexes with bounded repeats.
const IPV4 = fullFormats.ipv4 as RegExp;
const IPV6 = fullFormats.ipv6 as RegExp;

/** A dotted quad without leading zeros. */
export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

/** An address as RFC 4291, section 2.2, writes it: no zone, prefix or brackets. */
export function isIpv6(text: string): boolean {
  return IPV6.test(text);
}
