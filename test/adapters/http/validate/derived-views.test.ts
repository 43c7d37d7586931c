import { expect } from 'chai';
import { codec, Field, view } from 'demarc';
import { holding } from '../../../core/models.js';
import { issuesOf, onEveryFramework } from '../../harness.js';

const optional = { optionalIn: ['default'] };
const link = codec({
  schema: { type: 'string' },
  decode: (text) => new URL(text),
  encode: (url) => url.href,
});

class Site {
  @Field({ allOf: [BigInt], readOnly: true }) id!: bigint;
  @Field(link, { name: 'home_page' }) home!: URL;
  @Field({ type: 'array', items: BigInt }, optional) owners?: bigint[];
}
const site = view(Site);
const id = '9007199254740993';
const sent = { id, home_page: 'https://example.com/', owners: ['1'] };
const stored = { id: BigInt(id), home: new URL(sent.home_page), owners: [1n], token: 'secret' };

onEveryFramework('codecs and derived views in a route', ({ serve, validate, getOpenApi }) => {
  it('decode the path, the query and the headers, and encode the response', async () => {
    const use = validate({
      params: site.pick('id'),
      query: site.pick('owners'),
      headers: site.pick('home'),
      responses: { 200: site },
    });
    const seen: unknown[] = [];
    const handler = ({ valid }) => {
      const found = { ...valid.params, ...valid.query, ...valid.headers, token: 'secret' };
      seen.push(found);
      return found;
    };
    const api = await serve({ on: 'GET /:id', use, handler });
    await api.get(`/${id}?owners=1`).set('home_page', sent.home_page).expect(200, sent);
    expect(seen).to.eql([stored]);
    expect(issuesOf(await api.get('/1.5').set('home_page', 'nowhere'))).to.eql([
      400,
      'params /id pattern',
      'headers /home_page decode',
    ]);
  });

  it('let a client send back what it read, as JSON or as a form', async () => {
    const use = validate({ body: site.writable() });
    const api = await serve({ on: 'PUT /', use, handler: ({ valid }) => Object.keys(valid.body) });
    for (const type of ['json', 'form'])
      await api.put('/').type(type).send(sent).expect(200, ['home', 'owners']);
  });

  it('apply a merge patch to a stored value', async () => {
    const patch = site.omit('id').mergePatch();
    const use = validate({ body: patch, responses: { 200: site.omit('id') } });
    const api = await serve({ on: 'PATCH /', use, handler: ({ valid }) => patch.apply(stored, valid.body) });
    await api.patch('/').send({ owners: null }).expect(200, { home_page: sent.home_page });
    expect(issuesOf(await api.patch('/').send({ home_page: null }))).to.eql([400, 'body /home_page type']);
  });

  it('take and send a list of scalars', async () => {
    const names = view({ type: 'array', items: { type: 'string' } });
    const use = validate({ body: names, responses: { 200: names } });
    const api = await serve({ on: 'POST /', use, handler: ({ valid }) => valid.body });
    await api.post('/').send(['a']).expect(200, ['a']);
    expect(issuesOf(await api.post('/').send([1]))).to.eql([400, 'body /0 type']);
    expect(() => validate({ query: view({ type: 'string' }) })).to.throw('is not an object, but query');
  });

  it('raise a bad default when the route is defined', () => {
    const values = holding({
      type: 'object',
      additionalProperties: () => holding({ type: 'integer', default: 'x' }),
    });
    for (const spec of [{ body: values }, { query: values }, { responses: { 200: values } }])
      expect(() => validate(spec)).to.throw('Holder.value: the default does not satisfy');
  });

  it('are documented in their wire form, under names that say what they are', async () => {
    let app;
    const responses = { 200: site.pick('id', 'home'), 201: site.required() };
    await serve(
      [
        { on: 'PUT /', use: validate({ body: site.writable(), responses }) },
        { on: 'PATCH /', use: validate({ body: site.omit('id').mergePatch() }) },
        { on: 'POST /', use: validate({ body: site.partial({ deep: true }) }) },
      ],
      {
        options: { openapi: { info: { title: 'Sites', version: '1' } } } as any,
        prepare: (own) => void (app = own),
      },
    );
    const { schemas } = (await getOpenApi(app)).components;
    expect(Object.keys(schemas).filter((name) => name.startsWith('Site'))).to.have.members([
      'SiteWritable',
      'SiteOnlyHomeAndId',
      'SiteRequired',
      'SiteWithoutIdMergePatch',
      'SiteDeepPartial',
    ]);
    expect(schemas.SiteOnlyHomeAndId.properties).to.eql({
      id: { type: 'string', pattern: '^-?[0-9]+$', readOnly: true },
      home_page: { type: 'string' },
    });
    expect(schemas.SiteWritable.properties).to.have.keys('home_page', 'owners');
  });
});
