import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { Field, isValid, view } from 'demarc';
import { issuesOf, holding, modelWith } from '../models.js';

describe('hostile input', () => {
  it('gets a short answer within a cap on time and memory', () => {
    const flags = ['--max-old-space-size=256', '--import=tsx', `${__dirname}/hostile-cases.ts`];
    const results = JSON.parse(execFileSync(process.execPath, flags, { timeout: 25_000, encoding: 'utf8' }));
    expect(results).to.eql({
      deepClass: '1 × maxDepth',
      deepStripped: '1 × maxDepth',
      deepFreeForm: '1 × maxDepth',
      deepUnique: '1 × maxDepth',
      deepUniqueScalars: '1 × maxDepth',
      deepUniqueUnknownKey: '1 × maxDepth',
      deepBrackets: '1 × maxDepth',
      deepJsonText: '1 × maxDepth',
      cyclicInput: '1 × maxDepth',
      badItems: '100 × type',
      badNestedItems: '100 × type',
      unknownKeys: '100 × additionalProperties',
      badValues: '100 × type',
      badNames: '100 × propertyNames',
      noMatch: '1 × contains',
      uniqueObjects: 'valid',
      hugeIndex: '{"value":["x"]}',
      hugeKey: 80,
      forkingUnion: '1 × anyOf',
      forkingStrip: '1 × anyOf',
      forkingProjection: 542,
      patternStack: '1 × tooLarge',
    });
  });

  it('allows exactly maxDepth levels, and takes the limits as options', () => {
    const Chain: any = modelWith({ next: () => Chain });
    const levels = (count) => JSON.parse(`${'{"next":'.repeat(count - 1)}{}${'}'.repeat(count - 1)}`);
    expect(view(Chain).safeParse(levels(64)).success).to.equal(true);
    expect(view(Chain).safeParse(levels(65)).issues?.[0]?.code).to.equal('maxDepth');
    expect(issuesOf(view(Chain).safeParse(levels(3), { limits: { maxDepth: 2 } }))).to.eql([
      '/next/next maxDepth',
    ]);
    expect(view(Chain, 'default', { limits: { maxDepth: 500 } }).safeParse(levels(500)).success).to.equal(
      true,
    );
    expect(
      view(Chain, 'default', { limits: { maxIssues: 2 } }).safeParse({ a: 1, b: 1, c: 1 }).issues,
    ).to.have.length(2);
  });

  const inherited = ['__proto__', 'constructor', 'valueOf', 'toString', 'hasOwnProperty'];

  for (const name of inherited) {
    it(`treats ${name} as an ordinary key`, () => {
      const Named = holding({ type: 'integer' }, { name });
      const own = (value) => JSON.parse(`{"${name}":${JSON.stringify(value)}}`);
      expect(issuesOf(view(Named).safeParse({}))).to.eql([`/${name} required`]);
      expect(issuesOf(view(Named).safeParse(own('x')))).to.eql([`/${name} type`]);
      expect(view(Named).parse(own(1))).to.eql({ value: 1 });
      expect(JSON.stringify(view(Named).project({ value: 1 }))).to.equal(`{"${name}":1}`);

      const Plain = modelWith({ n: { type: 'integer', default: 1 } });
      const payload = own({ polluted: true });
      expect(issuesOf(view(Plain).safeParse(payload))).to.eql([`/${name} additionalProperties`]);
      expect(Object.keys(view(Plain, 'default', { unknown: 'strip' }).parse(payload) as object)).to.eql([
        'n',
      ]);
      for (const input of [payload, { [`${name}[polluted]`]: 'true' }]) {
        for (const instance of [false, true]) {
          const data: any = view(Plain, 'default', { unknown: 'allow' }).parse(input, {
            from: 'text',
            instance,
          });
          // On an instance the key would hide a member that the class's own code may use.
          const keys = instance ? ['n'] : [name, 'n'].sort();
          expect([Object.keys(data).sort(), data.polluted]).to.eql([keys, undefined]);
        }
      }
      expect(({} as any).polluted).to.equal(undefined);

      expect(isValid({ value: [own(1), own(1)] }, holding({ type: 'array', uniqueItems: true }))).to.equal(
        false,
      );
      expect(isValid({ value: own(1) }, holding({ enum: [{ a: 1 }] }))).to.equal(false);
      const evaluated = {
        anyOf: [{ properties: { a: true } }, { properties: { b: true } }],
        unevaluatedProperties: false,
      };
      expect(isValid({ value: own(1) }, holding(evaluated))).to.equal(false);
    });
  }

  it('keeps names and messages that hold code as text', () => {
    const name = '"]; throw 1; //\n`${x}`\\\u2028*/~/';
    class Odd {
      @Field({ enum: [name] }, { name, message: '{property}: "); throw 1; {constructor}' }) value!: string;
    }
    expect(view(Odd).parse({ [name]: name }, { from: 'text' })).to.eql({ value: name });
    expect(view(Odd).project({ value: name })).to.eql({ [name]: name });
    expect(
      view(Odd)
        .safeParse({ [name]: 1 })
        .issues?.map(({ path, message }) => [path, message]),
    ).to.eql([[[name], `${name}: "); throw 1; {constructor}`]]);
  });
});
