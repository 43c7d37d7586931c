import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Check, check, codec, Field, file, getSchema, Sanitize, sanitize, union, view } from 'demarc';
import { fromClassValidator } from 'demarc/class-validator';
import { Controller, Get } from 'demarc/controllers';
import { demarc, mount, route, validate } from 'demarc/express';
import { answer, defineProblem, events, guard, lines } from 'demarc/http';
import { useDemarc, Validate } from 'demarc/nestjs';
import { buildOpenApi } from 'demarc/openapi';
import { Exists, typeormStore, Unique } from 'demarc/rules';
import express from 'express';

const read = (file: string): string => readFileSync(join(__dirname, '../..', file), 'utf8');
const anchorOf = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\w ]/g, '')
    .replaceAll(' ', '-');
const sections = read('docs/reference/options.md')
  .split(/^### /m)
  .slice(1)
  .map((text) => ({ title: text.slice(0, text.indexOf('\n')), text }));

/** The rows of a section, and of the section that it says it builds on. */
function listedUnder(anchor: string): string[] {
  const text = sections.find(({ title }) => anchorOf(title) === anchor)?.text ?? '';
  const base = /those of \[.*?\]\(#(.*?)\)/.exec(text)?.[1];
  const rows = [...text.matchAll(/^\| `(\S+)`/gm)].map((row) => row[1]!);
  return [...new Set([...(base ? listedUnder(base) : []), ...rows])];
}

class Note {
  @Field({ type: 'string' }) text!: string;
}

const stray: any = { stray: 1 };
const info = { title: 'Notes', version: '1' };
const store = { find: async () => undefined };

function schemaWith(schema: any, options?: any): unknown {
  class Upload {
    @Field(schema, options) content: any;
  }
  return getSchema(Upload);
}

function mountWith(options: any, spec: any): void {
  @Controller('/notes', options)
  class Notes {
    @Get('/', spec) list(): void {}
  }
  mount(express(), [Notes]);
}

/** By section, a call with an unknown option. Its error lists the known ones. */
const mistakes: Record<string, () => unknown> = {
  '`@Field`': () => schemaWith({ type: 'string' }, stray),
  '`file`': () => schemaWith(file(stray)),
  '`view`': () => view(Note, 'default', stray),
  '`union`': () => union([Note], stray),
  '`parse`': () => view(Note).parse({}, stray),
  '`project`': () => view(Note).project({}, stray),
  '`partial`': () => view(Note).partial(stray),
  '`apply`': () => view(Note).mergePatch().apply({}, {}, stray),
  '`codec`': () => codec(stray),
  '`limits`': () => view(Note, 'default', { limits: stray }),
  '`getSchema`': () => getSchema(Note, 'default', stray),
  '`@Sanitize`': () => Sanitize(String, stray),
  '`@Check`': () => Check(Boolean, stray),
  '`sanitize(instance)`': () => sanitize(new Note(), stray),
  '`check(instance)`': () => check(new Note(), stray),
  '`@Exists`': () => Exists(store, stray),
  '`@Unique`': () => Unique(store, stray),
  '`typeormStore`': () => typeormStore({} as any, stray),
  '`validate(Class)`': () => validate(Note, 'default', stray),
  '`validate(spec)`': () => validate(stray),
  'A response': () => validate({ responses: { 200: stray } }),
  '`lines`': () => lines(Note, stray),
  '`events`': () => events(Note, stray),
  '`route`': () => route(stray, () => {}),
  '`answer`': () => answer(200, {}, stray),
  '`guard`': () => guard(stray),
  '`defineProblem`': () => defineProblem(stray),
  'A thrown problem': () =>
    new (defineProblem({ status: 409, code: 'taken', title: 'Taken', data: Note }))(stray),
  '`errorFormat`': () => demarc({ errorFormat: stray }),
  '`demarc`': () => demarc(stray),
  '`buildOpenApi`': () => buildOpenApi({ info, ...stray }),
  '`openapi`': () => demarc({ openapi: { info, ...stray } }),
  'A named document': () => demarc({ openapi: { info, documents: { admin: stray } } }),
  '`@Controller`': () => mountWith(stray, {}),
  '`@Get`': () => mountWith({}, stray),
  '`mount`': () => mount(express(), [], stray),
  '`useDemarc`': () => useDemarc({} as any, stray),
  '`@Validate`': () => Validate(stray)(Note.prototype, 'read', { value() {} }),
  '`envelope`': () =>
    Validate({ envelope: { field: 'data', ...stray } })(Note.prototype, 'read', { value() {} }),
  '`fromClassValidator`': () => fromClassValidator(Note, stray),
};

/** By section, the report and the interface of options that no error lists on their own. */
const interfaces: Record<string, [report: string, name: string]> = {
  '`@Model`': ['demarc', 'ModelOptions'],
  '`defineRule`': ['demarc', 'RuleDefinition'],
  'Every document': ['openapi', 'DocumentOptions'],
};

describe('docs/reference/options.md', () => {
  for (const [title, mistake] of Object.entries(mistakes)) {
    it(`lists the options that ${title} accepts, and any other is refused`, async () => {
      const error = await Promise.resolve()
        .then(mistake)
        .catch((thrown: unknown) => thrown);
      expect(error).to.have.property('code', 'DEMARC_BAD_OPTION');
      const known = /(?:The \w+ are|null, or \{) ([\w, ]+)/.exec(String(error))?.[1] ?? '';
      expect(listedUnder(anchorOf(title))).to.have.members(known.trim().split(/, | and /));
    });
  }

  for (const [title, [report, name]] of Object.entries(interfaces)) {
    it(`lists the members of ${name}`, () => {
      const body = new RegExp(`^interface ${name}\\b[^]*?^}`, 'm').exec(read(`api/${report}.md`))?.[0] ?? '';
      const members = [...body.matchAll(/^ {2}([\w$]+)\??:/gm)].map((member) => member[1]);
      expect(listedUnder(anchorOf(title)))
        .to.have.members(members)
        .and.have.length.above(0);
    });
  }

  it('has no section that goes unchecked', () => {
    expect(sections.map(({ title }) => title)).to.have.members(Object.keys({ ...mistakes, ...interfaces }));
  });

  it('names every type of options that an entry point exports', () => {
    const exported = [
      'demarc',
      'rules',
      'openapi',
      'http',
      'express',
      'fastify',
      'nestjs',
      'controllers',
      'class-validator',
    ]
      .map((report) => read(`api/${report}.md`).split('\n## ')[1])
      .join('');
    const names = [...exported.matchAll(/^interface (\w+(?:Options|Spec))\b/gm)].map((found) => found[1]);
    expect(names).to.include('FieldOptions');
    expect(names.filter((name) => !read('docs/reference/options.md').includes(`\`${name}\``))).to.deep.equal(
      [],
    );
  });
});
