import { expect } from 'chai';
import {
  assertValid,
  Check,
  Field,
  isValid,
  Model,
  union,
  ValidationError,
  view,
  type ViewOptions,
} from 'demarc';
import { Cat, Dog, login, User } from '../model/accounts.js';
import { issuesOf, holding } from '../models.js';
import { Tree } from '../schema/resolve/forms.js';

class Page<T> {
  @Field({ type: 'array', maxItems: 1 }) items!: T[];
}

describe('views', () => {
  const auth = view(User, 'auth');
  const cat = { kind: 'cat', lives: 9 };

  it('returns data or issues, at once or as a promise', async () => {
    expect(auth.safeParse(login)).to.eql({ success: true, data: login });
    expect(await auth.parseAsync(login)).to.eql(login);
    expect(issuesOf(await auth.safeParseAsync([login]))).to.eql(['/ type']);
    expect(() => auth.parse({})).to.throw(ValidationError, 'email is required (and 1 more)');
  });

  it("rejects, strips or allows unknown keys, but never allows another group's field", () => {
    const read = (unknown: ViewOptions['unknown'], extra: object) =>
      view(User, 'auth', { unknown }).safeParse(Object.freeze({ ...login, ...extra }));
    expect(issuesOf(read('reject', { a: 1 }))).to.eql(['/a additionalProperties']);
    expect(read('strip', { a: 1, id: 1 }).data).to.eql(login);
    expect(read('allow', { a: 1 }).data).to.eql({ ...login, a: 1 });
    expect(issuesOf(read('allow', { id: 1 }))).to.eql(['/id additionalProperties']);
  });

  it("picks a union's branch before stripping", () => {
    expect(union([Dog, Cat], { unknown: 'strip' }).parse({ ...cat, barks: true })).to.eql(cat);
  });

  it('only documents formats when told to', () => {
    expect(view(User, 'edit', { formats: 'annotate' }).parse({ email: 'x' })).to.eql({ email: 'x' });
  });

  it('adds no key but a default, and takes no null for an optional field', () => {
    const counted = view(holding({ type: 'integer', default: 3 }));
    expect(counted.parse(Object.freeze({}))).to.eql({ value: 3 });
    expect(counted.partial().parse({})).to.eql({});
    expect(issuesOf(view(User, 'edit').safeParse({ email: null }))).to.eql(['/email type']);
  });

  it('derives lists, partial views and optional ones', () => {
    expect(issuesOf(auth.array({ minItems: 1 }).safeParse([]))).to.eql(['/ minItems']);
    expect(issuesOf(auth.array().safeParse(login))).to.eql(['/ type']);
    expect(
      issuesOf(
        view(holding(() => Cat))
          .partial()
          .safeParse({ value: { kind: 'cat' } }),
      ),
    ).to.eql(['/value/lives required']);
    expect(auth.optional().safeParse(undefined)).to.eql({ success: true, data: undefined });
    expect(issuesOf(auth.optional().safeParse(null))).to.eql(['/ type']);
  });

  it('keeps the tag of a partial union required', () => {
    const patch = union([Cat, Dog], { discriminator: 'kind' }).partial();
    expect(patch.parse({ kind: 'cat' })).to.eql({ kind: 'cat' });
    expect(issuesOf(patch.safeParse({}))).to.eql(['/kind discriminator']);
  });

  it("reads a field through another view, within the field's own bounds", () => {
    const page = view(Page).with({ items: auth.array() });
    expect(page.project({ items: [{ ...login, id: 'x' }] })).to.eql({ items: [login] });
    expect(issuesOf(page.safeParse({ items: [login, { ...login, id: 'x' }] }))).to.eql([
      '/items maxItems',
      '/items/1/id additionalProperties',
    ]);
  });

  it('names derived views after their parts', () => {
    @Model({ name: 'Kitten' })
    class Young extends Cat {}
    const views = [
      view(Page).with({ items: auth.array() }),
      auth.partial(),
      view(User, ['auth', 'edit']),
      view(Page).with({ items: union([Young, Dog]).array() }),
    ];
    expect(views.map((one) => one.array().schema.items.$ref.slice('#/$defs/'.length))).to.eql([
      'PageOfUserAuth',
      'UserAuthPartial',
      'UserAuthEdit',
      'PageOfKittenOrDog',
    ]);
  });

  it('accepts the undeclared keys of an open class, and never sends them', () => {
    @Model({ unknown: 'allow' })
    class Open {
      @Field(() => Cat) cat!: Cat;
    }
    const input = { cat, extra: 1 };
    expect(view(Open).parse(input)).to.eql(input);
    expect(view(Open).project(input)).to.eql({ cat });
    expect(view(Open, 'default', { unknown: 'strip' }).parse(input)).to.eql({ cat });
    expect(issuesOf(view(Open).safeParse({ cat: { ...cat, extra: 1 } }))).to.eql([
      '/cat/extra additionalProperties',
    ]);
  });

  it('makes instances at every depth without running a constructor', () => {
    class Owner {
      @Field(() => Cat) cat!: Cat;
      constructor() {
        throw new Error('ran');
      }
    }
    const owner = view(Owner).parse({ cat }, { instance: true });
    expect([owner.constructor, owner.cat.constructor, cat.constructor]).to.eql([Owner, Cat, Object]);
  });

  it('is a Standard Schema and a Standard JSON Schema', () => {
    const { validate, jsonSchema, version, vendor } = view(holding({ type: 'integer' }))['~standard'];
    expect([version, vendor, validate({ value: 1 })]).to.eql([1, 'demarc', { value: { value: 1 } }]);
    expect(validate({})).to.have.nested.property('issues[0].message', 'value is required');
    expect(jsonSchema.input({ target: 'draft-07' }).properties).to.eql({ value: { type: 'integer' } });
    expect(() => jsonSchema.output({ target: 'draft-04' })).to.throw('DEMARC_BAD_OPTION');
  });

  it('judges a value as it is in isValid and assertValid', () => {
    const Dated = holding(Date);
    Check((date) => new Date(date).getTime() === 0)(Dated.prototype, 'value');
    const values = [new Date(0), '1970-01-01T00:00:00Z', new Date(NaN), new Date(1), 0];
    expect(values.map((value) => isValid({ value }, Dated))).to.eql([true, true, false, false, false]);
    expect(isValid({}, holding({ type: 'integer', default: 3 }))).to.equal(false);
    expect(() => assertValid({ ...login, a: 1 }, User, 'auth')).to.throw(ValidationError, 'a is not allowed');
  });

  it('stops at its limits', () => {
    const deep = { children: [{ children: [{ children: [] }] }] };
    const limits = { maxDepth: 2, maxIssues: 3 };
    expect(view(Tree, 'default', { limits }).safeParse(deep).issues?.[0]?.code).to.equal('maxDepth');
    expect(view(holding(true)).safeParse({ value: deep }, { limits }).issues?.[0]?.code).to.equal('maxDepth');
    const many = Array(200).fill(0);
    expect(
      [auth.array().safeParse(many), auth.array().safeParse(many, { limits })].map(
        ({ issues }) => issues?.length,
      ),
    ).to.eql([100, 3]);
  });
});
