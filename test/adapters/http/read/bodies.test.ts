import { expect } from 'chai';
import { Field, union, view } from 'demarc';
import { issuesOf, onEveryFramework } from '../../harness.js';
import { optional, signUp, User } from '../accounts.js';

class Cat {
  @Field({ const: 'cat' }) kind!: 'cat';
  @Field({ type: 'integer' }) lives!: number;
}
class Dog {
  @Field({ const: 'dog' }) kind!: 'dog';
  @Field({ type: 'boolean' }) good!: boolean;
}
class Survey {
  @Field({ type: 'integer' }, optional) age?: number;
  @Field({ type: 'boolean', default: false }, optional) agreed?: boolean;
  @Field({ type: 'array', items: { type: 'string' } }, optional) tags?: string[];
}

onEveryFramework('a body', ({ serve, validate }) => {
  const create = { on: 'POST /', use: validate(User, 'create') };
  const accepted = { body: { ...signUp, newsletter: false } };

  it('reaches the handler parsed, with defaults, dates and property names', async () => {
    const api = await serve({
      ...create,
      handler: ({ body, valid }) => ({ ...body, born: body.born.getTime(), same: body === valid.body }),
    });
    await api
      .post('/')
      .send({ ...signUp, nick_name: null, born: '1970-01-01T00:00:01Z' })
      .expect(200, { ...accepted.body, nickName: null, born: 1000, same: true });
  });

  it('gets an RFC 9457 answer when invalid, and the handler does not run', async () => {
    let ran = false;
    const api = await serve({ ...create, handler: () => (ran = true) });
    await api
      .post('/')
      .send({ ...signUp, password: 'secret' })
      .expect('Content-Type', 'application/problem+json; charset=utf-8')
      .expect(400, {
        type: 'about:blank',
        title: 'Bad Request',
        status: 400,
        detail: 'The request has 1 invalid value.',
        errors: [
          {
            in: 'body',
            pointer: '/password',
            code: 'minLength',
            message: 'password must have at least 8 characters',
            params: { limit: 8 },
          },
        ],
      });
    expect(ran).to.equal(false);
  });

  it('is never coerced when it is JSON, and is null only where that is declared', async () => {
    const api = await serve(create);
    const answer = await api.post('/').send({ ...signUp, email: null, newsletter: 'true', 'a/b~': 1 });
    expect(issuesOf(answer)).to.have.members([
      400,
      'body /email type',
      'body /newsletter type',
      'body /a~1b~0 additionalProperties',
    ]);
  });

  it('may be a list, and is refused when a list and an object are swapped', async () => {
    const api = await serve([
      create,
      { on: 'PUT /', use: validate(view(User, 'create').array({ maxItems: 2 })) },
    ]);
    await api
      .put('/')
      .send([signUp])
      .expect(200, { body: [accepted.body] });
    expect(issuesOf(await api.put('/').send([signUp, { email: signUp.email }]))).to.eql([
      400,
      'body /1/password required',
    ]);
    expect(issuesOf(await api.put('/').send(signUp))).to.eql([400, 'body  type']);
    expect(issuesOf(await api.post('/').send([signUp]))).to.eql([400, 'body  type']);
  });

  it('may be a union, as JSON or as a form', async () => {
    const api = await serve({ on: 'POST /', use: validate(union([Cat, Dog], { discriminator: 'kind' })) });
    await api
      .post('/')
      .send('kind=cat&lives=9')
      .expect(200, { body: { kind: 'cat', lives: 9 } });
    expect(issuesOf(await api.post('/').send({ kind: 'dog' }))).to.eql([400, 'body /good required']);
  });

  it('gets no defaults on PATCH, from the very validator that gives them on PUT', async () => {
    const use = validate(User, 'edit');
    const api = await serve([
      { on: 'PATCH /', use },
      { on: 'PUT /', use },
    ]);
    await api.patch('/').send({}).expect(200, { body: {} });
    await api
      .put('/')
      .send({})
      .expect(200, { body: { newsletter: false } });
  });

  it("follows its view's unknown policy, and never admits a field of another group", async () => {
    const api = await serve([
      { on: 'POST /strip', use: validate(view(User, 'create', { unknown: 'strip' })) },
      { on: 'POST /allow', use: validate(view(User, 'create', { unknown: 'allow' })) },
    ]);
    await api
      .post('/strip')
      .send({ ...signUp, extra: 1, id: 7 })
      .expect(200, accepted);
    await api
      .post('/allow')
      .send({ ...signUp, extra: 1 })
      .expect(200, { body: { ...accepted.body, extra: 1 } });
    const answer = await api.post('/allow').send({ ...signUp, id: 7 });
    expect([answer.status, answer.body.errors[0].pointer]).to.eql([400, '/id']);
  });

  it('is required unless its view is optional, even where no field is', async () => {
    const api = await serve(
      [
        { on: 'POST /', use: validate(User, 'edit') },
        {
          on: 'PUT /',
          use: validate(view(User, 'create').optional()),
          handler: ({ body }) => [body === undefined],
        },
      ],
      { options: {} },
    );
    expect(issuesOf(await api.post('/'))).to.eql([400, 'body  required']);
    expect(issuesOf(await api.post('/').type('json'))).to.eql([400, 'body  required']);
    await api.put('/').expect(200, [true]);
  });

  for (const [type, prefix] of [
    ['application/json; charset=UTF-8', ''],
    ['Application/JSON', ''],
    ['application/json', '\uFEFF'],
    ['application/merge-patch+json', ''],
  ] as const) {
    it(`is read as JSON under ${type}${prefix && ' with a byte-order mark'}`, async () => {
      const api = await serve(create);
      const body = prefix + JSON.stringify({ ...signUp, nick_name: 'Zoë' });
      const answer = await fetch(api.url, { method: 'POST', headers: { 'content-type': type }, body });
      expect(await answer.json()).to.eql({ body: { ...accepted.body, nickName: 'Zoë' } });
    });
  }

  it('is decoded by the schema when it is a form', async () => {
    const api = await serve({ on: 'POST /', use: validate(Survey) });
    const body = { age: 7, agreed: true, tags: ['a b', 'é'] };
    await api.post('/').send('age=007&agreed=on&tags=a+b&tags=%C3%A9').expect(200, { body });
    await api.post('/').send('\uFEFFtags[]=a+b&tags[]=%C3%A9&age=7&agreed=1').expect(200, { body });
    await api
      .post('/')
      .type('form')
      .send('')
      .expect(200, { body: { agreed: false } });
    expect(issuesOf(await api.post('/').send('age=1&age=2'))).to.eql([400, 'body /age type']);
  });

  it('gets a 415 when no parser read it', async () => {
    const api = await serve({ on: 'POST /', use: validate(User, 'edit') }, { parsers: false, options: {} });
    for (const type of ['text/plain', 'application/xml', 'form', 'multipart/form-data; boundary=x']) {
      const answer = await api.post('/').type(type).send('{}');
      expect(issuesOf(answer)).to.eql([415, 'body  contentType']);
      expect(answer.body.errors[0].params).to.eql({ allowed: ['application/json'] });
    }
  });

  it('gets a 415, and is not echoed, when JSON is labelled as a form', async () => {
    const answer = await (await serve(create)).post('/').type('form').send(JSON.stringify(signUp));
    expect(issuesOf(answer)).to.eql([415, 'body  contentType']);
    expect(answer.text).not.to.include(signUp.password);
  });

  it('gets a 415 rather than being garbled when JSON is in a legacy charset', async () => {
    const api = await serve(create, { options: {} });
    const answer = await api
      .post('/')
      .type('application/json; charset=iso-8859-1')
      .send(JSON.stringify(signUp));
    expect([answer.status, answer.body.errors[0].params]).to.eql([
      415,
      { allowed: ['application/json; charset=utf-8'] },
    ]);
  });

  it('gets a 415 outside consumes, which may hold ranges', async () => {
    const api = await serve({
      on: 'POST /',
      use: validate({ body: view(User, 'create'), consumes: 'application/*+json' }),
    });
    await api.post('/').type('application/ld+json').send(JSON.stringify(signUp)).expect(200, accepted);
    expect(issuesOf(await api.post('/').send(signUp))).to.eql([415, 'body  contentType']);
  });

  it("gets its parser's failures in the same form, with nothing echoed", async () => {
    const api = await serve(create, { options: { status: 422 }, bodyLimit: 100, onError: () => [500, {}] });
    const broken = await api.post('/').type('json').send('{"password": hunter2}');
    expect(issuesOf(broken)).to.eql([400, 'body  malformed']);
    expect(broken.type).to.equal('application/problem+json');
    expect(broken.text).not.to.include('hunter2');
    expect(issuesOf(await api.post('/').send({ email: 'x'.repeat(200) }))).to.eql([
      413,
      'body  bodyTooLarge',
    ]);
  });
});
