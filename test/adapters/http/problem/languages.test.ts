import { expect } from 'chai';
import { Check, Field, view, type Catalog } from 'demarc';
import { de, en, fr, plural, ptBR, ru, zh, zhTW } from 'demarc/locales';
import { issuesOf, onEveryFramework, type Client } from '../../harness.js';

class Member {
  @Field({ type: 'string', minLength: 2 }) name!: string;
}

class Login {
  @Field({ type: 'string' })
  @Check(() => false, { message: 'password.weak' })
  password!: string;

  @Field({ type: 'string' })
  @Check(() => false, { code: 'banned', message: 'user.banned' })
  @Check(() => false, { code: 'reserved', message: '{property} is reserved' })
  user!: string;
}

/** The answer's language, then its messages. */
async function ask(api: Client, header: string, body: object = {}, path = '/'): Promise<string[]> {
  const answer = await api.post(path).set('Accept-Language', header).send(body).expect(400);
  const { errors }: { errors: { message: string }[] } = answer.body;
  return [String(answer.headers['content-language']), ...errors.map(({ message }) => message)];
}

onEveryFramework('languages', ({ serve, validate }) => {
  const speaking = (locales: Record<string, Catalog>, defaultLocale?: string, spec: unknown = view(Member)) =>
    serve({ on: 'POST /', use: validate(spec) }, { options: { locales, defaultLocale } });

  async function expectChoices(api: Client, choices: Record<string, string>): Promise<void> {
    for (const [header, tag] of Object.entries(choices)) {
      expect((await ask(api, header))[0], header.slice(0, 50)).to.equal(tag);
    }
  }

  it("reach the issues of a ValidationError that a handler throws, but not the user's own wording", async () => {
    class Nickname {
      @Field({ type: 'string' }) name!: string;
      @Field({ type: 'string' }, { message: 'Choose a nickname' }) nickname!: string;
    }
    const route = { on: 'POST /', use: validate({}), handler: () => view(Nickname).parse({}) };
    const api = await serve(route, { options: { locales: { de: { required: '{property} fehlt' } } } });
    expect(await ask(api, 'de')).to.eql(['de', 'name fehlt', 'Choose a nickname']);
  });

  it('go by weight, then by order', async () => {
    await expectChoices(await speaking({ de, fr }), {
      'de;q=0.4, fr;q=0.9': 'fr',
      'fr, de': 'fr',
      'ja, DE;Q=0.1': 'de',
      'en, de;q=0.9': 'en',
      'de;q=0': 'en',
      'en;q=0, *': 'de',
    });
  });

  it('fall back from a region to its language, and from a language to a region', async () => {
    await expectChoices(await speaking({ de, ptBR }), {
      'de-AT': 'de',
      'de-AT, en;q=0.9': 'de',
      pt: 'pt-BR',
      'pt-PT': 'pt-BR',
    });
  });

  it('keep to the script that a tag implies', async () => {
    await expectChoices(await speaking({ zh, zhTW }), {
      'zh-Hant': 'zh-TW',
      'zh-HK, zh;q=0.9': 'zh-TW',
      'zh-Hant-CN': 'zh-TW',
      'zh-Hans-TW': 'zh',
      'zh-CN': 'zh',
      'zh-1': 'zh',
      zh: 'zh',
    });
    await expectChoices(await speaking({ zhTW, 'zh-CN': zh }), { zh: 'zh-CN', 'zh-MO': 'zh-TW' });
    await expectChoices(await speaking({ zh }), { 'zh-TW': 'zh' });
  });

  it('offer English beside another default only if it is listed', async () => {
    await expectChoices(await speaking({ de }, 'de'), { en: 'de' });
    await expectChoices(await speaking({ de, en }, 'de'), { 'en-US': 'en' });
  });

  it('skip what is malformed in a header, however large', async () => {
    const junk = ['', ';;,,=', 'de;q=x', 'de;q=-1', '__proto__', 'constructor', 'dé', 'de-'.repeat(4000)];
    await expectChoices(await speaking({ de, fr }, 'fr'), {
      ...Object.fromEntries(junk.map((header) => [header, 'fr'])),
      '???, de': 'de',
      [`de;q=0.5,${'xx,'.repeat(4000)}`]: 'de',
    });
  });

  it('word the whole problem, with plural forms, and say so in the headers', async () => {
    const api = await speaking({ ru });
    const { body } = await api
      .post('/')
      .set('Accept-Language', 'ru')
      .send({ name: '' })
      .expect('Content-Language', 'ru')
      .expect('Vary', 'Accept-Language');
    expect([body.detail, body.errors[0].message]).to.eql([
      'В запросе 1 недопустимое значение.',
      'Поле «name» должно содержать минимум 2 символа',
    ]);
  });

  it('translate message keys, and take them from the default locale before showing one bare', async () => {
    const keys = { 'password.weak': 'zu schwach', 'user.banned': 'gesperrt', reserved: 'reserviert' };
    const locales = { de: { ...de, ...keys }, fr: { ...fr, 'password.weak': 'trop faible' }, en };
    const api = await speaking(locales, 'de', view(Login));
    const login = { password: 'a', user: 'b' };
    expect(await ask(api, 'fr', login)).to.eql(['fr', 'trop faible', 'gesperrt', 'reserviert']);
    expect(await ask(api, 'en', login)).to.eql(['en', 'zu schwach', 'gesperrt', 'user is reserved']);
  });

  it('translate field names, but not into English from another default', async () => {
    const api = await speaking(
      {
        de: { ...de, 'field.name': 'Name', 'field.Member.name': 'Mitgliedsname' },
        fr: { ...fr, 'field.name': 'nom' },
        en: {},
      },
      'de',
    );
    expect(await ask(api, 'de')).to.eql(['de', 'Mitgliedsname ist erforderlich']);
    expect(await ask(api, 'fr')).to.eql(['fr', 'Le champ nom est obligatoire']);
    expect(await ask(api, 'en')).to.eql(['en', 'name is required']);
  });

  it("speak a user's own language, preferring its general message to another's special one", async () => {
    const eo = {
      type: '{property} havas malĝustan tipon',
      minLength: plural('eo', 'limit', { one: 'unu signo', other: '{limit} signoj' }),
    };
    const api = await speaking({ eo, de }, 'de', { query: view(Member) });
    expect(await ask(api, 'eo', {}, '/?name=a')).to.eql(['eo', '2 signoj']);
    expect(await ask(api, 'eo', {}, '/?name=ab&name=cd')).to.eql(['eo', 'name havas malĝustan tipon']);
    expect(await ask(api, 'eo')).to.eql(['eo', 'name ist erforderlich']);
  });

  it('never give one request the language or the context of another', async () => {
    const tags = Array.from({ length: 18 }, (_, index) => ['de', 'fr', 'zh'][index % 3]!);
    const waiting: (() => void)[] = [];
    class Claim {
      @Field({ type: 'string' })
      @Check(async (_text, info, { report }) => {
        // Every request is inside its rule before any leaves, and they leave in reverse.
        await new Promise<void>((resolve) => {
          if (waiting.unshift(resolve) === tags.length) for (const release of waiting) release();
        });
        report({ code: 'minimum', params: { limit: info.context.user } });
        return false;
      })
      text!: string;
    }
    const api = await serve(
      { on: 'POST /', use: validate(view(Claim)) },
      { options: { locales: { de, fr, zh }, context: async ({ query }) => ({ user: query.user }) } },
    );
    const answers = await Promise.all(tags.map((tag, user) => ask(api, tag, { text: '' }, `/?user=${user}`)));
    const wordings: Record<string, string> = {
      de: 'text muss mindestens # sein',
      fr: 'Le champ text doit valoir au moins #',
      zh: 'text 不能小于 #',
    };
    expect(answers).to.eql(tags.map((tag, user) => [tag, wordings[tag]!.replace('#', String(user))]));
  });
});

onEveryFramework('rules', ({ serve, validate }) => {
  it('do not run while any part of the request is invalid', async () => {
    let runs = 0;
    class Part {
      @Field({ type: 'integer' }) @Check(() => ++runs > 0) @Check(async () => ++runs > 0) n!: number;
    }
    const part = view(Part);
    const api = await serve({ on: 'POST /:n', use: validate({ params: part, query: part, body: part }) });
    expect(issuesOf(await api.post('/x?n=1').send({ n: 1 }))).to.eql([400, 'params /n type']);
    expect(issuesOf(await api.post('/1?n=x').send({ n: 1 }))).to.eql([400, 'query /n type']);
    expect(issuesOf(await api.post('/1?n=1').send({ n: 'x' }))).to.eql([400, 'body /n type']);
    expect(runs).to.equal(0);
    await api.post('/1?n=1').send({ n: 1 }).expect(200);
    expect(runs).to.equal(6);
  });
});
