import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type HTTPCredentials, type Locator, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser'];
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Starts the Chromium that CHROMIUM names, or else the one on the PATH. */
export function launchChromium(): Promise<Browser> {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((at) => NAMES.map((name) => join(at, name)));
  const executablePath = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  if (!executablePath)
    throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its path.');
  return chromium.launch({ executablePath, args: QUIET });
}

/** Swagger UI in a browser tab, and what that tab has logged and asked for. */
export class SwaggerPage {
  /** Console errors and uncaught exceptions. */
  readonly errors: string[] = [];
  /** Requests for anything outside the app. They are noted and never sent. */
  readonly foreign: string[] = [];

  private constructor(readonly page: Page) {}

  /** `app` is the URL under which everything of the app lies. */
  static async open(
    browser: Browser,
    app: string,
    path: string,
    httpCredentials?: HTTPCredentials,
  ): Promise<SwaggerPage> {
    const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, httpCredentials });
    const ui = new SwaggerPage(page);
    page.on('console', (message) => message.type() === 'error' && ui.errors.push(message.text()));
    page.on('pageerror', (error) => ui.errors.push(String(error)));
    await page.route(
      ({ href }) => !href.startsWith(`${app}/`),
      (route) => (ui.foreign.push(route.request().url()), route.abort()),
    );
    await page.goto(app + path);
    await page.locator('.opblock').first().waitFor();
    return ui;
  }

  /** The operations on show, as `POST /users`. */
  operations(): Promise<string[]> {
    return this.page.locator('.opblock-summary').evaluateAll((rows) =>
      rows.map((row) => {
        const path = row.querySelector('[data-path]')?.getAttribute('data-path');
        return `${row.querySelector('.opblock-summary-method')?.textContent} ${path}`;
      }),
    );
  }

  /** Picks a document from the menu, and waits for its title. */
  async switchTo(label: string, title: string): Promise<void> {
    await this.page.locator('.topbar select').selectOption({ label });
    await this.page.locator('.info .title', { hasText: title }).waitFor();
    await this.page.locator('.opblock').first().waitFor();
  }

  /** Gives the only scheme its credentials, through the Authorize button. */
  async authorize(value: string): Promise<void> {
    await this.page.locator('.auth-wrapper .authorize').click();
    await this.page.locator('.modal-ux input').fill(value);
    await this.page.locator('.modal-ux .authorize').click();
    await this.page.locator('.modal-ux .btn-done').click();
  }

  /** Unfolds an operation and presses "Try it out". */
  async tryOut(operationId: string): Promise<Locator> {
    const operation = this.page.locator(`.opblock[id$="-${operationId}"]`);
    await operation.locator('.opblock-summary-control').click();
    await operation.getByRole('button', { name: 'Try it out' }).click();
    return operation;
  }

  /** Presses "Execute", and reads the answer off the page. */
  async execute(operation: Locator): Promise<{ status: number; body: any }> {
    const clear = operation.getByRole('button', { name: 'Clear' });
    if (await clear.isVisible()) await clear.click();
    await operation.getByRole('button', { name: 'Execute' }).click();
    const answer = operation.locator('.live-responses-table tbody');
    const status = parseInt(await answer.locator('.response-col_status').innerText());
    return { status, body: JSON.parse(await answer.locator('.highlight-code pre').innerText()) };
  }
}
