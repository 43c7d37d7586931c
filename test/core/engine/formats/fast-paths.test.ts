import { isIPv4 } from 'node:net';
import { expect } from 'chai';
import fc from 'fast-check';
import * as dates from '../../../../src/core/engine/formats/date-time.js';
import { isEmail, isPlainEmail } from '../../../../src/core/engine/formats/email.js';
import { isHostname, isPlainHostname } from '../../../../src/core/engine/formats/hostname.js';
import { isIpv4 } from '../../../../src/core/engine/formats/ip.js';
import {
  isPlainUri,
  isPlainUriReference,
  isUri,
  isUriReference,
} from '../../../../src/core/engine/formats/uri.js';
import { isPlainUrl, isUrl } from '../../../../src/core/engine/formats/url.js';
import { isUuid } from '../../../../src/core/engine/formats/uuid.js';

type Text = fc.Arbitrary<string>;
type Check = (text: string) => boolean;

const pick = fc.constantFrom<string[]>;
const join = (...parts: (Text | string)[]): Text =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part))).map((all) => all.join(''));
const twoDigits = (...edges: number[]): Text =>
  fc
    .oneof(fc.constantFrom(...edges), fc.nat(Math.max(...edges)))
    .map((value) => String(value).padStart(2, '0'));

/** Half the texts as they are, and half with one character added, replaced or dropped. */
function withSlips(texts: Text): Text {
  const slip = pick('', ...'09afgAZT-_.:/?#@%+[\\" \né\u0130');
  const slipped = fc
    .tuple(texts, fc.noBias(fc.nat(999)), slip, fc.nat(1))
    .map(([text, place, added, dropped]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + dropped);
    });
  return fc.oneof(texts, slipped);
}

const date = join(
  pick('1900', '2000', '2031', '2032'),
  '-',
  twoDigits(2, 13),
  '-',
  twoDigits(29, 30, 31, 32),
);
const hour = twoDigits(23, 24);
const sixty = twoDigits(0, 59, 60);
const offset = fc.oneof(pick('Z', 'z', ''), join(pick('+', '-'), hour, ':', sixty));
const time = join(hour, ':', sixty, ':', sixty, pick('', '.125'), offset);
const octet = pick('0', '7', '10', '99', '100', '249', '255', '256');
const label = pick('a', 'acme', 'io', '10', 'a-b', 'a--b', 'xn--9', 'x'.repeat(63), 'x'.repeat(64));
const host = fc.array(label, { minLength: 1, maxLength: 5 }).map((labels) => labels.join('.'));
const email = join(pick('ada', 'a.b+c', 'a..b', 'x'.repeat(64), 'x'.repeat(65)), '@', host);
const rest = join(pick('', '/', '/a/b', '//a:b', '/%41'), pick('', '?a=1&b'), pick('', '#top'));
const uri = join(pick('http://', 'https://'), host, pick('', ':8', ':8443'), rest);

const PATHS: [name: string, fast: Check, plain: Check, texts: Text][] = [
  ['date', dates.isDate, dates.isPlainDate, date],
  ['time', dates.isTime, dates.isPlainTime, time],
  ['date-time', dates.isDateTime, dates.isPlainDateTime, join(date, 'T', time)],
  ['email', isEmail, isPlainEmail, email],
  ['hostname', isHostname, isPlainHostname, host],
  ['ipv4', isIpv4, isIPv4, join(octet, '.', octet, '.', octet, '.', octet)],
  ['uri', isUri, isPlainUri, uri],
  ['uri-reference', isUriReference, isPlainUriReference, fc.oneof(uri, rest)],
  ['url', isUrl, isPlainUrl, uri],
  ['uuid', isUuid, (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text), fc.uuid()],
];

describe('the fast paths of formats', () => {
  for (const [name, fast, plain, texts] of PATHS) {
    it(`judge a ${name} as the plain check does`, () => {
      const verdicts = new Set<boolean>();
      fc.assert(
        fc.property(withSlips(texts), (text) => {
          verdicts.add(plain(text));
          return fast(text) === plain(text);
        }),
        { seed: 1, numRuns: 4000 },
      );
      expect([...verdicts]).to.have.members([true, false]);
    });
  }
});
