import { expect } from 'chai';
import type { Printed } from './actions.js';

/** Compares a command's output with what a page shows, in which "…" stands for any text. */
export function expectPrinted(output: string, { form, text }: Printed): void {
  if (form === 'text') expect(output.trim()).to.match(patternOf(text.trim()));
  else if (form === 'json') expectJson(output, text);
  else expectResponse(responseOf(output), responseOf(text));
}

function patternOf(text: string): RegExp {
  const literals = text.split(/\n?…\n?/).map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`, 's');
}

interface Response {
  readonly status: string | undefined;
  readonly headers: string[];
  readonly body: string;
}

function responseOf(text: string): Response {
  const [head = '', ...body] = text.split(/\r?\n\r?\n/);
  const [status, ...lines] = head.split(/\r?\n/);
  const headers = lines.map((line) => line.replace(/^[^:]+/, (name) => name.toLowerCase()));
  return { status, headers, body: body.join('\n\n') };
}

function expectResponse(real: Response, shown: Response): void {
  expect(real.status, real.body).to.equal(shown.status);
  expect(real.headers).to.include.members(shown.headers);
  expectJson(real.body, shown.body);
}

function expectJson(output: string, text: string): void {
  const shown: unknown = JSON.parse(text);
  expect(elided(JSON.parse(output), shown)).to.deep.equal(shown);
}

/** The real value, with "…" for each string that the page shows so. */
function elided(real: unknown, shown: any): unknown {
  if (typeof real === 'string' && shown === '…') return shown;
  if (Array.isArray(real)) return real.map((item, index) => elided(item, shown?.[index]));
  if (typeof real !== 'object' || real === null) return real;
  return Object.fromEntries(Object.entries(real).map(([key, value]) => [key, elided(value, shown?.[key])]));
}
