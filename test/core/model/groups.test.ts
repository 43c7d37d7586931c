import { expect } from 'chai';
import { Field, getGroups, getSchema, Model, view } from 'demarc';
import { issuesOf, holding } from '../models.js';
import { closed, User } from './accounts.js';

describe('groups', () => {
  const id = { type: 'string', format: 'uuid' };
  const email = { type: 'string', format: 'email' };
  const password = { type: 'string', minLength: 8 };
  const dateOfBirth = { type: 'string', format: 'date' };
  const schemas = {
    query: {
      type: 'object',
      properties: { id, email, dateOfBirth },
      required: [],
      additionalProperties: false,
    },
    auth: {
      type: 'object',
      properties: { email, password },
      required: ['email', 'password'],
      additionalProperties: false,
    },
    create: {
      type: 'object',
      properties: { email, password, dateOfBirth },
      required: ['email', 'password', 'dateOfBirth'],
      additionalProperties: false,
    },
    edit: {
      type: 'object',
      properties: { email, password, dateOfBirth },
      required: [],
      additionalProperties: false,
    },
  };
  for (const [group, schema] of Object.entries(schemas)) {
    it(`gives User's ${group} schema, with its keys in order`, () => {
      expect(JSON.stringify(getSchema(User, group))).to.equal(JSON.stringify(schema));
    });
  }

  it('lists the groups of a class', () => {
    expect(getGroups(User)).to.eql(['query', 'auth', 'create', 'edit']);
    expect(getGroups(holding(true))).to.eql(['default']);
  });

  it('returns a copy of the schema', () => {
    getSchema(User, 'auth').properties.email.format = 'changed';
    view(User, 'auth').schema.required.pop();
    expect(getSchema(User, 'auth')).to.eql(schemas.auth);
  });

  it("reads '*' as every group, lets required win, and keeps an unlisted field in default alone", () => {
    class Note {
      @Field(true, { optionalIn: ['*'], requiredIn: ['edit'] }) id: unknown;
      @Field(true, { requiredIn: ['*'] }) text: unknown;
      @Field(true) draft: unknown;
    }
    expect(getSchema(Note, 'edit')).to.eql(closed({ id: true, text: true }, ['id', 'text']));
    expect(getSchema(Note)).to.eql(closed({ id: true, text: true, draft: true }, ['text', 'draft']));
  });

  it('gives a property other constraints in each group, and all of them in a list of groups', () => {
    class Code {
      @Field({ type: 'string', minLength: 2 }, { requiredIn: ['long'] })
      @Field({ type: 'string', maxLength: 3 }, { optionalIn: ['short'] })
      text!: string;
    }
    expect(getSchema(Code, 'short')).to.eql(closed({ text: { type: 'string', maxLength: 3 } }, []));
    expect(getSchema(Code, ['short', 'long'])).to.eql(
      closed({ text: { type: 'string', minLength: 2, maxLength: 3 } }, ['text']),
    );
    expect(view(User, ['query', 'auth']).schema).to.eql(
      closed({ id, email, password, dateOfBirth }, ['email', 'password']),
    );
  });

  it("leaves the parent's schema alone when a subclass adds or replaces a field", () => {
    @Model({ title: 'Admin', minProperties: 1 })
    class Admin extends User {
      @Field({ type: 'string', minLength: 20 }, { requiredIn: ['auth'] }) override password = '';
      @Field({ type: 'integer' }, { optionalIn: ['auth'] }) code?: number;
    }
    class Root extends Admin {}
    const inherited = {
      ...closed({ email, password: { type: 'string', minLength: 20 }, code: { type: 'integer' } }, [
        'email',
        'password',
      ]),
      minProperties: 1,
    };
    expect(getSchema(Admin, 'auth')).to.eql({ ...inherited, title: 'Admin' });
    expect(getSchema(Root, 'auth')).to.eql(inherited);
    expect(getSchema(Admin, 'create').required).to.eql(['email', 'dateOfBirth']);
    expect(getSchema(User, 'auth')).to.eql(schemas.auth);
  });

  it('reads a nested class in the same group, else in its default, unless a view chooses', () => {
    const read = (schema: object) =>
      Object.keys(getSchema(holding(schema, { requiredIn: ['auth'] }), 'auth').$defs);
    expect(read(() => User)).to.eql(['UserAuth']);
    expect(read(() => holding(true))).to.eql(['Holder']);
    expect(read(() => view(User, 'edit'))).to.eql(['UserEdit']);
  });

  it('uses the wire name everywhere but in the data', () => {
    const named = view(holding({ type: 'string' }, { name: 'the_value' }));
    expect(named.schema).to.eql(closed({ the_value: { type: 'string' } }, ['the_value']));
    expect(named.parse({ the_value: 'a' })).to.eql({ value: 'a' });
    expect(named.project({ value: 'a' })).to.eql({ the_value: 'a' });
    expect(issuesOf(named.safeParse({ value: 'a' }))).to.eql([
      '/the_value required',
      '/value additionalProperties',
    ]);
  });
});
