import { setImmediate as tick } from 'node:timers/promises';
import { expect } from 'chai';
import { check, Check, defineRule, Field, getSchema, isValid, Sanitize, union, view } from 'demarc';
import { Container, Service } from 'typedi';
import { issuesOf, holding } from '../../models.js';

function ruled(schema, ...rules) {
  const Holder = holding(schema, { optionalIn: ['default'] });
  for (const rule of rules.reverse()) rule(Holder.prototype, 'value');
  return view(Holder);
}
const rejection = (promise) =>
  promise.then(
    () => 'resolved',
    (error) => error,
  );

describe('rules', () => {
  it('get the parsed value with its object, root, path, group and context', () => {
    const calls: unknown[] = [];
    class Stop {
      @Check((value, info) => calls.push([value, info]) > 0)
      @Field(Date, { requiredIn: ['create'], name: 'arrives_at' })
      arrivesAt!: Date;
    }
    class Trip {
      @Field({ type: 'array', items: () => Stop }, { requiredIn: ['create'] }) stops!: Stop[];
    }
    view(Trip, 'create').parse({ stops: [{ arrives_at: '1970-01-01T00:00:00Z' }] }, { context: 'ctx' });
    const object = { arrivesAt: new Date(0) };
    expect(calls).to.eql([
      [
        new Date(0),
        {
          object,
          root: { stops: [object] },
          path: ['stops', 0, 'arrives_at'],
          group: 'create',
          context: 'ctx',
        },
      ],
    ]);
  });

  it('do not run on structurally invalid, absent or null values', () => {
    const never = ruled(
      { type: 'string', nullable: true },
      Check(() => expect.fail('ran')),
    );
    expect(
      [{}, { value: null }, { value: 1 }, { value: 'a', other: 1 }].map((input) =>
        issuesOf(never.safeParse(input)),
      ),
    ).to.eql([[], [], ['/value type'], ['/other additionalProperties']]);
  });

  it('word their issue from a template, a function or a catalog', () => {
    const messageOf = (options, messages?) =>
      ruled(
        { type: 'string' },
        Check(() => false, options),
      ).safeParse({ value: 'x' }, { messages }).issues;
    expect(messageOf({})).to.eql([
      { path: ['value'], code: 'check', message: 'value is not valid', params: {} },
    ]);
    expect(messageOf({ message: ({ property, value }) => `${property}=${value}` })?.[0]?.message).to.equal(
      'value=x',
    );
    const taken = { code: 'taken', message: '{property} is taken' };
    expect(messageOf(taken)?.[0]?.message).to.equal('value is taken');
    expect(
      messageOf(taken, { taken: '{property} ist vergeben', 'field.value': 'Wert' })?.[0]?.message,
    ).to.equal('Wert ist vergeben');
    expect(
      messageOf({ message: 'errors.no' }, { 'errors.no': 'Nein', check: 'other' })?.[0]?.message,
    ).to.equal('Nein');
  });

  it('apply to each member, and only when asked', () => {
    const positive = Check((n: number) => n > 0, { each: true, when: (n) => n !== -9 });
    expect(issuesOf(ruled({ type: 'array' }, positive).safeParse({ value: [1, -1, -9] }))).to.eql([
      '/value/1 check',
    ]);
    expect(issuesOf(ruled({ type: 'object' }, positive).safeParse({ value: { a: 1, b: 0 } }))).to.eql([
      '/value/b check',
    ]);
  });

  @Check(({ from, to }) => from < to, { code: 'order', path: 'to' })
  class Range {
    @Check((n: number) => n !== 13, { code: 'unlucky' }) @Field({ type: 'integer' }) from!: number;
    @Field({ type: 'integer' }, { name: 'up_to' }) to!: number;
  }

  it("on a class get the whole object, and are inherited, the parent's first", () => {
    class EvenRange extends Range {
      @Check((n: number) => n % 2 === 0, { code: 'odd' }) declare from: number;
    }
    expect(issuesOf(view(EvenRange).safeParse({ from: 13, up_to: 1 }))).to.eql([
      '/from unlucky',
      '/from odd',
      '/up_to order',
    ]);
    expect(isValid({ from: 2, up_to: 1 }, Range)).to.equal(false);
    expect(issuesOf(union([holding({ type: 'string' }), Range]).safeParse({ from: 2, up_to: 1 }))).to.eql([
      '/up_to order',
    ]);
  });

  it('run on an existing object through check()', async () => {
    class Entity {
      @Check((n: number) => n > 0, { each: true }) set = new Set([1, -1]);
      @Check(async (n: number) => n > 0, { each: true, groups: ['save'] }) map = new Map([['k', -1]]);
      ranges = [Object.assign(new Range(), { from: 2, to: 1, owner: this })];
    }
    expect(issuesOf({ issues: await check(new Entity()) })).to.eql(['/set/1 check', '/ranges/0/to order']);
    expect(issuesOf({ issues: await check(new Entity(), { group: 'save' }) })).to.include('/map/k check');
  });

  it('run async ones only on values that passed the sync ones', async () => {
    const asked: number[] = [];
    const slow = Check(async (n: number) => asked.push(n) > 0 && n !== 3, { each: true, code: 'slow' });
    const subject = ruled(
      { type: 'array' },
      slow,
      Check((n: number) => n !== 2, { each: true }),
    );
    expect(issuesOf(await subject.safeParseAsync({ value: [1, 2, 3] }))).to.eql([
      '/value/1 check',
      '/value/2 slow',
    ]);
    expect(asked).to.eql([1, 3]);
  });

  for (const [kind, wrap] of Object.entries({
    'an async rule': (fn) => async () => fn(),
    'a rule that returns a promise': (fn) => fn,
  })) {
    it(`keep ${kind} to the concurrency bound over 10,000 items`, async () => {
      const calls = { open: 0, most: 0, all: 0 };
      const rule = wrap(() => {
        calls.most = Math.max(calls.most, ++calls.open);
        return tick().then(() => (calls.open--, ++calls.all > 0));
      });
      await ruled({ type: 'array' }, Check(rule, { each: true })).parseAsync({
        value: Array(10_000).fill(1),
      });
      expect(calls).to.eql({ open: 0, most: 10, all: 10_000 });
    });

    it(`refuse a synchronous parse of ${kind}`, () => {
      const subject = ruled({ type: 'string' }, Check(wrap(() => Promise.reject(new Error('unheard')))));
      expect(() => subject.safeParse({ value: 'x' })).to.throw(/^DEMARC_ASYNC_RULE/);
    });
  }

  it('stop at maxIssues', async () => {
    let calls = 0;
    const result = await ruled(
      { type: 'array' },
      Check(async () => ++calls < 0, { each: true }),
    ).safeParseAsync({ value: Array(5000).fill(1) });
    expect([result.issues?.length, calls < 120]).to.eql([100, true]);
  });

  it('are never a pass when they throw, reject or return something else', async () => {
    const outcome = (rule) =>
      rejection(ruled({ type: 'array' }, Check(rule, { each: true })).safeParseAsync({ value: [1, 2] }));
    expect((await outcome(() => JSON.parse('{'))).name).to.equal('SyntaxError');
    expect(await outcome(() => Promise.reject())).to.be.instanceOf(Error);
    expect((await outcome(() => 'must be even')).code).to.equal('DEMARC_BAD_RULE_RESULT');
  });

  it('come from a container when they are classes', async () => {
    @Service()
    class Reserved {
      names = ['root'];
      sanitize(name: string) {
        return name.toLowerCase();
      }
      async validate(name: string) {
        return !this.names.includes(name);
      }
    }
    Container.get(Reserved).names.push('admin');
    const subject = ruled({ type: 'string' }, Sanitize(Reserved), Check(Reserved));
    expect((await subject.safeParseAsync({ value: 'ADMIN' }, { container: Container })).success).to.equal(
      false,
    );
    expect((await subject.safeParseAsync({ value: 'ADMIN' })).data).to.eql({ value: 'admin' });
  });

  it('can be defined with arguments, and document themselves without being judged twice', () => {
    const EndsWith = defineRule('endsWith', (suffix: string) => ({
      validate: (text: string) => text.toLowerCase().endsWith(suffix),
      message: '{property} must end with {suffix}',
      params: { suffix },
      schema: { pattern: `${suffix}$`, description: `Ends with ${suffix}.` },
    }));
    const subject = ruled({ type: 'string', description: 'A word.' }, EndsWith('ing', { status: 422 }));
    expect(subject.safeParse({ value: 'run' }).issues).to.eql([
      { path: ['value'], code: 'endsWith', message: 'value must end with ing', params: { suffix: 'ing' } },
    ]);
    expect(subject.safeParse({ value: 'SING' }).success).to.equal(true);
    expect(getSchema(subject).properties.value).to.eql({
      type: 'string',
      description: 'A word.\n\nEnds with ing.',
      pattern: 'ing$',
    });
    expect([EndsWith.validate('sing', 'ing'), EndsWith.validate('run', 'ing')]).to.eql([true, false]);
  });
});
