/** A sanitizer's arguments, the values that it changes with their results, and those that it leaves alone. */
export type SanitizerCase = [args: unknown[], changed: [unknown, unknown][], kept: unknown[]];

const at = (text: string) => new Date(text);

export const SANITIZER_CASES: Record<string, SanitizerCase[]> = {
  Trim: [
    [[], [[' \n a b\t', 'a b']], ['a', 12]],
    [
      ['a-c😀'],
      [
        ['😀a-b-c', 'b'],
        ['aa', ''],
      ],
      [' a ', '😁'],
    ],
  ],
  Ltrim: [
    [[], [[' a ', 'a ']], ['a ']],
    [[['0', '+']], [['+0010', '10']], ['10']],
  ],
  Rtrim: [
    [[], [[' a ', ' a']], [' a']],
    [['.]'], [['.a.].', '.a']], ['.a']],
  ],
  Blacklist: [
    [['^a-c]\\'], [['a^b-c]\\', 'b']], ['b']],
    [[/\d/y], [['a1b22', 'ab']], ['ab', 12]],
  ],
  Whitelist: [
    [
      ['0-2😀'],
      [
        ['01-2😀😁', '0-2😀'],
        ['x', ''],
      ],
      ['20'],
    ],
    [[/[a-z]+/i], [['Ab 1c', 'Abc']], ['abc']],
  ],
  Escape: [[[], [['<a b="c">&\'', '&lt;a b=&quot;c&quot;&gt;&amp;&#x27;']], ['plain']]],
  Secure: [
    [
      [],
      [
        ['<b onclick="x()">a</b><script>x()</script>', '<b>a</b>'],
        ['<a href="javascript:x()">a</a>', '<a>a</a>'],
        ['<img src=x onerror=x()>', ''],
        ['<b>'.repeat(300), '&lt;b&gt;'.repeat(300)],
        ['<p><mi></p>'.repeat(5001), '&lt;p&gt;&lt;mi&gt;&lt;&#x2F;p&gt;'.repeat(5001)],
      ],
      ['<p><a href="https://example.com">a</a></p>', '<p>a<br /></p>'.repeat(300)],
    ],
    [
      [{ allowedTags: ['i'], allowedAttributes: { i: ['lang'] } }],
      [['<b><i lang="de" id="x">a</i></b>', '<i lang="de">a</i>']],
      ['a'],
    ],
  ],
  StripLow: [
    [[], [['a\0\n\x7fb', 'ab']], ['é']],
    [[true], [['a\0\r\nb', 'a\r\nb']], ['\n']],
  ],
  NormalizeEmail: [
    [
      [],
      [
        ['A.B+c@GoogleMail.com', 'ab@gmail.com'],
        ['A.B@Example.com', 'a.b@example.com'],
      ],
      ['Nobody', '', '+a@gmail.com', '\ud800@Example.com'],
    ],
    [[{ gmail_remove_dots: false }], [['A.B@gmail.com', 'a.b@gmail.com']], ['a.b@gmail.com']],
  ],
  ToLowerCase: [[[], [['ÀI', 'ài']], ['a', ['A']]]],
  ToUpperCase: [[[], [['àß', 'ÀSS']], ['A', true]]],
  ToBoolean: [
    [
      [],
      [
        [' Yes', true],
        ['OFF', false],
        [0, false],
      ],
      ['maybe', '', 2],
    ],
    [
      [true],
      [
        ['true', true],
        ['0', false],
      ],
      ['yes', 'TRUE'],
    ],
  ],
  ToInt: [
    [
      [],
      [
        [' -012 ', -12],
        ['-0', 0],
      ],
      ['12px', '12.5', '1e3', '0x10', '', '9007199254740993', 1.5],
    ],
    [[16], [['fF', 255]], ['fg']],
  ],
  ToFloat: [
    [
      [],
      [
        ['-.5', -0.5],
        [' 1e3 ', 1000],
        ['2.', 2],
      ],
      ['1.5em', '1,5', '1.2.3', '0x10', 'Infinity', '1e999', ' ', '9007199254740993'],
    ],
  ],
  ToString: [
    [
      [],
      [
        [1.5, '1.5'],
        [false, 'false'],
        [12n, '12'],
        [new Date(0), '1970-01-01T00:00:00.000Z'],
      ],
      [[1], NaN, 2 ** 53, new Date(NaN)],
    ],
  ],
  ToDate: [
    [
      [],
      [
        ['2024-02-29', at('2024-02-29T00:00:00Z')],
        ['2024-02-29 10:30+0130', at('2024-02-29T09:00:00Z')],
        ['0050-01-01t00:00:00.12345z', at('0050-01-01T00:00:00.123Z')],
      ],
      [
        '2023-02-29',
        '2024-02-29T10:30',
        '2024-02-29T24:00Z',
        '2024-02-29T10:30+25:00',
        '01/02/2024',
        'May 5',
        '2024',
        1700000000,
      ],
    ],
    [
      [{ offset: '+02:00' }],
      [
        ['2024-02-29T10:30', at('2024-02-29T08:30:00Z')],
        ['2024-02-29T10:30Z', at('2024-02-29T10:30:00Z')],
      ],
      ['10:30'],
    ],
    [
      [{ epoch: 'seconds' }],
      [
        [1.5, new Date(1500)],
        ['60', new Date(60_000)],
      ],
      [1e20, '', '1s'],
    ],
  ],
  SplitString: [
    [
      [],
      [
        ['a, b,', ['a', ' b', '']],
        ['', []],
        [
          ['a,b', 3, ['c,d']],
          ['a', 'b', 3, ['c,d']],
        ],
      ],
      [12],
    ],
    [['|'], [['a|b,c', ['a', 'b,c']]], [['a']]],
  ],
};
