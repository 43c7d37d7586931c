import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { plainToInstance } from 'class-transformer';
import * as v from 'class-validator';
import { view } from 'demarc';
import { fromClassValidator } from 'demarc/class-validator';
import fc from 'fast-check';
import { BUILT_INS, dtoWith } from './built-ins.js';
import { CASES } from './dtos.js';

const VALUES: unknown[] = [
  ...[
    undefined,
    null,
    true,
    false,
    0,
    1,
    2,
    3,
    -1,
    1.5,
    1.25,
    250,
    '',
    'a',
    'A',
    'ab',
    'abcdef',
    '2',
    'true',
    'Low',
  ],
  ...[
    '❤️',
    '😀',
    '😀😀',
    'cat',
    'dog',
    [],
    ['a'],
    [1, 1],
    ['a', 1],
    [null],
    [[]],
    ['UTC'],
    {},
    { a: 1 },
    [{}],
  ],
];
const KEYS = ['other', 'id', 'zip', 'extra', 'title'];

async function accepts(Dto: new () => object, group: string, input: object): Promise<boolean> {
  const options = { whitelist: true, forbidNonWhitelisted: true, groups: group === 'default' ? [] : [group] };
  try {
    return (await v.validate(plainToInstance(Dto, JSON.parse(JSON.stringify(input))), options)).length === 0;
  } catch {
    // class-transformer throws on a null in a discriminated list.
    return false;
  }
}

/** The differences that the manual lists and that these inputs can reach. */
function hasListedHole(value: any): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const isListForObject = ['pet', 'address', 'place'].some((key) => Array.isArray(value[key]));
  const isListInList = ['birds', 'annexes'].some(
    (key) => Array.isArray(value[key]) && value[key].some(Array.isArray),
  );
  const hasUnknownTag = value.pet?.name !== undefined && !['cat', 'dog'].includes(value.pet.kind);
  return isListForObject || isListInList || hasUnknownTag || Object.values(value).some(hasListedHole);
}

/** Compares the verdicts, and gives how many inputs both accept. */
async function compare(Dto: new () => object, group: string, inputs: object[]): Promise<number> {
  const subject = view(fromClassValidator(Dto), group);
  let accepted = 0;
  for (const given of inputs) {
    const text = JSON.stringify(given);
    const input = JSON.parse(text);
    const { success } = await subject.safeParseAsync(input);
    const expected = !hasListedHole(input) && (await accepts(Dto, group, input));
    expect(success, `${Dto.name} in ${group}: ${text}`).to.equal(expected);
    expect(JSON.stringify(input)).to.equal(text);
    if (success) accepted++;
  }
  return accepted;
}

const placesIn = (value: any): [any, string][] =>
  typeof value === 'object' && value !== null
    ? Object.keys(value).flatMap((key): [any, string][] => [[value, key], ...placesIn(value[key])])
    : [];

function mutantsOf(sample: object): object[] {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...VALUES), fc.noBias(fc.nat(40)));
  return fc
    .sample(fc.array(edit, { minLength: 1, maxLength: 2 }), { seed: 8, numRuns: 1000 })
    .map((edits) => {
      const mutant = JSON.parse(JSON.stringify(sample));
      for (const [place, value, choice] of edits) {
        const places = placesIn(mutant);
        const [holder, key] = places[place % places.length]!;
        const other = Array.isArray(holder) ? undefined : KEYS[choice];
        holder[other ?? key] = choice > 32 ? undefined : structuredClone(value);
      }
      return mutant;
    });
}

describe('a bridged class beside class-validator', () => {
  for (const [Dto, group, sample] of CASES) {
    it(`gives the same verdicts on 1,000 variations of ${Dto.name} in ${group}`, async () => {
      expect(await compare(Dto, group, [sample])).to.equal(1);
      expect(await compare(Dto, group, mutantsOf(sample))).to.be.within(50, 950);
    });
  }

  const forms: Record<string, (name: string) => new () => object> = {
    alone: (name) => dtoWith(name, {}),
    'with each': (name) => dtoWith(name, { each: true }),
    'with each, in an optional list': (name) => dtoWith(name, { each: true }, v.IsOptional(), v.IsArray()),
    'on an optional property': (name) => dtoWith(name, { message: 'no' }, v.IsOptional()),
  };
  for (const [form, dtoOf] of Object.entries(forms)) {
    it(`gives the same verdicts for every built-in constraint ${form}`, async () => {
      for (const [name, [sample]] of Object.entries(BUILT_INS)) {
        const Dto = dtoOf(name);
        const valid = { value: form.includes('each') ? [sample] : sample };
        expect(await compare(Dto, 'default', [valid]), name).to.equal(1);
        await compare(
          Dto,
          'default',
          [sample, [sample], [sample, 1], ...VALUES].map((value) => ({ value })),
        );
      }
    });
  }

  it('has a fixture for every decorator that class-validator exports', () => {
    const source = readFileSync(`${__dirname}/dtos.ts`, 'utf8');
    const unused = Object.entries(v)
      .filter(
        ([name, value]) =>
          /^[A-Z]/.test(name) && typeof value === 'function' && !/^class\b/.test(String(value)),
      )
      .map(([name]) => name)
      .filter((name) => !(name in BUILT_INS) && !source.includes(`@v.${name}(`));
    expect(unused).to.eql([]);
  });
});
