import { expect } from 'chai';
import { Field, view } from 'demarc';
import { issuesOf, onEveryFramework } from '../../harness.js';
import { optional, User } from '../accounts.js';

class Tree {
  @Field(() => Tree, optional) child?: Tree;
  @Field({ type: 'array', items: { type: 'integer' } }, optional) ids?: number[];
  @Field({ type: 'array', uniqueItems: true, items: { type: 'object' } }, optional) things?: object[];
}
class Inherited {
  @Field({ type: 'string' }, { name: 'constructor' }) maker!: string;
  @Field({ type: 'string' }, { name: 'valueOf' }) worth!: string;
}

onEveryFramework('hostile input', ({ serve, validate }) => {
  const routes = [
    { on: 'POST /', use: validate(Tree), handler: ({ body }: any) => [body.ids?.length ?? 0] },
    { on: 'GET /', use: validate(Tree), handler: ({ query }: any) => [query.ids?.length ?? 0] },
  ];
  const codesOf = ({ status, body }: any) => [status, ...body.errors.map((error: any) => error.code)];

  it('that nests without end gets a maxDepth issue', async () => {
    const api = await serve(routes);
    const json = `${'{"child":'.repeat(50_000)}{}${'}'.repeat(50_000)}`;
    const key = `child${'[child]'.repeat(1500)}[ids]`;
    expect(codesOf(await api.post('/').type('json').send(json))).to.eql([400, 'maxDepth']);
    expect(codesOf(await api.get(`/?${key}=1`))).to.eql([400, 'maxDepth']);
    expect(codesOf(await api.post('/').send(`${key}=1`))).to.eql([400, 'maxDepth']);
    expect(codesOf(await api.post('/').field(key, '1'))).to.eql([400, 'maxDepth']);
  });

  it('with 100,000 bad items gets at most maxIssues issues', async () => {
    const api = await serve(routes);
    const { body } = await api.post('/').send({ ids: Array(100_000).fill('x') });
    expect(body.errors).to.have.length(100);
  });

  it("is held to the app's limits across parts, unless the view has its own", async () => {
    const api = await serve(
      [
        { on: 'POST /', use: validate({ query: Tree, body: Tree }) },
        { on: 'PUT /', use: validate(view(Tree, 'default', { limits: { maxIssues: 4 } })) },
      ],
      { options: { limits: { maxIssues: 3, maxDepth: 3 } } },
    );
    const ids = [...'abcdef'];
    const both = await api.post('/?ids=a&ids=b').send({ ids });
    expect(issuesOf(both)).to.eql([400, 'query /ids/0 type', 'query /ids/1 type', 'body /ids/0 type']);
    expect((await api.put('/').send({ ids })).body.errors).to.have.length(4);
    const deep = { child: { child: { child: { child: { child: {} } } } } };
    expect(codesOf(await api.put('/').send(deep))).to.eql([400, 'maxDepth']);
  });

  it('with 30,000 objects under uniqueItems is judged', async () => {
    const things = Array.from({ length: 30_000 }, (_, valueOf) => ({ valueOf }));
    const answer = await (await serve(routes)).post('/').send({ things: [...things, { valueOf: 0 }] });
    expect(codesOf(answer)).to.eql([400, 'uniqueItems']);
  });

  it('with a huge index makes no huge array', async () => {
    const api = await serve(routes, { options: {} });
    const key = 'ids[999999999]';
    const answers = [
      await api.get(`/?${key}=1`),
      await api.post('/').send(`${key}=1`),
      await api.post('/').field(key, '1'),
    ];
    for (const { text } of answers) expect(text).to.equal('[1]');
  });

  it('with huge keys gets a small answer', async () => {
    const answer = await (await serve(routes)).post('/').send({ ['k'.repeat(500_000)]: 1 });
    expect(answer.body.errors[0].pointer).to.equal(`/${'k'.repeat(100)}…`);
    expect(answer.text.length).to.be.below(1000);
  });

  it('with prototype keys pollutes nothing and crashes nothing', async () => {
    const api = await serve(routes, { options: {} });
    const text =
      '__proto__[polluted]=1&constructor[prototype][polluted]=1&child[__proto__][polluted]=1&valueOf=1';
    await api.get(`/?${text}`).expect(200, [0]);
    await api.post('/').send(text).expect(400);
    await api.post('/').field('__proto__[polluted]', '1').field('valueOf', '1').expect(400);
    await api.post('/').type('json').send('{"__proto__":{"polluted":1}}').expect(400);
    expect(({} as any).polluted).to.equal(undefined);
  });

  it('cannot satisfy `required` with an inherited member, in any part', async () => {
    const parts = ['params', 'query', 'headers', 'cookies', 'body'];
    const api = await serve({
      on: 'POST /',
      use: validate(Object.fromEntries(parts.map((part) => [part, Inherited]))),
    });
    const missing = parts.flatMap((part) => [`${part} /constructor required`, `${part} /valueOf required`]);
    expect(issuesOf(await api.post('/').send({}))).to.eql([400, ...missing]);
  });

  it('is never echoed, from any part', async () => {
    const id = view(User, 'id');
    const api = await serve({
      on: 'POST /:id',
      use: validate({ params: id, query: id, headers: id, cookies: id, body: id }),
    });
    const answer = await api
      .post('/hunter2?id=hunter2')
      .set({ id: 'hunter2', cookie: 'id=hunter2' })
      .send({ id: 'hunter2' });
    expect(answer.body.errors).to.have.length(5);
    expect(answer.text).not.to.include('hunter2');
  });
});
