import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { generate } from '../../src/tools/import/generate.js';
import { ALL_EXAMPLES, EXAMPLES_FOLDER } from '../tools/import/examples.js';
import { load } from '../tools/import/project.js';
import { compareDocuments, documentOf } from '../tools/import/round-trip.js';
import { UserProject } from './user-project.js';

/** What any app adds: ids, the failures of validation, and a success where none is given. */
const ADDED = / > operationId$| > responses > (400|413|415|2XX) > /;
/** The quick tests compare these, which Swagger 2 spells otherwise. */
const RESPELT = /^(servers|schemes) > /;

/** The statements that change, and the warning that must say so. */
const STYLES = [/ > parameters > [^>]* > style$/, /is not read for such a value/] as const;
const ANNOUNCED: Record<string, readonly [statements: RegExp, warning: RegExp]> = {
  '3.0/json/circular-paths.json': STYLES,
  '3.0/json/parameters-common.json': [
    /^get \/anything\/{id}\/{action}\/{id} > /,
    /two parameters of the path have one name/,
  ],
  '3.0/json/parameters-style.json': STYLES,
  '3.1/json/parameters-style.json': STYLES,
  '3.1/json/webhooks.json': [/^delete newPet(-delete)? > /, /this webhook is now "newPet-delete"/],
};

describe('the routes imported from @readme/oas-examples', function () {
  this.timeout(600_000);
  const imported = (name: string) => generate([path.join(EXAMPLES_FOLDER, name)], { routes: true });

  for (const name of ALL_EXAMPLES) {
    it(`say the same when they are mounted and written again: ${name}`, async () => {
      const generated = imported(name);
      const original = JSON.parse(readFileSync(path.join(EXAMPLES_FOLDER, name), 'utf8'));
      const { differences } = compareDocuments(original, await documentOf(load(generated)));
      const [statements, warning] = ANNOUNCED[name] ?? [];
      const changed = [...differences].filter(
        ([at, how]) => !(how === 'added' && (ADDED.test(at) || ('swagger' in original && RESPELT.test(at)))),
      );
      expect(changed.filter(([at]) => !statements?.test(at))).to.deep.equal([]);
      if (!warning) return;
      expect(changed).not.to.have.length(0);
      expect(generated.warnings.join('\n')).to.match(warning);
    });
  }

  it('compile, and can be mounted as the manual says', () => {
    const project = new UserProject('commonjs', { noUnusedLocals: true, noEmit: true }, 'typescript7');
    try {
      for (const [index, name] of ALL_EXAMPLES.entries())
        for (const [file, text] of imported(name).files) project.write(`api${index}/${file}`, text);
      const petstore = path.join(EXAMPLES_FOLDER, '3.0/yaml/petstore.yaml');
      expect(project.demarc('import', petstore, '--out', 'api', '--routes').status).to.equal(0);
      project.write(
        'app.ts',
        `import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import express from 'express';
import fastify from 'fastify';
import { addPet, documentOptions, findPetsByStatus, getPetById, routes } from './api/index.js';

const { demarc, route, validate } = onExpress;
const app = express().use(demarc({ openapi: documentOptions }));
app.get('/pet/:petId', route(getPetById, ({ params }) => ({ id: params.petId, name: 'Rex', photoUrls: [] })));
// @ts-expect-error A pet has a name.
app.get('/pet/:petId', route(getPetById, () => ({ photoUrls: [] })));
app.get('/pets', route(findPetsByStatus, ({ query }) => query.status.map((name) => ({ name, photoUrls: [] }))));
// @ts-expect-error It sends a list.
app.get('/pets', route(findPetsByStatus, () => ({ name: 'Rex', photoUrls: [] })));
app.post('/pet', validate(addPet), (req) => void req.body.name?.length);
for (const { method, path, spec } of routes) app[method](path, validate(spec), (_req, res) => res.sendStatus(501));

const other = fastify().register(onFastify.demarc, { openapi: documentOptions });
for (const { method, url, spec } of routes)
  other.route({ method, url, preValidation: onFastify.validate(spec), handler: (_request, reply) => reply.code(501).send() });
`,
      );
      expect(project.tsc()).to.include({ stdout: '', status: 0 });
    } finally {
      project.remove();
    }
  });
});
