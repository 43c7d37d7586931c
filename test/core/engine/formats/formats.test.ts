import { expect } from 'chai';
import { Field, isValid } from 'demarc';
import fc from 'fast-check';

function checkOf(format: string, type: 'string' | 'number' = 'string'): (value: unknown) => boolean {
  class Sample {
    @Field({ type, format })
    value: any;
  }
  return (value) => isValid({ value }, Sample);
}

const UUID = '7c9e6679-7425-40de-944b-e07fc1f90ae7';
const label = (length: number): string => 'x'.repeat(length);

// prettier-ignore
const STRINGS: Record<string, { good: string[]; bad: string[] }> = {
  date: {
    good: ['2031-07-04', '2032-02-29', '2000-02-29', '0000-12-31'],
    bad: ['2031-02-29', '1900-02-29', '2031-06-31', '2031-7-04', '2031-00-10', '2031-07-04\n'],
  },
  time: {
    good: ['17:45:00Z', '17:45:00.25z', '17:45:59.99999999999999999+23:59', '05:29:60+05:30', '18:59:60-05:00'],
    bad: ['17:45:00', '17:45Z', '17:45:00+0530', '17:45:00.Z', '17:45:60Z', '24:29:60+00:30', '17:45:00-24:00'],
  },
  'date-time': {
    good: ['2031-07-04T17:45:00.000Z', '2032-02-29t17:45:00+02:00', '2015-06-30T23:59:60Z'],
    bad: ['2031-07-04 17:45:00Z', '2031-07-04T17:45:00', '2031-09-31T17:45:00Z', '2031-07-04'],
  },
  'iso-time': {
    good: ['17:45:00', '17:45:00+05', '17:45:00.5-0530', '23:59:60'],
    bad: ['17:45', '25:45:00', '17:45:60', '17:45:00+5'],
  },
  'iso-date-time': {
    good: ['2031-07-04T17:45:00', '2031-07-04 17:45:00+0200'],
    bad: ['2031-07-04', '2031-07-04\n17:45:00', '2031-02-30T17:45:00'],
  },
  duration: {
    good: ['P3Y6M', 'P14DT8H', 'PT90M15S', 'P52W'],
    bad: ['P3Y6D', 'PT8H15S', 'P52W3D', 'P14DT', 'PT2.5H', 'p14d'],
  },
  email: {
    good: ['ada+news@mail.acme.io', "O'Neil@ACME.io", '"a@\\"b"@acme.io', 'ada@[192.0.2.7]', 'ada@[IPv6:2001:db8::9]',
      'ada@xn--mnchen-3ya.de', `${label(64)}@acme.io`],
    bad: ['a@b', 'ada@acme..io', 'ada@acme.io.', 'ada@-acme.io', 'a..da@acme.io', '"a"b"@acme.io', 'zoë@acme.io',
      'ada@[tag:text]', 'ada@[2001:db8::9]', 'ada@acme.io\n', `${label(65)}@acme.io`,
      `${label(64)}@${label(63)}.${label(63)}.${label(62)}`],
  },
  'idn-email': {
    good: ['zoë@münchen.de', '用户@例子.中国', 'zoe@mu\u0308nchen.de', `${'ë'.repeat(32)}@acme.io`],
    bad: ['zoë@münchen', 'zo ë@acme.io', '\ud800@acme.io', 'zoë@☃.net', `${'ë'.repeat(33)}@acme.io`],
  },
  hostname: {
    good: ['localhost', 'API.acme.io', 'r3---sn.acme.io', 'XN--MNCHEN-3YA.de', `${label(63)}.`.repeat(3) + label(61)],
    bad: ['acme.io.', 'my_db', 'db-.acme.io', 'münchen.de', 'xn--n3h.net', 'xn--9', 'xn--acme-', label(64),
      `${label(63)}.`.repeat(3) + label(62)],
  },
  'idn-hostname': {
    good: ['München.de', 'straße.de', '例子。中国', 'col·legi.cat', 'ישראל.com', 'ישראל1.com', 'می\u200cخواهم.ir',
      'ශ්\u200dරී.lk', 'ア・イ.jp'],
    bad: ['MÜNCHEN.de', 'mu\u0308nchen.de', '☃.net', 'ﬁn.de', 'üb--er.de', 'über-.de', '\u0301e.fr', 'co·legi.cat',
      'b・c.jp', 'ישראלx.com', 'ישראל.1st', 'م١۱.ir', 'د\u200cم.ir', 'م\u200c١.ir', 'e\u200df.fr', 'ü'.repeat(58)],
  },
  ipv4: {
    good: ['203.0.113.9', '0.10.199.255'],
    bad: ['203.0.113', '203.0.113.09', '203.0.260.9', '203.0.113.9\n'],
  },
  ipv6: {
    good: ['2001:DB8::9', '64:ff9b::203.0.113.9', 'a:b:c:d:e:f:1::'],
    bad: ['2001::db8::9', 'fe80::9%en0', 'a:b:c:d:e:f:1', '2001:db8::g'],
  },
  uri: {
    good: ['https://acme.io:8443/a%20b?c=d#e', 'postgres://me:pw@[::1]:5432/db', 'x://[v7.a:b]', 'about:', 'file:///tmp'],
    bad: ['/orders', 'acme.io', 'https://acme.io/a b', 'https://acme.io/%2', 'https://acme.io/#a#b', 'https://acme.io/ü',
      'https://acme.io:port', 'https://[acme]', 'https://acme.io/?a[]=1'],
  },
  'uri-reference': {
    good: ['https://acme.io', '../orders?page=2', '/a:b', '//acme.io', '#top'],
    bad: ['2x:y', ':y', '//acme.io:port', '/a b', '/ü'],
  },
  iri: {
    good: ['https://münchen.de/straße?größe=2#ü', 'https://acme.io/?\ue000'],
    bad: ['/straße', 'ü://acme.io', 'https://acme.io/\ue000', 'https://acme.io/\ud800', 'https://acme.io/\u{1fffe}'],
  },
  'iri-reference': { good: ['../straße', '?größe=2'], bad: ['straße 1', 'ü:x', '#\ue000'] },
  url: {
    good: ['https://acme.io', 'FTP://me:pw@acme.io:2121/x', 'http://acme.io?q=1', 'http://8.8.4.4', 'https://münchen.de/ü',
      'https://xn--mnchen-3ya.xn--p1ai'],
    bad: ['acme.io', 'ws://acme.io', 'http://localhost', 'http://10.1.2.3', 'http://172.20.0.1', 'http://8.8.4.255',
      'http://10.1.2.3/@acme.io', 'http://10.1.2.3\\@acme.io', 'http://acme.io/a b', 'http://acme-.io', 'http://acme.1'],
  },
  uuid: {
    good: [UUID, UUID.toUpperCase()],
    bad: [`urn:uuid:${UUID}`, UUID.replaceAll('-', ''), UUID.replace('7', '\u0137'), `${UUID}0`],
  },
  'uri-template': {
    good: ['/orders/{id}{?page,sort*}', '{+base}/ü/{user.name:3}', '/orders'],
    bad: ['/{id', '/id}', '/{{id}}', '/{id.}', '/{..id}', '/{id*:3}', '/{id:3.x}', '/{?}', '/{a-b}', '/%4{id}1', '/<id>'],
  },
  'json-pointer': { good: ['/lines/3/sku', '/x~1y/~0'], bad: ['lines', '/x~y', '#/lines'] },
  'relative-json-pointer': { good: ['3/sku', '12#', '0'], bad: ['/sku', '03/sku', '3sku', '3/x~'] },
  'json-pointer-uri-fragment': {
    good: ['#', '#/lines/3', '#/a%20b/~1', '#%2Fa'],
    bad: ['/lines', '#lines', '#/a b', '#/a%2', '#/a~', '#/a%7E2'],
  },
  regex: {
    good: ['', '^[A-Z]{2,3}-\\d+?$', '(?<y>\\p{Nd})\\k<y>\\1', '(?<!x)[😀-\\u{1f64f}\\-]', '[\\ud83d\\ude00-😎]'],
    bad: ['(', 'x**', 'x{3,2}', 'x{', '[z-a]', '[\\d-x]', '\\_', '\\p{Nope}', '(x)\\2', '\\k<y>', '(?<y>)(?<y>)', '(?=x)+',
      'x{90071992547409931,90071992547409930}'],
  },
  byte: {
    good: ['', 'ZGVtYXJj', 'ZGU=', 'ZA==', '+/+/'],
    bad: ['ZGU', 'Z===', 'ZA==ZA==', '-_-_', 'ZGVt\n!!!', 'ZGVt\n'],
  },
};

const NUMBERS: Record<string, { good: number[]; bad: number[] }> = {
  int32: { good: [-2147483648, 2147483647], bad: [-2147483649, 2147483648, 0.5] },
  int64: { good: [-(2 ** 63), 2 ** 63 - 1024], bad: [-(2 ** 63) - 2048, 2 ** 63, 1e30, 0.5] },
  float: { good: [0.1, -3.4e38], bad: [3.5e38, -3.5e38] },
  double: { good: [0.1, 1.7e308], bad: [Infinity, NaN] },
};

describe('formats', () => {
  for (const [type, table] of [
    ['string', STRINGS],
    ['number', NUMBERS],
  ] as const) {
    for (const [format, { good, bad }] of Object.entries<{ good: unknown[]; bad: unknown[] }>(table)) {
      it(`accepts a well-formed ${format}`, () => {
        const check = checkOf(format, type);
        expect(good.filter((value) => !check(value))).to.deep.equal([]);
      });

      it(`refuses a malformed ${format}`, () => {
        expect(bad.filter(checkOf(format, type))).to.deep.equal([]);
      });
    }
  }

  it('accepts any text as a password or as binary', () => {
    expect(['password', 'binary'].map((format) => checkOf(format)('\0 \ud800'))).to.deep.equal([true, true]);
  });

  it('refuses a uuid with a wrong character at any one place', () => {
    const spoilt = [...UUID].flatMap((right, at) =>
      ['g', right === '-' ? '0' : '-'].map((wrong) => UUID.slice(0, at) + wrong + UUID.slice(at + 1)),
    );
    expect(spoilt.filter(checkOf('uuid'))).to.deep.equal([]);
  });

  it('agrees with the runtime on which patterns compile', () => {
    const compiles = (source: string): boolean => {
      try {
        return new RegExp(source, 'u').unicode;
      } catch {
        return false;
      }
    };
    const tokens = String.raw`a z 1 ( ) () (?: (?= (?<! [ [^ ] - ^ . * ? | { {2} {2,1} \ \b \d \- \0 \1 \cJ \x7 \u{61} \p{L} 😀`;
    const sources = fc
      .array(fc.constantFrom(...tokens.split(' ')), { maxLength: 6 })
      .map((all) => all.join(''));
    const check = checkOf('regex');
    fc.assert(
      fc.property(sources, (source) => check(source) === compiles(source)),
      { seed: 1, numRuns: 5000 },
    );
  });

  // A check that is quadratic on one of these would not end.
  for (const [format, start, unit, wrongEnd] of [
    ['date-time', '2031-07-04T17:45:00.', '1', '!'],
    ['duration', 'P', '1', '!'],
    ['email', 'a@', 'a.', '!'],
    ['idn-hostname', '', '例', '!'],
    ['uri', 'https://', 'a:', ' '],
    ['iri', 'https://acme.io', '/%41ü', ' '],
    ['url', 'http://', 'a:', ' '],
    ['uri-template', '{', 'a,', '}'],
    ['json-pointer', '', '/~0', '~'],
    ['json-pointer-uri-fragment', '#', '/a', ' '],
    ['regex', '', '\\p{L}', '('],
    ['regex', '', '(', ')'],
    ['byte', '', 'AAAA', 'AA=A'],
  ] as const) {
    it(`refuses a megabyte of "${unit}" that goes wrong at its end as ${format}`, () => {
      expect(checkOf(format)(start + unit.repeat(1e6 / unit.length) + wrongEnd)).to.equal(false);
    });
  }

  it('accepts megabytes of base64', () => {
    expect(checkOf('byte')('ZGVt'.repeat(2e6))).to.equal(true);
  });
});
