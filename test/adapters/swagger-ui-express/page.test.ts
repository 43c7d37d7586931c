import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { demarc } from 'demarc/express';
import { swaggerUiExpress } from 'demarc/swagger-ui-express';
import express from 'express';
import supertest from 'supertest';
import swaggerUi from 'swagger-ui-express';
import { info, sites, type Site } from '../documentation/sites.js';

const PROXY = 'https://example.com/prefix';

async function linksOf(site: Site, path: string): Promise<string[]> {
  const { text } = await site.get(path);
  return [...text.matchAll(/ (?:src|href)=(["'])(.*?)\1/g)].map(
    ([, , url = '']) => new URL(url, PROXY + path).href,
  );
}

/** What the script hands to Swagger UI, and to its `initOAuth`. */
async function configOf(site: Site): Promise<any> {
  const window: any = { location: { search: '?url=https://elsewhere.example/spec.json' } };
  const ui = (config: any) => Object.assign(config, { initOAuth: (given: object) => (config.given = given) });
  runInNewContext((await site.get('/docs/swagger-ui-init.js')).text, {
    window,
    document: { currentScript: { src: `${PROXY}/docs/swagger-ui-init.js` } },
    URL,
    SwaggerUIBundle: Object.assign(ui, { presets: {}, plugins: {} }),
    SwaggerUIStandalonePreset: {},
  });
  window.onload();
  return JSON.parse(JSON.stringify(window.ui));
}

for (const [framework, open] of Object.entries(sites)) {
  describe(`The page of swagger-ui-express, on ${framework}`, () => {
    it('loads its files from under the page, with or without a final slash, and never redirects', async () => {
      const site = await open({ page: swaggerUiExpress({ customJsStr: ['one()', 'two()'] }) });
      const links = await linksOf(site, '/docs');
      expect(links.map((link) => link.replace(`${PROXY}/docs/`, ''))).to.eql([
        'swagger-ui.css',
        'favicon-32x32.png',
        'favicon-16x16.png',
        'swagger-ui-bundle.js',
        'swagger-ui-standalone-preset.js',
        'swagger-ui-init.js',
        'custom-1.js',
        'custom-2.js',
      ]);
      expect(await linksOf(site, '/docs/')).to.eql(links);
      for (const link of links) expect((await site.get(link.slice(PROXY.length))).status, link).to.equal(200);
      expect((await site.get('/docs/custom-2.js')).text).to.equal('two()');
      expect((await site.get('/docs/index.html')).status).to.equal(404);
    });

    it('is behind the guards, with its script', async () => {
      const use = (_: unknown, response: any) => void response.status(401).send('No');
      const site = await open({ page: swaggerUiExpress({ customJsStr: 'one()' }), use });
      for (const path of ['/docs', '/docs/', '/docs/swagger-ui-init.js', '/docs/custom-1.js']) {
        expect((await site.get(path)).status, path).to.equal(401);
      }
    });
  });
}

describe('swaggerUiExpress', () => {
  const open = sites['Express 5'];

  it("shows the app's document whatever the URL asks for, with its options over the app's", async () => {
    const page = swaggerUiExpress({ swaggerOptions: { filter: "$' $&", oauth: { clientId: 'docs' } } });
    const site = await open({ page, swaggerOptions: { filter: true, docExpansion: 'none' } });
    expect(await configOf(site)).to.deep.include({
      url: `${PROXY}/openapi.json`,
      validatorUrl: null,
      filter: "$' $&",
      docExpansion: 'none',
      given: { clientId: 'docs' },
    });
  });

  it('shows the menu only where there are several documents', async () => {
    const hidesMenu = async (openapi: object) =>
      (await (await open(openapi)).get('/docs')).text.includes('.download-url-wrapper { display: none }');
    const page = swaggerUiExpress();
    expect([await hidesMenu({ page }), await hidesMenu({ page, documents: { a: { tags: [] } } })]).to.eql([
      true,
      false,
    ]);
  });

  it('keeps every text as text', async () => {
    const odd = `"'><b>$&`;
    const escaped = '&#34;&#39;&#62;&#60;b&#62;$&#38;';
    const page = swaggerUiExpress({
      customSiteTitle: odd,
      customRobots: odd,
      customfavIcon: `/${odd}`,
      customJs: `https://example.com/${odd}`,
      customCssUrl: odd,
      customCss: `a[href$='x']::after { content: '</style>' }`,
    });
    expect((await (await open({ page })).get('/docs')).text)
      .to.include(`<title>${escaped}</title>`)
      .and.include(`content="${escaped}"`)
      .and.include(`href="/${escaped}"`)
      .and.include(`src='https://example.com/${escaped}'`)
      .and.include(`href='./docs/${escaped}'`)
      .and.include(`a[href$='x']::after { content: '\\3c /style>' }`);
  });

  it('takes the files of Swagger UI from `assetsUrl`', async () => {
    const links = await linksOf(await open({ page: swaggerUiExpress(), assetsUrl: '/static' }), '/docs');
    expect(links.slice(-2)).to.eql([
      'https://example.com/static/swagger-ui-standalone-preset.js',
      `${PROXY}/docs/swagger-ui-init.js`,
    ]);
  });

  it('leaves alone a page that the app serves with the package itself', async () => {
    const app = express()
      .use('/old', swaggerUi.serve, swaggerUi.setup({ info: { title: 'Old API' } }))
      .use(demarc({ openapi: { info, page: swaggerUiExpress() } }));
    const before = (await supertest(app).get('/old/swagger-ui-init.js')).text;
    await supertest(app).get('/docs').expect(200);
    expect((await supertest(app).get('/old/swagger-ui-init.js')).text)
      .to.equal(before)
      .and.include('Old API');
  });

  it('names an option that is unknown or no text', () => {
    expect(() => swaggerUiExpress({ swaggerUrl: '/a.json' } as object)).to.throw(/no option "swaggerUrl"/);
    expect(() => swaggerUiExpress({ customCss: 1 } as object)).to.throw(/customCss must be a string/);
  });
});
