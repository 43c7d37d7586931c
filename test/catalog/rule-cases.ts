/** A rule's arguments, the values that it accepts, and those that it refuses. */
export type RuleCase = [args: unknown[], accepted: unknown[], refused: unknown[]];

const V1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
const V4 = '919108f7-52d1-4320-9bac-f847db4148a8';
const V7 = '017F22E2-79B0-7CC3-98C4-DC0C0C07398F';

/** The rules that judge one value. */
export const VALUE_CASES: Record<string, RuleCase[]> = {
  Contains: [
    [['a.(b'], ['xa.(by'], ['ax(b', 'A.(B', '']],
    [['ab', { ignoreCase: true }], ['xABy'], ['a b']],
  ],
  NotContains: [
    [['a.*'], ['abc', 'A.*', ''], ['xa.*']],
    [['ab', { ignoreCase: true }], ['ba'], ['AB']],
  ],
  StartsWith: [
    [['+1'], ['+123'], ['1', ' +1']],
    [[['a|b', 'c-']], ['a|bc', 'c-d'], ['a', 'b', 'xc-']],
  ],
  IsAlpha: [
    [[], ['Abc'], ['ab1', 'a b', 'äb', '']],
    [['de-DE'], ['Größe'], ['é']],
    [['en-US', { ignore: 's-' }], ['a-b-s'], ['a b']],
    [[undefined, { ignore: /\s/ }], ['a b c'], ['a-b']],
  ],
  IsAlphanumeric: [
    [[], ['Ab1'], ['a_1', '']],
    [['ru-RU', { ignore: ' ' }], ['дом 5'], ['dom']],
  ],
  IsAscii: [[[], ['a~\n'], ['é', '']]],
  IsLowercase: [[[], ['é1 a', ''], ['É', 'aB']]],
  IsUppercase: [[[], ['É1 A'], ['é', 'Ab']]],
  IsByteLength: [
    [
      [2, 4],
      ['é', 'abcd', '😀'],
      ['a', '😀a', 'a\ud800'],
    ],
    [[3], ['€', 'abcdefgh'], ['é']],
  ],
  IsMultibyte: [[[], ['aé'], ['abc']]],
  IsFullWidth: [[[], ['aＡ'], ['abc', 'ｶ']]],
  IsHalfWidth: [[[], ['Ａｶ'], ['Ａあ']]],
  IsVariableWidth: [[[], ['aＡ'], ['a', 'Ａ']]],
  IsSurrogatePair: [[[], ['a😀'], ['é', '\ud83d']]],

  IsNumeric: [
    [[], ['-1.5', '007'], ['1e3', '1,5', '', '12px']],
    [[{ no_symbols: true }], ['12'], ['-12', '1.2']],
    [[{ locale: 'de-DE' }], ['1,5'], ['1.5']],
  ],
  IsDecimal: [
    [[], ['1', '-.5'], ['1.', '-', '']],
    [[{ force_decimal: true, decimal_digits: '2' }], ['1.50'], ['1', '1.5']],
  ],
  IsFloatString: [
    [[], ['1e3', '-.5', '1.'], ['e5', '.e5', '-.', 'NaN', '']],
    [[{ gt: 0, max: 1 }], ['1', '0.1'], ['0', '1.1']],
  ],
  IsIntString: [
    [[], ['-12', '+007'], ['1.0', ' 1', '']],
    [[{ min: 1, lt: 10, allow_leading_zeroes: false }], ['1', '9'], ['0', '10', '01']],
  ],
  IsBooleanString: [
    [[], ['true', '0'], ['TRUE', 'yes']],
    [[{ loose: true }], ['TRUE', 'No'], ['maybe']],
  ],
  IsHexadecimal: [[[], ['fF0', '0X1a', '0h1'], ['0x', 'g']]],
  IsBase64: [
    [[], ['aGk=', 'a+/b', ''], ['aGk', 'a-_b']],
    [[{ urlSafe: true }], ['aGk', 'a-_b'], ['a+/b', 'aGk=', 'a']],
  ],
  IsJSON: [
    [[], ['{"a":1}', '[]'], ['{a:1}', 'null', '1']],
    [[{ allow_any_value: true }], ['1', '"a"'], ['a']],
  ],
  IsISO8601: [
    [[], ['2024-02-29', '2024-W09-4', '20240229T1200Z'], ['29/02/2024', '2024-13-01']],
    [[{ strict: true }], ['2024-02-29'], ['2023-02-29']],
  ],
  IsMilitaryTime: [[[], ['00:00', '23:59', '2359'], ['24:00', '9:30', '12:60', '12:00\n']]],
  IsCron: [
    [
      [],
      ['* * * * *', '*/5 0 1-5 JAN MON', '0/5 * * * *', '30 0 12 * * ?', '0 0 L * *'],
      ['60 * * * *', '* * * *', '* * * * * * *', '1x * * * *', '*/0 * * * *', '@daily', '* * *\n* *', ''],
    ],
    [[{ seconds: true }], ['0 * * * * *'], ['* * * * *']],
    [[{ seconds: false }], ['* * * * *'], ['0 * * * * *']],
  ],

  IsEmail: [
    [[], ['a@example.com', 'jörg@example.de'], ['a@b', 'a', 'A <a@example.com>', '\ud800@example.com']],
    [[Object.freeze({ allow_display_name: true, require_tld: false })], ['A <a@b>'], ['A <a>']],
    [
      [{ blacklisted_chars: '^]a-c\\' }],
      ['b@example.com'],
      ['a@example.com', 'x^@example.com', 'x-y@example.com'],
    ],
    [[{ host_blacklist: [/^spam\./g] }], ['a@example.com'], ['a@spam.example', 'b@spam.example']],
  ],
  IsUrl: [
    [
      [],
      ['https://example.com/a?b=\\', 'example.com'],
      ['javascript:alert(1)', 'http://intranet', 'a b.com'],
    ],
    [
      [{ protocols: ['https'], require_protocol: true }],
      ['https://example.com'],
      ['http://example.com', 'example.com'],
    ],
    [
      [{ host_whitelist: ['example.com'] }],
      ['https://example.com'],
      ['https://example.org', 'https://example.org\\@example.com'],
    ],
  ],
  IsFQDN: [
    [[], ['a.example.com'], ['intranet', 'a_b.com', 'example.com.']],
    [[{ allow_wildcard: true }], ['*.example.com'], ['a.*.com']],
  ],
  IsUUID: [
    [[], [V1, V4, V7], [V4.slice(1), V4.replaceAll('-', '')]],
    [[4], [V4], [V1]],
    [[['4', 7]], [V4, V7], [V1]],
  ],
  IsCreditCard: [
    [[], ['4111 1111 1111 1111', '5555555555554444'], ['4111111111111112', '5108']],
    [[{ provider: 'amex' }], ['378282246310005'], ['4111111111111111']],
  ],
  IsCurrency: [
    [[], ['$1,000.50', '-3'], ['1.5', '€1', '¤1', '$$1']],
    [[{ symbol: 'S/.', require_symbol: true }], ['S/.5'], ['S/x5', '5']],
    [
      [{ symbol: '€', symbol_after_digits: true, thousands_separator: '.', decimal_separator: ',' }],
      ['1.000,50€'],
      ['€1,50'],
    ],
  ],
  IsHexColor: [
    [[], ['#fA0', 'ff00ff80'], ['#ff', '#fffff', 'red']],
    [[{ require_hashtag: true }], ['#fff'], ['fff']],
  ],
  IsISBN: [
    [[], ['0-306-40615-2', '9780306406157'], ['9780306406158']],
    [[13], ['978-0-306-40615-7'], ['0306406152']],
  ],
  IsISIN: [[[], ['US0378331005'], ['US0378331006', 'us0378331005']]],
  IsMobilePhone: [
    [[], ['+4915123456789'], ['call me']],
    [[['en-GB', 'de-DE'], { strictMode: true }], ['+447911123456'], ['07911123456', '+33612345678']],
  ],
  IsMongoId: [[[], ['507f1f77bcf86cd799439011'], ['0x7f1f77bcf86cd799439011', '507f']]],

  IsBeforeDate: [
    [
      ['2024-03-01'],
      ['2024-02-29', '2024-03-01T00:30:00+01:00', new Date(0)],
      ['2024-03-01', '2023-02-30', '2020-01-01T10:00', '1/2/2020', new Date(NaN)],
    ],
    [[new Date(1000), { inclusive: true }], [new Date(1000)], [new Date(1001)]],
  ],
  IsAfterDate: [
    [
      ['2016-12-31T12:00:00Z'],
      ['2016-12-31T12:00:00.001Z', '2016-12-31T23:59:60Z'],
      ['2016-12-31T13:00:00+01:00', '2016-12-31T13:00:60Z'],
    ],
    [[() => new Date(1000)], [new Date(1001)], [new Date(1000)]],
  ],
  IsFutureDate: [[[], ['9999-01-01', new Date(8e15)], ['2001-01-01', 'tomorrow']]],
  IsPastDate: [[[], ['2001-01-01T00:00:00Z', new Date(0)], ['9999-01-01', '']]],

  IsSort: [
    [
      [['date.creation', 'name']],
      ['date.creation:asc', 'name:desc', ['name:asc', 'date.creation:desc']],
      ['name', 'name:up', 'dateXcreation:asc', 'name:asc,x', ['name:asc', 'x']],
    ],
  ],
};

const isFirm = (object) => object.kind === 'firm';

/** The rules that judge an object with the optional fields `a`, `b`, `c` and `kind`. A refusal comes with its issues' pointers. */
export const OBJECT_CASES: Record<
  string,
  [on: 'a' | 'class', args: unknown[], accepted: object[], refused: [object, ...string[]][]][]
> = {
  OneOfKeysIsDefined: [
    [
      'a',
      [['a', 'b']],
      [{ a: 0 }, { b: '' }],
      [
        [{}, '/a'],
        [{ b: null, c: 1 }, '/a'],
      ],
    ],
    ['class', [['a', 'b']], [{ b: false }], [[{ c: 1 }, '/']]],
  ],
  AtLeastOneKeyGroup: [
    [
      'class',
      [[['a', 'b'], ['c']]],
      [
        { a: 1, b: 1 },
        { a: 1, c: 1 },
        { a: 1, b: 1, c: 1 },
      ],
      [
        [{ a: 1 }, '/'],
        [{}, '/'],
      ],
    ],
  ],
  OnlyOneKeyGroup: [
    [
      'class',
      [[['a', 'b'], ['c']]],
      [
        { a: 1, b: 1 },
        { c: 1, kind: 1 },
      ],
      [
        [{ a: 1, b: 1, c: 1 }, '/'],
        [{ a: 1, c: 1 }, '/'],
        [{}, '/'],
      ],
    ],
    [
      'class',
      [
        [
          ['a', 'b'],
          ['a', 'c'],
        ],
      ],
      [{ a: 1, c: 1 }],
      [[{ a: 1, b: 1, c: 1 }, '/']],
    ],
  ],
  RequiredIf: [
    [
      'a',
      [isFirm],
      [{}, { kind: 'firm', a: 0 }],
      [
        [{ kind: 'firm' }, '/a'],
        [{ kind: 'firm', a: null }, '/a'],
      ],
    ],
  ],
  MustNotExistIf: [
    [
      'a',
      [isFirm],
      [{ a: 1 }, { kind: 'firm' }],
      [
        [{ kind: 'firm', a: 0 }, '/a'],
        [{ kind: 'firm', a: null }, '/a'],
      ],
    ],
    [
      'a',
      [isFirm, 'constructor'],
      [{ kind: 'firm', a: {} }],
      [[{ kind: 'firm', a: { constructor: 1 } }, '/a/constructor']],
    ],
    [
      'class',
      [isFirm, 'a[*].x'],
      [{ kind: 'firm', a: [{}] }],
      [[{ kind: 'firm', a: [{}, { x: 1 }] }, '/a/1/x']],
    ],
  ],
  SubKeyRequiredIf: [
    [
      'class',
      ['a.items[*].key', isFirm],
      [{ a: { items: [{}] } }, { kind: 'firm' }, { kind: 'firm', a: { items: [{ key: 0 }] } }],
      [[{ kind: 'firm', a: { items: [{}, { key: 1 }, null] } }, '/a/items/0/key', '/a/items/2/key']],
    ],
    [
      'class',
      ['a[0].key', isFirm],
      [{ kind: 'firm', a: [{ key: 1 }, {}] }],
      [[{ kind: 'firm' }, '/a/0/key']],
    ],
    [
      'class',
      ['a[*].key', (_object, _info, item) => item.locked],
      [{ a: [{}] }],
      [[{ a: [{}, { locked: true }] }, '/a/1/key']],
    ],
  ],
  EqualsField: [
    [
      'a',
      ['b'],
      [
        {},
        { a: 'x', b: 'x' },
        { a: [{ x: 1, y: 2 }], b: [{ y: 2, x: 1 }] },
        { a: new Date(1), b: new Date(1) },
      ],
      [
        [{ a: 1, b: '1' }, '/a'],
        [{ b: 'x' }, '/a'],
        [{ a: [], b: {} }, '/a'],
        [{ a: [1], b: [1, 2] }, '/a'],
        [{ a: new Date(1), b: new Date(2) }, '/a'],
      ],
    ],
  ],
  IsBeforeDate: [
    [
      'a',
      ['b'],
      [{ a: '2024-01-01', b: new Date(2e12) }, { a: '2024-01-01' }, { b: '2024-01-01' }],
      [
        [{ a: '2024-01-01', b: '2024-01-01' }, '/a'],
        [{ a: 'soon' }, '/a'],
      ],
    ],
  ],
  IsAfterDate: [
    [
      'a',
      ['b', { inclusive: true }],
      [
        { a: '2024-01-01', b: '2024-01-01' },
        { a: '2024-01-01', b: null },
      ],
      [
        [{ a: '2023-01-01', b: '2024-01-01' }, '/a'],
        [{ a: '2024-01-01', b: 'soon' }, '/a'],
      ],
    ],
  ],
};
