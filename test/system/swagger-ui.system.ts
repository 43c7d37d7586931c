import { request } from 'node:http';
import { expect } from 'chai';
import * as onExpress from 'demarc/express';
import { swaggerUiExpress } from 'demarc/swagger-ui-express';
import helmet from 'helmet';
import type { Browser, Locator } from 'playwright-core';
import { express4, express5, listen, stopServers } from '../adapters/harness.js';
import { fixtures } from '../openapi/fixture/apps.js';
import { startDemo, type DemoProcess } from './demo-process.js';
import { launchChromium, SwaggerPage } from './swagger-page.js';

const PNG = { name: 'portrait.png', mimeType: 'image/png', buffer: Buffer.from('bytes') };

const formRow = (operation: Locator, name: string) => operation.locator(`tr[data-property-name="${name}"]`);

/** Serves `target` under /prefix, which it strips, with helmet's default headers. */
async function behindProxy(target: string): Promise<string> {
  const proxy = express5().use(helmet());
  proxy.use('/prefix', (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const forwarded = request(target + url, { method, headers }, (answer) => {
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    incoming.pipe(forwarded);
  });
  return `${(await listen(proxy)).url}/prefix`;
}

describe('Swagger UI in Chromium', function () {
  this.timeout(120_000);
  let browser: Browser;
  let demo: DemoProcess;

  before(async () => {
    browser = await launchChromium();
    demo = await startDemo();
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    stopServers();
  });
  after(() => Promise.all([browser?.close(), demo?.stop()]));

  for (const framework of ['express', 'fastify'] as const) {
    it(`signs up, switches document, authorizes and uploads a file, with the demo on ${framework}`, async () => {
      const ui = await SwaggerPage.open(browser, demo[framework], '/docs');
      expect(await ui.operations()).to.include.members(['POST /users', 'POST /photos']);

      const signUp = await ui.tryOut('postUsers');
      const editor = signUp.locator('textarea.body-param__text');
      const example = JSON.parse(await editor.inputValue());
      const email = `${framework}@example.com`;
      await editor.fill(JSON.stringify({ ...example, email }));
      const user = await ui.execute(signUp);
      expect([user.status, user.body.email]).to.eql([201, email]);
      expect(ui.errors).to.eql([]);

      await editor.fill(JSON.stringify({ ...example, email: 'ada' }));
      const refusal = await ui.execute(signUp);
      expect([refusal.status, refusal.body.errors[0].pointer]).to.eql([400, '/email']);
      // Chromium itself logs every answer of 400 and above.
      expect(ui.errors.splice(0)).to.eql([
        'Failed to load resource: the server responded with a status of 400 (Bad Request)',
      ]);

      const logIn = await ui.tryOut('postLogin');
      await logIn
        .locator('textarea.body-param__text')
        .fill(JSON.stringify({ email, password: example.password }));
      const { token } = (await ui.execute(logIn)).body;

      await ui.switchTo('photos', 'Photos');
      expect(await ui.operations())
        .to.include('POST /photos')
        .and.not.include('POST /users');
      const upload = await ui.tryOut('postPhotos');
      await formRow(upload, 'ownerId').locator('input').fill(user.body.id);
      await formRow(upload, 'title').locator('input').fill('Portrait');
      await formRow(upload, 'image').locator('input[type=file]').setInputFiles(PNG);
      expect((await ui.execute(upload)).body.code).to.equal('unauthorized');
      expect(ui.errors.splice(0)).to.eql([
        'Failed to load resource: the server responded with a status of 401 (Unauthorized)',
      ]);
      await ui.authorize(token);
      const photo = await ui.execute(upload);
      expect([photo.status, photo.body.title, photo.body.mediaType]).to.eql([201, 'Portrait', 'image/png']);

      expect({ errors: ui.errors, foreign: ui.foreign }).to.eql({ errors: [], foreign: [] });
    });
  }

  for (const [framework, path] of [
    ['Express 5', '/docs'],
    ['Fastify 5', '/docs/'],
  ] as const) {
    it(`shows the fixture of ${framework} at ${path}, behind a proxy and helmet, with its text as text`, async () => {
      const app = await behindProxy((await listen(await fixtures[framework]())).url);
      const ui = await SwaggerPage.open(browser, app, path);
      const title = "Every <b>feature</b> & $' more";
      expect(await ui.page.title()).to.equal(title);
      expect(await ui.page.locator('.info .title').innerText()).to.contain(title);

      const signUp = await ui.tryOut('signUp');
      expect((await signUp.locator('.opblock-description').innerText()).trim()).to.equal(
        'Takes Markdown, but <img src="/from-a-description.png"> is text.',
      );
      expect((await ui.execute(signUp)).status).to.equal(201);

      await ui.switchTo('older', 'OAS 3.0');
      const upload = await ui.tryOut('postAlbums');
      for (const name of ['cover', 'extras'])
        await formRow(upload, name).locator('input[type=file]').setInputFiles(PNG);
      const album = await ui.execute(upload);
      expect([album.status, album.body.errors]).to.eql([200, undefined]);

      expect({ errors: ui.errors, foreign: ui.foreign }).to.eql({ errors: [], foreign: [] });
    });
  }

  it('shows streams, files and alternatives in every version, and sends a file as the whole body', async () => {
    const ui = await SwaggerPage.open(browser, (await listen(await fixtures['Express 5']())).url, '/docs');
    for (const [name, version] of [
      [undefined, '3.1'],
      ['older', '3.0'],
      ['newer', '3.2'],
    ]) {
      if (name) await ui.switchTo(name, `OAS ${version}`);
      const shown = {
        getMediaFeedById: 'text/event-stream',
        getMediaLines: 'application/jsonl',
        getMediaTableById: 'text/csv',
      };
      for (const [id, type] of Object.entries(shown))
        await (await ui.tryOut(id)).locator('option', { hasText: type }).waitFor({ state: 'attached' });

      const upload = await ui.tryOut('putMediaImage');
      await upload.locator('input[type=file]').setInputFiles(PNG);
      await upload.getByRole('button', { name: 'Execute' }).click();
      expect(await upload.locator('.live-responses-table tbody .response-col_status').innerText()).to.equal(
        '200',
      );
      expect(await ui.page.getByText('Could not render').count(), version).to.equal(0);
      // Swagger UI has webhooks from 3.1 on.
      if (version !== '3.0') await ui.page.getByText('A member has joined').waitFor();
      // The next document would keep them unfolded.
      for (const id of [...Object.keys(shown), 'putMediaImage']) {
        const operation = ui.page.locator(`.opblock[id$="-${id}"]`);
        await operation.getByRole('button', { name: 'Cancel' }).click();
        await operation.locator('.opblock-summary-control').click();
      }
    }
    expect(ui.errors).to.eql([]);
  });

  const TITLE = "</title><b>Shop</b> & $' $& co";
  const swaggerOptions = {
    persistAuthorization: true,
    requestInterceptor: (sent: any) =>
      Object.assign(sent, { headers: { ...sent.headers, 'x-from': "$'docs" } }),
  };
  const theirs = swaggerUiExpress({
    swaggerOptions,
    customCss: ".info [class$='title'] { letter-spacing: 3px }",
    customJsStr: 'document.body.dataset.custom = "$&";',
  });

  for (const [name, express, path, openapi] of [
    ['the built-in page', express5, '/docs', { swaggerOptions }],
    ['swagger-ui-express', express5, '/docs', { page: theirs }],
    ['swagger-ui-express', express4, '/docs/', { page: theirs }],
  ] as const) {
    it(`shows ${name} at ${path} behind a guard, a proxy and helmet, and remembers a key`, async () => {
      const staff = { username: 'ada', password: 'secret' };
      const app = express().use(
        onExpress.demarc({
          openapi: {
            ...openapi,
            info: { title: TITLE, version: '1' },
            securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'x-key' } },
            documents: { admin: { tags: ['Admin'], info: { title: 'Back office' } } },
            use: (sent, response, next) =>
              sent.headers.authorization === `Basic ${btoa('ada:secret')}`
                ? next()
                : response.status(401).set('www-authenticate', 'Basic realm="docs"').end(),
          },
        }),
      );
      app.get('/open', onExpress.validate({}), (_, response) => response.json({}));
      app.get('/echo', onExpress.validate({ tags: ['Admin'], security: [{ key: [] }] }), (sent, response) =>
        response.json([sent.get('x-key'), sent.get('x-from')]),
      );
      const url = await behindProxy((await listen(app)).url);
      expect((await fetch(url + path)).status).to.equal(401);

      const ui = await SwaggerPage.open(browser, url, path, staff);
      expect([await ui.page.title(), ui.page.url()]).to.eql([TITLE, url + path]);
      expect(await ui.operations()).to.have.members(['GET /open', 'GET /echo']);
      if ('page' in openapi) {
        const custom = `[document.body.dataset.custom, getComputedStyle(document.querySelector('.info .title')).letterSpacing]`;
        expect(await ui.page.evaluate(custom)).to.eql(['$&', '3px']);
      }

      await ui.authorize('k1');
      await ui.page.reload();
      await ui.switchTo('admin', 'Back office');
      expect(await ui.operations()).to.eql(['GET /echo']);
      expect(await ui.execute(await ui.tryOut('getEcho'))).to.eql({ status: 200, body: ['k1', "$'docs"] });
      expect({ errors: ui.errors, foreign: ui.foreign }).to.eql({ errors: [], foreign: [] });
    });
  }
});
