import { expect } from 'chai';
import { Field, view } from 'demarc';
import { validate as validateOnFastify } from 'demarc/fastify';
import Fastify from 'fastify';
import { listen, onEveryFramework } from '../../harness.js';

class Post {
  @Field({ type: 'array', items: { type: 'string' } }) tags!: string[];
  @Field({ type: 'number' }, { optionalIn: ['default'] }) score?: number;
  @Field(Date, { optionalIn: ['default'] }) at?: Date;
}

onEveryFramework('a mismatch', ({ serve, validate, route, warned, logged, isExpress }) => {
  const responses = { 200: Post };

  it('is sent, and reported once for each route and field, without its value', async () => {
    const values = [
      { tagz: 42 },
      { tags: [], score: 'S3CRET' },
      { tags: [], score: 'OTHER' },
      { tags: [], at: new Date(NaN) },
    ];
    const use = validate({ responses });
    const handler = ({ params }: any) => values[params.index];
    const api = await serve([
      { on: 'GET /a/:index', use, handler },
      { on: 'GET /b/:index', use, handler },
    ]);
    await api.get('/a/0').expect(200, {});
    for (const path of ['/a/0', '/a/1', '/a/2', '/a/3', '/b/0']) await api.get(path).expect(200);
    expect(
      warned.map((text) =>
        /^DEMARC_BAD_RESPONSE: (\S+ \S+): the 200 response .* as Post, \/(\w+) /
          .exec(text)
          ?.slice(1)
          .join(' '),
      ),
    ).to.eql(['GET /a/:index tags', 'GET /a/:index score', 'GET /a/:index at', 'GET /b/:index tags']);
    expect(warned.join()).not.to.match(/S3CRET|OTHER|42/);
  });

  it('is reported once for all the items of a list', async () => {
    const api = await serve({
      on: 'GET /',
      route: route({ responses: { 200: view(Post).array() } }, () => Array(50).fill({ tags: [null] })),
    });
    await api.get('/').expect(200);
    expect(warned).to.have.length(1);
  });

  it('is not reported for a response that matches', async () => {
    await (
      await serve({
        on: 'GET /',
        route: route({ responses }, () => ({ tags: ['a'], score: '1.5', hidden: null })),
      })
    )
      .get('/')
      .expect(200, { tags: ['a'], score: 1.5 });
    expect(warned).to.eql([]);
  });

  const odd = {
    'text where an object is declared': () => ({
      use: validate({ responses }),
      handler: (_: any, response: any) => response.send('S3CRET'),
    }),
    'text from a route where an object is declared': () => ({ route: route({ responses }, () => 'S3CRET') }),
    'nothing from a route where an object is declared': () => ({ route: route({ responses }, () => {}) }),
    'a body where none is declared': () => ({
      route: route({ responses: { 200: null } }, () => ({ a: 'S3CRET' })),
    }),
  };
  for (const [what, make] of Object.entries(odd)) {
    it(`is ${what}, which checkResponses withholds`, async () => {
      await (await serve({ on: 'GET /', ...make() })).get('/').expect(200);
      expect([warned.length, logged.length]).to.eql([1, 0]);
      const { text } = await (
        await serve({ on: 'GET /', ...make() }, { options: { checkResponses: true } })
      )
        .get('/')
        .expect(500);
      expect([warned.length, logged.length]).to.eql([1, 1]);
      expect(text + warned[0]).not.to.contain('S3CRET');
    });
  }

  if (!isExpress) {
    it('reaches the developer in an app with no logger, as does a withheld response', async () => {
      const app = Fastify();
      app.get('/odd', { preValidation: validateOnFastify({ responses }) }, () => ({ tagz: 42 }));
      app.get('/bad', { preValidation: validateOnFastify({ responses }) }, () => ({ tags: [{}] }));
      const api = await listen(app);
      await api.get('/odd').expect(200, {});
      await api.get('/bad').expect(500);
      expect(warned).to.have.length(1);
      expect(logged.map((error: any) => error.code)).to.eql(['DEMARC_CANNOT_PROJECT']);
    });
  }
});
