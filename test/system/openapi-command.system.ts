import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { parse } from 'yaml';
import { UserProject } from './user-project.js';

const COMMON = `import { Field } from 'demarc';
class Note { @Field({ enum: ['no'] }) text!: string; }
const openapi = { info: { title: 'Notes', version: '1' }, documents: { none: { include: () => false } } };
console.log('starting');
setInterval(() => {}, 1000);
`;
const EXPRESS = `${COMMON}import express from 'express';
import { demarc, validate } from 'demarc/express';
export const app = express().use(demarc({ openapi }));
app.post('/notes', validate({ body: Note }), () => {});
app.post(/a+|b/, validate({ body: Note }), () => {});
`;
const FASTIFY = `${COMMON}import fastify from 'fastify';
import { demarc, validate } from 'demarc/fastify';
export default async function build() {
  const app = fastify({ logger: true });
  app.log.info('logged');
  app.post('/early', { preValidation: validate({ body: Note }) }, () => {});
  await app.register(demarc, { openapi });
  app.post('/notes', { preValidation: validate({ body: Note }) }, () => {});
  return app;
}`;

describe('demarc openapi', function () {
  this.timeout(120_000);
  let project: UserProject;
  afterEach(() => project.remove());

  for (const type of ['module', 'commonjs'] as const) {
    for (const [framework, code] of [
      ['Express', EXPRESS],
      ['Fastify', FASTIFY],
    ] as const) {
      it(`prints only the document, and exits despite a timer: ${framework}, ${type}`, () => {
        project = new UserProject(type);
        project.write('app.ts', code);
        const { stdout, stderr, status } = project.demarc('openapi', 'app.ts');
        expect(status, stderr).to.equal(0);
        expect(JSON.parse(stdout).paths).to.have.keys('/notes');
        expect(stderr).to.contain('starting').and.contain('DEMARC_UNDOCUMENTED_ROUTE');
      });
    }
  }

  it('writes YAML or JSON by the extension, and knows its own file again', () => {
    project = new UserProject('commonjs');
    project.write('app.ts', EXPRESS);
    project.demarc('openapi', 'app.ts', '--out', 'api.yaml');
    const { components } = parse(project.read('api.yaml'), { version: '1.1' });
    expect(components.schemas.Note.properties.text.enum).to.deep.equal(['no']);

    project.demarc('openapi', 'app.ts', '--out', 'api.json');
    expect(project.demarc('openapi', 'app.ts', '--out', 'api.json', '--document', 'none').status).to.equal(0);
    expect(JSON.parse(project.read('api.json')).paths).to.deep.equal({});
  });

  it('leaves alone a script that the app reads as text', () => {
    project = new UserProject('commonjs');
    project.write('sample.js', 'fetch(url);');
    project.write(
      'app.js',
      `const description = require('node:fs').readFileSync('sample.js', 'utf8');
      const openapi = { info: { title: 'Notes', version: '1', description } };
      module.exports = require('express')().use(require('demarc/express').demarc({ openapi }));`,
    );
    expect(JSON.parse(project.demarc('openapi', 'app.js').stdout).info.description).to.equal('fetch(url);');
  });

  for (const [code, message] of [
    ['export const a = 1;', 'app.mjs exports no app. Its exports are: a.'],
    ['export const a = () => {}, b = () => {};', 'app.mjs has several exports that could be the app'],
    ['export default (db) => db.open();', 'threw when called with no arguments'],
    ['process.exit(0);', 'Your code ended the process'],
    ['await new Promise(() => {});', 'awaits something that never comes. It was loading app.mjs.'],
  ] as const) {
    it(`fails for ${code}`, () => {
      project = new UserProject('module');
      project.write('app.mjs', code);
      const { status, stderr } = project.demarc('openapi', 'app.mjs', '--out', 'api.json');
      expect(stderr).to.contain(message);
      expect([status, existsSync(project.path('api.json'))]).to.deep.equal([1, false]);
    });
  }
});
