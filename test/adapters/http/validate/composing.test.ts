import { Ajv } from 'ajv';
import { expect } from 'chai';
import { DemarcError, Field, GenerateAJV, view } from 'demarc';
import { issuesOf, onEveryFramework } from '../../harness.js';
import { optional, shown, signUp, stored, User } from '../accounts.js';

class Paging {
  @Field({ type: 'integer' }, { name: 'per_page' }) perPage!: number;
}
class Owned {
  @Field({ type: 'string' }) owner!: string;
  @Field(Date, optional) since?: Date;
}
@GenerateAJV(new Ajv())
class Formatless {
  @Field({ type: 'string', format: 'email' }) email!: string;
}

onEveryFramework('two validators on a route', ({ serve, validate }) => {
  it('each see the query as it was sent, and the handler gets the fields of both', async () => {
    const use = [validate(Paging), validate(Owned), validate({ params: view(User, 'id') })];
    const api = await serve({ on: 'GET /:id', use, handler: ({ query, valid }) => ({ query, valid }) });
    const query = { perPage: 5, owner: 'ada' };
    await api
      .get('/3?per_page=5&owner=ada&utm=x')
      .expect(200, { query, valid: { query, params: { id: 3 } } });
    expect(issuesOf(await api.get('/3?per_page=5'))).to.eql([400, 'query /owner required']);
  });

  it('keep what middleware between them has set', async () => {
    const restrict = (request: any, _response: unknown, next: () => void) => {
      request.query.owner = 'me';
      next();
    };
    const api = await serve({ on: 'GET /', use: [validate(Paging), restrict, validate(Owned)] });
    await api.get('/?per_page=5&owner=you').expect(200, { query: { perPage: 5, owner: 'me' } });
  });

  it('can both read a body with dates and wire names', async () => {
    const api = await serve({ on: 'POST /', use: [validate(User, 'create'), validate(User, 'create')] });
    const born = '2000-01-01T00:00:00.000Z';
    const body = { ...signUp, born, nickName: 'A', newsletter: false };
    await api
      .post('/')
      .send({ ...signUp, born, nick_name: 'A' })
      .expect(200, { body });
    await api.post('/').field(signUp).field({ born, nick_name: 'A' }).expect(200, { body });
  });

  it("keep the first one's responses", async () => {
    const use = [
      validate({ responses: { 200: view(User, 'public') } }),
      validate({ responses: { 404: null } }),
    ];
    await (await serve({ on: 'GET /', use, handler: () => stored })).get('/').expect(200, shown);
  });
});

onEveryFramework('a wrong declaration', ({ validate }) => {
  const mistakes: [string, unknown[], string][] = [
    ['an unknown group', [User, 'craete'], 'DEMARC_UNKNOWN_GROUP'],
    ['a class without its group', [{ query: User }], 'DEMARC_UNKNOWN_GROUP'],
    ['a response class without its group', [{ responses: { 200: User } }], 'DEMARC_UNKNOWN_GROUP'],
    ['a misspelt key', [{ querystring: Paging }], 'no option "querystring"'],
    ['a part that is undefined', [{ body: undefined }], 'got undefined as body'],
    ['a key that is no status', [{ responses: { ok: Paging } }], 'responses has the key "ok"'],
    ['a misspelt response key', [{ responses: { 200: { schema: Paging } } }], 'has no key "schema"'],
    ['an unknown part', [Paging, { in: 'path' }], '{ in: part }'],
    ['a view with a group', [view(Paging), 'create'], 'leave the group out'],
    ['a list as the query', [{ query: view(Paging).array() }], 'is a list'],
    ['a shorthand in consumes', [{ body: Paging, consumes: 'json' }], 'consumes must be a media type'],
    ["a format that the class's own Ajv lacks", [Formatless], 'DEMARC_OWN_AJV'],
    ['no argument', [], 'DEMARC_'],
  ];
  for (const [mistake, args, message] of mistakes) {
    it(`throws from validate() for ${mistake}`, () => {
      expect(() => validate(...args)).to.throw(DemarcError, message);
    });
  }
});
