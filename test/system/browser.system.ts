import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { build } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { express5, listen, stopServers } from '../adapters/harness.js';
import { startDemo, type DemoProcess } from './demo-process.js';
import { launchChromium } from './swagger-page.js';

const PROGRAM = `
  import { Field, view } from 'demarc';
  class Site {
    @Field({ type: 'string', format: 'idn-hostname' }) host!: string;
    @Field({ type: 'integer', minimum: 1 }) port!: number;
  }
  try {
    const good = view(Site).parse({ host: 'bücher.example', port: '80' }, { from: 'text' });
    const { issues } = view(Site).safeParse({ host: '-', port: 0 });
    document.body.append(JSON.stringify([good, issues.map(({ code }) => code)]));
  } catch (error) {
    document.body.append(String(error));
  }`;

/** Bundles the built package for a browser, which fails on any import of Node's. */
async function bundle(contents: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, loader: 'ts', resolveDir: join(__dirname, '../../demo') },
    tsconfigRaw: {},
    platform: 'browser',
    target: 'es2022',
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}

describe('in Chromium', function () {
  this.timeout(120_000);
  let browser: Browser;

  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());
  afterEach(() => stopServers());

  async function printed(program: string, policy: string): Promise<string> {
    const script = await bundle(program);
    const app = express5();
    app.get('/', (_req, res) => {
      res.set('content-security-policy', policy).send('<body><script src="/main.js"></script>');
    });
    app.get('/main.js', (_req, res) => res.type('js').send(script));
    const page = await browser.newPage();
    await page.goto((await listen(app)).url);
    return page.locator('body').innerText();
  }

  it('the core validates with no shim', async () => {
    expect(JSON.parse(await printed(PROGRAM, "script-src 'self' 'unsafe-eval'"))).to.deep.equal([
      { host: 'bücher.example', port: 80 },
      ['format', 'minimum'],
    ]);
  });

  it('a policy without unsafe-eval gives an error that names it', async () => {
    expect(await printed(PROGRAM, "script-src 'self'")).to.include('unsafe-eval');
  });

  it('the rules, sanitizers and locales work with no shim', async () => {
    const program = `
      import { Field, view } from 'demarc';
      import { de } from 'demarc/locales';
      import { IsCron } from 'demarc/rules';
      import { Secure } from 'demarc/sanitizers';
      class Job {
        @Secure() @Field({ type: 'string' }) note!: string;
        @IsCron() @Field({ type: 'string' }) at!: string;
      }
      const job = view(Job).parse({ note: 'a<script>b</script>', at: '0 0 * * *' }, { messages: de });
      document.body.append(job.note);`;
    expect(await printed(program, "script-src 'self' 'unsafe-eval'")).to.equal('a');
  });

  it('the core stays below 100 kB, minified and gzipped', async () => {
    expect(gzipSync(await bundle(PROGRAM)).length).to.be.below(100_000);
  });

  describe("the demo's pages", () => {
    let demo: DemoProcess;
    before(async () => (demo = await startDemo()));
    after(() => demo?.stop());

    for (const framework of ['express', 'fastify'] as const) {
      it(`hears of a new photo from ${framework} through an EventSource, and downloads it`, async () => {
        const url = demo[framework];
        const page = await browser.newPage();
        await page.goto(`${url}/live`);
        await page.getByText('Live', { exact: true }).waitFor();

        const account = { email: `live.${framework}@example.com`, password: 'correct horse' };
        await page.request.post(`${url}/users`, { data: { ...account, dateOfBirth: '1990-12-10' } });
        const { token, user } = await (await page.request.post(`${url}/login`, { data: account })).json();
        const title = '<b>Été';
        const image = { name: 'dot.png', mimeType: 'image/png', buffer: await page.screenshot() };
        await page.request.post(`${url}/photos`, {
          headers: { authorization: `Bearer ${token}` },
          multipart: { ownerId: user.id, title, image },
        });

        await page.waitForFunction("document.querySelector('img')?.naturalWidth > 0");
        const [download] = await Promise.all([page.waitForEvent('download'), page.getByText(title).click()]);
        expect(download.suggestedFilename()).to.equal('_b_Été.png');
        expect(readFileSync(await download.path())).to.deep.equal(image.buffer);
      });

      it(`asks ${framework} only once the browser has accepted it`, async () => {
        const page = await browser.newPage();
        const errors: Error[] = [];
        const posted: unknown[] = [];
        page.on('pageerror', (error) => errors.push(error));
        page.on('request', (sent) => sent.method() === 'POST' && posted.push(sent.postDataJSON()));
        await page.goto(`${demo[framework]}/sign-up`);

        await submit(page, { Email: 'ada', Password: 'short', 'Date of birth': '1815-12-10' });
        expect(await page.locator('.issue').allInnerTexts()).to.deep.equal([
          'Email must be a valid email address',
          'Password must have at least 8 characters',
          'Date of birth must be from 1900 to 2099',
          '',
        ]);
        expect(posted).to.deep.equal([]);

        const email = `${framework}@example.com`;
        await submit(page, { Email: email.toUpperCase(), Password: 'correct horse', Date: '1990-12-10' });
        await page.getByText(`Welcome, ${email}.`).waitFor();
        expect(posted).to.deep.equal([{ email, password: 'correct horse', dateOfBirth: '1990-12-10' }]);

        await submit(page, {});
        expect(await page.locator('#email-issue:not(:empty)').innerText()).to.equal('email is already taken');
        expect(errors).to.deep.equal([]);
      });
    }
  });
});

async function submit(page: Page, values: Record<string, string>): Promise<void> {
  for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
  await page.getByRole('button', { name: 'Sign up' }).click();
}
