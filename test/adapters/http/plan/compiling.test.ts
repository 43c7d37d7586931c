import { execFileSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import Ajv from 'ajv';
import { expect } from 'chai';
import { choose, Field, GenerateAJV, view } from 'demarc';
import { issuesOf, onEveryFramework } from '../../harness.js';

let classes = 0;

/** A new class, whose one key shows in the code that is made for it. */
function modelWith(schema: any, key = `lazyField${++classes}_`) {
  class Fresh {}
  Field(schema)(Fresh.prototype, key);
  return { Fresh, key };
}

const many = (count: number, value: unknown) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`key${index}`, value]));

onEveryFramework('compiling a route', ({ validate, serve }) => {
  const { Function: original } = globalThis;
  let sources: string[];
  const compilations = (key: string) => sources.filter((source) => source.includes(key)).length;

  beforeEach(() => {
    sources = [];
    globalThis.Function = new Proxy(original, {
      construct: (target, args) => (sources.push(args.at(-1)), new target(...args)),
    });
  });
  afterEach(() => void (globalThis.Function = original));

  it('happens in idle time, for each branch of a choice too', async () => {
    const [plain, first, second] = [1, 2, 3].map(() => modelWith({ type: 'string' }));
    validate(plain!.Fresh);
    validate({ body: choose({ first: first!.Fresh, second: second!.Fresh }, () => 'first') });
    const counts = () => [plain, first, second].map((model) => compilations(model!.key));
    expect(counts()).to.eql([0, 0, 0]);
    while (counts().includes(0)) await setTimeout(20);
    expect(counts()).to.eql([1, 1, 1]);
  });

  it('happens once, also for a request that comes sooner', async () => {
    const { Fresh, key } = modelWith({ type: 'string' });
    const client = await serve({ on: 'POST /', use: validate(Fresh) });
    await client
      .post('/')
      .send({ [key]: 'a' })
      .expect(200);
    const later = modelWith({ type: 'string' });
    validate(later.Fresh);
    while (compilations(later.key) === 0) await setTimeout(20);
    expect(compilations(key)).to.equal(1);
    expect(issuesOf(await client.post('/').send({ [key]: 1 }))).to.eql([400, `body /${key} type`]);
  });

  it('still fails where the route is defined', () => {
    const text = { type: 'string', minLength: 1, maxLength: 5, pattern: 'a', format: 'email' };
    const own = modelWith({ type: 'string', format: 'unheard-of' }).Fresh;
    GenerateAJV(new Ajv())(own);
    const branch = (key: string) => ({ type: 'object', properties: { [key]: Date } });
    const allOf = Array.from({ length: 13 }, (_, n) => ({ anyOf: [branch(`a${n}`), branch(`b${n}`)] }));
    const failures: [object, RegExp][] = [
      [view({ type: 'array', items: () => own }), /^DEMARC_OWN_AJV/],
      [modelWith({ type: 'object', properties: many(5000, text) }).Fresh, /call stack/],
      [view({ type: 'object', dependentRequired: many(10_000, ['a']) as any }), /call stack/],
      [modelWith({ allOf }).Fresh, /^DEMARC_TOO_MANY_UNIONS/],
      [modelWith({ type: 'string' }, '\ud800').Fresh, /URI malformed/],
    ];
    for (const [body, message] of failures)
      expect(() => validate({ body }), String(message)).to.throw(message);
  });
});

describe('a process that defines a route', () => {
  function run(program: string): string {
    const start = `const { view } = require('demarc'), { validate } = require('demarc/express');
      const define = () => validate(view({ type: 'string' }));`;
    return execFileSync(process.execPath, ['--import=tsx', '-e', start + program], {
      encoding: 'utf8',
    });
  }

  it('is not kept alive to compile it', () => {
    const program = `define();
      globalThis.Function = new Proxy(Function, { construct: () => console.log('compiled') });
      process.on('exit', () => console.log('ended'));`;
    expect(run(program)).to.equal('ended\n');
  });

  it('fails there if it may not make code', () => {
    const program = `globalThis.Function = new Proxy(Function, { construct() { throw new EvalError('forbidden'); } });
      try { define(); } catch (error) { console.log(error.message); }`;
    expect(run(program)).to.equal('forbidden\n');
  });
});
