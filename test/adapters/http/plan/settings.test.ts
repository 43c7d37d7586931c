import { expect } from 'chai';
import { Check, Field, ValidationError, view } from 'demarc';
import { issuesOf, onEveryFramework } from '../../harness.js';
import { signUp, User } from '../accounts.js';

class Reserved {
  constructor(readonly names: string[] = []) {}
  validate(name: string): boolean {
    return !this.names.includes(name);
  }
}

class Tag {
  @Check(async (name: string) => name !== 'taken', { code: 'taken', status: 409 })
  @Check(Reserved, { code: 'reserved' })
  @Field({ type: 'string' })
  name!: string;

  @Check((weight: number) => weight !== 13, { code: 'unlucky' })
  @Field({ type: 'integer' })
  weight!: number;
}

function checkedBy(rule: (value: string, info: any) => any): unknown {
  class Note {
    @Check(rule) @Field({ type: 'string' }) text!: string;
  }
  return Note;
}

onEveryFramework('app settings', ({ serve, validate }) => {
  const create = { on: 'POST /', use: validate(User, 'create') };
  const tag = { on: 'POST /', use: validate(Tag) };
  const invalid = { ...signUp, password: 'short' };

  it('belong to one app, though another shares the validator', async () => {
    const [strict, plain] = [await serve(create, { options: { status: 422 } }), await serve(create)];
    const { body } = await strict.post('/').send(invalid).expect(422);
    expect([body.title, body.status]).to.eql(['Unprocessable Entity', 422]);
    await plain.post('/').send(invalid).expect(400);
  });

  it('are checked when they are given', async () => {
    const wrong = [
      { status: 200 },
      { onError: 'throw' },
      { limit: {} },
      { defaultLocale: 'de' },
      { responses: { ok: null } },
    ];
    for (const options of wrong) {
      const error = await serve([], { options: options as any }).catch((thrown) => thrown);
      expect(error.code, JSON.stringify(options)).to.equal('DEMARC_BAD_OPTION');
    }
  });

  it("forward a ValidationError whose issues name their part, for a parser's failure too", async () => {
    const api = await serve(create, {
      options: { onError: 'forward', status: 422 },
      onError: (error) => [error.status, { ours: error instanceof ValidationError, issue: error.issues[0] }],
    });
    const message = 'password must have at least 8 characters';
    const issue = {
      in: 'body',
      pointer: '/password',
      path: ['password'],
      code: 'minLength',
      message,
      params: { limit: 8 },
    };
    await api.post('/').send(invalid).expect(422, { ours: true, issue });
    const { body } = await api.post('/').type('json').send('{').expect(400);
    expect([body.ours, body.issue.code]).to.eql([true, 'malformed']);
  });

  it('answer a ValidationError that a handler throws as a problem', async () => {
    const issue = { path: ['email'], code: 'unique', message: 'email is taken', params: {} };
    const api = await serve(
      { ...create, handler: () => Promise.reject(new ValidationError([issue], 409)) },
      { options: {} },
    );
    expect(issuesOf(await api.post('/').send(signUp))).to.eql([409, 'body /email unique']);
  });

  it("use a rule's status only when all the issues agree on it", async () => {
    const api = await serve(tag);
    await api.post('/').send({ name: 'free', weight: 1 }).expect(200);
    expect(issuesOf(await api.post('/').send({ name: 'taken', weight: 1 }))).to.eql([
      409,
      'body /name taken',
    ]);
    const mixed = await api.post('/').send({ name: 'taken', weight: 13 });
    expect(issuesOf(mixed)).to.have.members([400, 'body /name taken', 'body /weight unlucky']);
  });

  it('take rule classes from the container', async () => {
    const api = await serve(tag, { options: { container: { get: () => new Reserved(['admin']) } } });
    expect(issuesOf(await api.post('/').send({ name: 'admin', weight: 1 }))).to.eql([
      400,
      'body /name reserved',
    ]);
  });

  it('give rules the parsed request and the context, once every part is well formed', async () => {
    const seen: unknown[] = [];
    const body = checkedBy((_text, { context: { params, query, body, user, request } }) => {
      return (
        seen.push({ params: { ...params }, query: { ...query }, body, user, method: request.method }) > 0
      );
    });
    const route = { on: 'PUT /:id', use: validate({ params: view(User, 'id'), body }) };
    const api = await serve(route, {
      options: { context: async ({ headers }) => ({ user: headers['x-user'] }) },
    });
    await api.put('/x').send({ text: 'a' }).expect(400);
    await api.put('/7?raw=1').set('x-user', 'ada').send({ text: 'a' }).expect(200);
    expect(seen).to.eql([
      { params: { id: 7 }, query: { raw: '1' }, body: { text: 'a' }, user: 'ada', method: 'PUT' },
    ]);
  });

  it('make a server error of whatever a rule throws', async () => {
    const rules = [
      () => Promise.reject(new Error('down')),
      () => Promise.reject(undefined),
      () => Promise.reject(Object.assign(new Error('upstream'), { status: 404 })),
      (text: string) => view(User, 'id').parse(text),
    ];
    for (const rule of rules) {
      const api = await serve({ on: 'POST /', use: validate(checkedBy(rule)) }, { options: {} });
      await api.post('/').send({ text: 'a' }).expect(500);
    }
  });

  it('choose the language from Accept-Language, and fall back to the default for what it lacks', async () => {
    const locales = { de: { minLength: 'zu kurz' }, ptBR: { minLength: 'curta' }, fr: {} };
    const api = await serve(create, { options: { locales, defaultLocale: 'de' } });
    const cases = {
      'pt-BR': 'pt-BR curta',
      PT: 'pt-BR curta',
      'de-CH, pt;q=0.9': 'de zu kurz',
      'de;q=0.2, ja, pt-PT;q=0.5': 'pt-BR curta',
      'de;q=0, *': 'pt-BR curta',
      'fr-CA': 'fr zu kurz',
      ';;q=,__proto__': 'de zu kurz',
      constructor: 'de zu kurz',
    };
    for (const [header, expected] of Object.entries(cases)) {
      const { headers, body } = await api.post('/').set('Accept-Language', header).send(invalid);
      expect(`${headers['content-language']} ${body.errors[0].message}`, header).to.equal(expected);
    }
  });

  it('speak English by default, and add to Vary only when there is something to word', async () => {
    const cors = (_request: unknown, response: any, next: () => void) => {
      response.header('Vary', 'Origin');
      next();
    };
    const options = { locales: { de: { malformed: 'kaputt' } } };
    const api = await serve({ ...create, use: [cors, create.use] }, { options });
    await api.post('/').send(signUp).expect('Vary', 'Origin');
    await api
      .post('/')
      .send(invalid)
      .expect('Vary', 'Origin, Accept-Language')
      .expect('Content-Language', 'en');
    const { body } = await api.post('/').set('Accept-Language', 'de').type('json').send('{');
    expect(body.errors[0].message).to.equal('kaputt');
  });
});
