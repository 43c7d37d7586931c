import { expect } from 'chai';
import { Check, choose, codec, Field, file, Model, Sanitize, ValidationError, view } from 'demarc';
import { isMergePatch } from '../../../src/core/faces/schemas.js';
import { holding, issuesOf, modelWith } from '../models.js';

const optional = { optionalIn: ['default'] };
const text = { type: 'string' } as const;
let lookups: string[] = [];

class Room {
  @Field(text) name!: string;
  @Field({ type: 'integer', default: 1 }, optional) floor?: number;
}

@Check(({ start, end }) => start < end, { code: 'order', path: 'end' })
class Booking {
  @Sanitize((title) => `${title}!`)
  @Check(async (title) => lookups.push(title) > 0)
  @Field(text, { name: 'the_title' })
  title!: string;

  @Field(Date) start!: Date;
  @Field(Date) end!: Date;
  @Field({ type: 'string', writeOnly: true }) pin!: string;
  @Field({ type: 'string', nullable: true }) host!: string | null;
  @Field({ type: 'string', default: '-' }, optional) note?: string;
  @Field(BigInt, optional) price?: bigint;
  @Field(() => Room, optional) room?: Room;
  @Field({ type: 'array', items: () => Room }, optional) spare?: Room[];
}

const patch = view(Booking).mergePatch();
const day = (n) => new Date(Date.UTC(2030, 0, n));
const stored = Object.freeze({
  title: 'Talk',
  start: day(1),
  end: day(3),
  pin: '1234',
  host: 'Ada',
  note: 'Bring cake',
  price: 5n,
  room: Object.freeze({ name: 'Blue', floor: 2 }),
});
const applied = async (input, before: object = stored) => patch.apply(before, await patch.parseAsync(input));
const failure = (promise) =>
  promise.then(
    () => expect.fail(),
    (error) => (expect(error).to.be.instanceOf(ValidationError), issuesOf(error)),
  );
const mergedValue = async (schema, before, change) => {
  const subject: any = view(holding(schema)).mergePatch();
  return (await subject.apply({ value: before }, subject.parse({ value: change }))).value;
};

describe('a merge patch', () => {
  it('requires nothing and fills nothing, but a list has whole items', async () => {
    expect(await patch.parseAsync({ room: {} })).to.eql({ room: {} });
    expect(issuesOf(await patch.safeParseAsync({ spare: [{ floor: null }] }))).to.eql([
      '/spare/0/name required',
      '/spare/0/floor type',
    ]);
    expect(JSON.stringify(patch.schema)).not.to.contain('default');
  });

  it('takes null only for a field that may be absent or null', async () => {
    const nulls = { note: null, price: null, host: null, spare: null, room: { floor: null } };
    expect(await patch.parseAsync(nulls)).to.eql(nulls);
    expect(await patch.parseAsync({ 'room[floor]': 'null' }, { from: 'text' })).to.eql({
      room: { floor: null },
    });
    expect(issuesOf(await patch.safeParseAsync({ start: null, room: { name: null } }))).to.eql([
      '/start type',
      '/room/name type',
    ]);
  });

  it('cannot hold a file', () => {
    const profile: any = view(modelWith({ name: text, photo: file() }));
    expect(() => profile.mergePatch().schema).to.throw('Subject.photo: a merge patch is JSON');
    expect(profile.omit('photo').mergePatch().parse({ name: null })).to.eql({ name: null });
  });

  it('is known as one, also when optional or narrowed', () => {
    const subjects = [patch, patch.optional(), patch.omit('pin'), patch.array(), view(Booking).partial()];
    expect(subjects.map(isMergePatch)).to.eql([true, true, true, false, false]);
    expect(() => view(Booking).array().mergePatch()).to.throw('replaces a list whole');
  });
});

describe('applying a merge patch', () => {
  it("gives the view's fields, merged, and changes neither argument", async () => {
    const body = Object.freeze({ end: day(2), note: null, room: Object.freeze({ floor: null }), price: 7n });
    const { note, ...rest } = stored;
    expect(await patch.apply({ ...stored, ownerId: 9 }, body)).to.eql({
      ...rest,
      end: day(2),
      price: 7n,
      room: { name: 'Blue' },
    });
    expect(await patch.apply(stored, undefined)).to.eql(stored);
  });

  it('sets a required field that may be null to null', async () => {
    expect(await applied({ host: null })).to.eql({ ...stored, host: null });
  });

  it('reads a stored null as absent where the field cannot be null', async () => {
    const result = await applied(
      {},
      { ...stored, note: null, host: null, spare: [{ name: 'Red', floor: null }] },
    );
    expect([result.note, result.host, result.spare]).to.eql([undefined, null, [{ name: 'Red' }]]);
  });

  it("checks the result against the full schema and the class's rules", async () => {
    expect(await failure(applied({ start: day(4).toISOString() }))).to.eql(['/end order']);
    expect(await failure(applied({ room: { floor: 3 } }, { ...stored, room: undefined }))).to.eql([
      '/room/name required',
    ]);
  });

  it("runs no sanitizer and no field's async rule a second time", async () => {
    lookups = [];
    expect((await applied({ the_title: 'Demo' })).title).to.equal('Demo!');
    expect((await applied({})).title).to.equal('Talk');
    expect(lookups).to.eql(['Demo!']);
  });

  it('leaves the keywords about the whole object to the result', async () => {
    const Login = modelWith({ email: text, username: text });
    Model({ oneOf: [{ required: ['email'] }, { required: ['username'] }], maxProperties: 1 })(Login);
    const login: any = view(Login).mergePatch();
    expect(await login.apply({ email: 'a' }, login.parse({ email: null, username: 'b' }))).to.eql({
      username: 'b',
    });
    expect(await failure(login.apply({ email: 'a' }, login.parse({ email: null })))).to.eql(['/ oneOf']);
  });

  it('follows RFC 7396 in a value that the schema does not describe', async () => {
    const cases = [
      [{ a: 'b', b: 'c' }, { a: null }, { b: 'c' }],
      [{ a: { b: 'c' } }, { a: { b: 'd', c: null } }, { a: { b: 'd' } }],
      [{ a: [{ b: 'c' }] }, { a: [1, null] }, { a: [1, null] }],
      [{ e: null }, { a: 1 }, { e: null, a: 1 }],
      [[1, 2], { a: 'b', c: null }, { a: 'b' }],
      [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
      [{ a: 'b' }, 'bar', 'bar'],
      [{}, JSON.parse('{"__proto__":{"a":1}}'), JSON.parse('{"__proto__":{"a":1}}')],
    ];
    for (const [before, change, after] of cases)
      expect(await mergedValue(true, before, change)).to.eql(after);
  });

  it("merges a record's entries, and replaces a codec's value", async () => {
    const record = { type: 'object', additionalProperties: { type: 'integer' } } as const;
    expect(await mergedValue(record, { a: 1, b: 2 }, { a: null, c: 3 })).to.eql({ b: 2, c: 3 });
    const map = codec({
      schema: record,
      decode: (all) => new Map(Object.entries(all)),
      encode: Object.fromEntries,
    });
    for (const schema of [map, { allOf: [map], nullable: true }])
      expect(await mergedValue(schema, new Map([['a', 1]]), { b: 2 })).to.eql(new Map([['b', 2]]));
  });

  it("leaves the old branch's fields behind when the tag changes", async () => {
    const [Cat, Dog] = ['cat', 'dog'].map((kind) =>
      modelWith({ kind: { const: kind }, name: text, [`${kind}Food`]: text }, ['kind', 'name']),
    );
    const pet = { oneOf: [() => Cat, () => Dog], discriminator: 'kind' };
    const cat = { kind: 'cat', name: 'Tom', catFood: 'fish' };
    expect(await mergedValue(pet, cat, { kind: 'cat', name: 'Tim' })).to.eql({ ...cat, name: 'Tim' });
    expect(await mergedValue(pet, cat, { kind: 'dog' })).to.eql({ kind: 'dog', name: 'Tom' });
  });

  it('applies through the chosen view, with the options of a parse', async () => {
    const views = { guest: view(Room).pick('name'), owner: view(Room) };
    const chosen = choose(views, ({ role = 'guest' }) => role).mergePatch();
    expect(await chosen.apply(stored.room, { name: 'Red' })).to.eql({ name: 'Red' });
    const room = await chosen.apply(stored.room, {}, { context: { role: 'owner' }, instance: true });
    expect([room instanceof Room, { ...room }]).to.eql([true, stored.room]);
  });
});
