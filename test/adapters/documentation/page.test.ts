import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import type { Site } from './sites.js';
import { sites } from './sites.js';

const PROXY = 'https://example.com/prefix';

/** The URLs in the page, as a browser behind a proxy that strips /prefix resolves them. */
async function linksOf(site: Site, path: string): Promise<string[]> {
  const { status, text } = await site.get(path);
  expect(status).to.equal(200);
  return [...text.matchAll(/(?:src|href)="([^"]*)"/g)].map(([, url = '']) => new URL(url, PROXY + path).href);
}

/** What the page's script hands to Swagger UI. */
async function configOf(site: Site, path: string): Promise<any> {
  const window: { ui?: unknown } = {};
  const SwaggerUIBundle = Object.assign((config: unknown) => config, { presets: {} });
  const document = { currentScript: { src: PROXY + path } };
  runInNewContext((await site.get(path)).text, {
    window,
    document,
    URL,
    SwaggerUIBundle,
    SwaggerUIStandalonePreset: {},
  });
  return window.ui;
}

for (const [framework, open] of Object.entries(sites)) {
  describe(`The documentation page of ${framework}`, () => {
    it('loads only its own files, with or without a final slash, behind a proxy', async () => {
      const site = await open();
      const links = await linksOf(site, '/docs?from=/a/b');
      const files = [
        'favicon-32x32.png',
        'swagger-ui.css',
        'index.css',
        'swagger-ui-bundle.js',
        'swagger-ui-standalone-preset.js',
        'start.js',
      ];
      expect(links).to.deep.equal(files.map((name) => `${PROXY}/docs/${name}`));
      expect(await linksOf(site, '/docs/')).to.deep.equal(links);
      const types = [];
      for (const name of files) types.push((await site.get(`/docs/${name}`)).type);
      expect(types).to.deep.equal([
        'image/png',
        'text/css',
        'text/css',
        'text/javascript',
        'text/javascript',
        'text/javascript',
      ]);
    });

    it('serves no other file of the package', async () => {
      const site = await open();
      for (const name of ['package.json', 'index.html', '..%2fpackage.json']) {
        expect((await site.get(`/docs/${name}`)).status).to.equal(404);
      }
    });

    it('lists every document, sends requests through the proxy, and asks no outside validator', async () => {
      const site = await open({
        ui: '/help/api',
        path: '/spec.json',
        documents: { admin: { tags: ['Admin'] } },
      });
      const config = await configOf(site, '/help/api/start.js');
      expect(JSON.parse(JSON.stringify(config))).to.deep.include({
        urls: [
          { name: 'Shop', url: `${PROXY}/spec.json` },
          { name: 'admin', url: `${PROXY}/spec/admin.json` },
        ],
        validatorUrl: null,
      });
      const system = { specSelectors: { url: () => `${PROXY}/spec.json` } };
      const update = config.plugins[0]().statePlugins.spec.wrapActions.updateJsonSpec(
        (spec: unknown) => spec,
        system,
      );
      expect(update({}).servers[0].url).to.equal(PROXY);
    });

    it('keeps a title as text, apart from that of another app', async () => {
      const first = await open({ info: { title: "</title><b>$'", version: '1' } });
      const second = await open();
      expect((await first.get('/docs')).text).to.include('<title>&#60;/title&#62;&#60;b&#62;$&#39;</title>');
      expect((await second.get('/docs')).text).to.include('<title>Shop</title>');
    });

    it('takes the files of Swagger UI from `assetsUrl`', async () => {
      const links = await linksOf(await open({ assetsUrl: '/static/ui' }), '/docs');
      expect(links.slice(-2)).to.deep.equal([
        'https://example.com/static/ui/swagger-ui-standalone-preset.js',
        `${PROXY}/docs/start.js`,
      ]);
    });

    it('hands `swaggerOptions` to Swagger UI, functions and odd text included', async () => {
      const swaggerOptions = {
        persistAuthorization: true,
        deepLinking: false,
        filter: "</script>$'`${a}\u2028",
        maxDisplayedTags: Infinity,
        validatorUrl: undefined,
        plugins: [() => 'mine'],
        requestInterceptor(request: object) {
          return { ...request, seen: true };
        },
      };
      const config = await configOf(await open({ swaggerOptions }), '/docs/start.js');
      const { filter } = swaggerOptions;
      expect(config).to.include({
        persistAuthorization: true,
        deepLinking: false,
        filter,
        validatorUrl: null,
      });
      expect([config.maxDisplayedTags, config.plugins.length, config.plugins[1]()]).to.eql([
        Infinity,
        2,
        'mine',
      ]);
      expect({ ...config.requestInterceptor({ url: '/a' }) }).to.eql({ url: '/a', seen: true });
    });

    it('names an option that cannot work', async () => {
      const messageOf = (openapi: object) => open(openapi).then(String, (error) => error.message);
      const circle: any = {};
      circle.next = circle;
      expect(await messageOf({ swaggerOptions: { urls: [] } })).to.match(/urls is set .*openapi\.documents/);
      expect(await messageOf({ swaggerOptions: { onComplete: Math.max } })).to.match(/onComplete is a bound/);
      expect(await messageOf({ swaggerOptions: { a: [new Map()] } })).to.match(/swaggerOptions\.a\.0 cannot/);
      expect(await messageOf({ swaggerOptions: { circle } })).to.match(/circle\.next cannot/);
      expect(await messageOf({ swaggerOptions: true })).to.match(/must be an object/);
      expect(await messageOf({ page: '/help' })).to.match(/The page's path is openapi\.ui/);
    });

    it('can be switched off', async () => {
      const site = await open({ ui: false });
      expect([(await site.get('/docs')).status, (await site.get('/openapi.json')).status]).to.deep.equal([
        404, 200,
      ]);
    });

    it('is behind the guards, as every document is and no route is', async () => {
      const guard = (request: any, response: any, next: () => void) =>
        request.headers.authorization === 'key' ? next() : void response.status(401).send('No');
      const site = await open({ use: [guard], documents: { admin: { tags: [] } } });
      site.route('get', '/open', {});
      for (const path of ['/docs', '/docs/', '/docs/start.js', '/openapi.json', '/openapi/admin.json']) {
        const statuses = [
          (await site.get(path)).status,
          (await site.get(path, { authorization: 'key' })).status,
        ];
        expect(statuses, path).to.deep.equal([401, 200]);
      }
      expect((await site.get('/open')).status).to.equal(200);
    });

    it('is not served when a guard fails', async () => {
      const site = await open({ use: async () => Promise.reject(new Error('The store is down')) });
      expect((await site.get('/openapi.json')).status).to.equal(500);
    });
  });
}
