import { createRequire } from 'node:module';
import { dirname, sep } from 'node:path';
import { expect } from 'chai';
import { view } from 'demarc';
import { demarc, getOpenApi, validate } from 'demarc/fastify';
import { info, operationsOf } from '../documentation/sites.js';
import { shown, stored, User } from '../http/accounts.js';

const load = createRequire(__filename);

/** A second copy of Fastify, in which some private symbols have another description. */
function fastifyWithout(...keys: string[]) {
  const home = dirname(load.resolve('fastify')) + sep;
  const ownFiles = () => Object.keys(load.cache).filter((file) => file.startsWith(home));
  const first = Object.fromEntries(ownFiles().map((file) => [file, load.cache[file]]));
  for (const file of ownFiles()) delete load.cache[file];
  for (const key of keys) load(`${home}lib/symbols.js`)[key] = Symbol('renamed');
  const copy = load('fastify');
  for (const file of ownFiles()) delete load.cache[file];
  Object.assign(load.cache, first);
  return copy;
}

describe("Fastify's private members", () => {
  const { emitWarning } = process;
  let warned: string[];
  beforeEach(() => {
    warned = [];
    process.emitWarning = (warning: any) => void warned.push(warning.message);
  });
  afterEach(() => void (process.emitWarning = emitWarning));

  async function start(...renamed: string[]) {
    const app = fastifyWithout(...renamed)();
    await app.register(demarc, { openapi: { info } });
    const atStart = [...warned];
    app.get(
      '/',
      { preValidation: validate({ query: view(User, 'search'), responses: { 200: view(User, 'public') } }) },
      async () => stored,
    );
    expect((await app.inject('/')).json()).to.eql(shown);
    expect(operationsOf(await getOpenApi(app))).to.eql(['GET /']);
    expect(warned).to.eql(atStart);
  }

  it('are all there in any copy of this Fastify', async () => {
    await start();
    expect(warned).to.eql([]);
  });

  for (const [key, name] of Object.entries({
    kHooks: 'fastify.hooks',
    kOptions: 'fastify.options',
    kReplyIsError: 'fastify.reply.isError',
  })) {
    it(`are checked at start-up: without ${name} the app is told once, and still filters`, async () => {
      await start(key);
      expect(warned).to.have.length(1);
      expect(warned[0]).to.include('DEMARC_FRAMEWORK_CHANGED').and.include(`"${name}"`);
    });
  }
});
