import { expect } from 'chai';
import { Check, choose, Field, getSchema, Sanitize, view } from 'demarc';
import { pipelineOf } from '../../../src/core/faces/runtime.js';
import { holding, issuesOf, modelWith } from '../models.js';

class Member {
  @Sanitize((name) => name.trim())
  @Field({ type: 'string' }, { requiredIn: ['user', 'admin'] })
  name!: string;

  @Check((role) => role !== 'root', { code: 'reserved' })
  @Field({ type: 'string', default: 'reader' }, { optionalIn: ['admin'] })
  role?: string;
}

const branches = { user: view(Member, 'user'), admin: view(Member, 'admin') };
const byCaller = ({ caller }) => (caller?.isAdmin ? 'admin' : 'user');
const written = choose(branches, byCaller);
const asAdmin = { context: { caller: { isAdmin: true } } };
const promotion = { name: ' Ada ', role: 'owner' };

describe('choose, for input', () => {
  it('reads the input through the chosen branch alone, with its issues, sanitizers, defaults and rules', () => {
    expect(issuesOf(written.safeParse(promotion))).to.eql(['/role additionalProperties']);
    expect(written.parse(promotion, asAdmin)).to.eql({ name: 'Ada', role: 'owner' });
    expect(written.parse({ name: 'Ada' }, asAdmin)).to.eql({ name: 'Ada', role: 'reader' });
    expect(written.parse({ name: 'Ada' })).to.eql({ name: 'Ada' });
    expect(issuesOf(written.safeParse({ name: '', role: 'root' }, asAdmin))).to.eql(['/role reserved']);
  });

  it('stands in a list, a field, with() and another choice', () => {
    const places: [any, any][] = [
      [written.array(), [promotion]],
      [view(holding(() => written)), { value: promotion }],
      [view(holding({ allOf: [() => written], nullable: true })), { value: promotion }],
      [view(holding(true)).with({ value: written }), { value: promotion }],
      [choose({ only: written.partial() }, () => 'only'), promotion],
    ];
    for (const [subject, input] of places) {
      expect(subject.safeParse(input).issues.map(({ path }) => path.at(-1))).to.eql(['role']);
      expect(subject.safeParse(input, asAdmin).success).to.equal(true);
      expect(pipelineOf(subject).needsContext).to.equal(true);
    }
    expect(pipelineOf(branches.admin).needsContext).to.equal(false);
  });

  it('picks once for an input, with no value, and never within a branch that was not picked', () => {
    const calls: unknown[] = [];
    const inner = choose(branches, () => expect.fail());
    const counted = choose({ plain: branches.user, inner }, (...args) => (calls.push(args), 'plain'));
    const pair = view(modelWith({ list: () => counted.array(), one: () => counted }));
    pair.parse({ list: [{ name: 'a' }, { name: 'b' }], one: { name: 'c' } }, { context: 7 });
    expect(calls).to.eql([[7, undefined]]);
  });

  it('can be written inside the thunk of a class that contains itself', () => {
    class Team {
      @Field(() => choose(branches, byCaller)) lead!: Member;
      @Field(() => Team, { optionalIn: ['default'] }) sub?: Team;
    }
    const input = { lead: { name: 'a' }, sub: { lead: promotion } };
    expect(issuesOf(view(Team).safeParse(input))).to.eql(['/sub/lead/role additionalProperties']);
    expect(view(Team).safeParse(input, asAdmin).success).to.equal(true);
  });

  it('keeps many choices apart without planning every combination', () => {
    const keys = Array.from({ length: 20 }, (_, index) => `k${index}`);
    const fields = keys.map((key) => [
      key,
      () => choose(branches, (admins) => (admins.includes(key) ? 'admin' : 'user')),
    ]);
    const subject = view(modelWith(Object.fromEntries(fields)));
    const result = subject.safeParse({ k3: promotion, k4: promotion }, { context: ['k3'] });
    expect(issuesOf(result)).to.eql(['/k4/role additionalProperties']);
  });

  it('throws a coded error for a name that is not listed, a promise and a throw', () => {
    const selects: any[] = [
      () => 'constructor',
      () => undefined,
      async () => expect.fail(),
      (_, user) => user.id,
    ];
    for (const select of selects)
      expect(() => choose(branches, select).safeParse({ name: 'a' })).to.throw(
        /DEMARC_BAD_CHOICE.*'user' or 'admin'/,
      );
  });

  it('rejects arguments that are no views by name', () => {
    for (const views of [{}, [branches.user], branches.user] as any[])
      expect(() => choose(views, () => 'a')).to.throw('DEMARC_BAD_OPTION');
  });

  it('is documented as anyOf', () => {
    expect(getSchema(written).anyOf).to.eql([
      { $ref: '#/$defs/MemberUser' },
      { $ref: '#/$defs/MemberAdmin' },
    ]);
  });
});
