import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { BIN, UserProject } from './user-project.js';

const LEGACY = { experimentalDecorators: true };
const GENERATE = ['types', 'models', '--out', 'models.d.ts'];
const SAME = `import type { Shape } from 'demarc';
type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
declare function same<A, B>(result: Same<A, B>): void;
`;
const note = (schema: string): string =>
  `import { Field } from 'demarc';\nexport class Note {\n  @Field(${schema})\n  text!: string;\n}\n`;

describe('demarc types', function () {
  this.timeout(180_000);
  let project: UserProject;
  afterEach(() => project.remove());

  for (const [typescript, type, options] of [
    ['typescript5', 'commonjs', { ...LEGACY, module: 'node16' }],
    ['typescript', 'module', { module: 'esnext', moduleResolution: 'bundler' }],
    ['typescript7', 'module', LEGACY],
    ['typescript7', 'commonjs', {}],
  ] as const) {
    it(`makes bodies exact on both frameworks: ${typescript}, ${type}, ${JSON.stringify(options)}`, () => {
      project = new UserProject(type, options, typescript);
      cpSync(path.join(__dirname, '../tools/types/project'), project.folder, { recursive: true });
      // Not a .d.ts, whose errors skipLibCheck would hide.
      const { stderr } = project.demarc('types', 'models/index.ts', '--out', 'generated/models.ts');
      // Standard decorators do not reveal their class.
      const hidden = 'experimentalDecorators' in options ? 'Hidden' : 'The class with next';
      expect(stderr).to.equal(
        `warning: ${hidden} is not exported, so its own views keep loose types.\nWrote generated/models.ts.\n`,
      );
      expect(project.tsc('--noEmit')).to.include({ stdout: '', status: 0 });
    });
  }

  it('keeps the types of a file that 0.1.0 generated', () => {
    project = new UserProject('commonjs', LEGACY, 'typescript7');
    cpSync(path.join(__dirname, '../tools/types/project'), project.folder, { recursive: true });
    cpSync(path.join(__dirname, '../tools/released/pets'), project.path('pets'), { recursive: true });
    project.write(
      'generated/models.ts',
      readFileSync(path.join(__dirname, '../tools/released/models.ts.txt')),
    );
    expect(project.tsc('--noEmit')).to.include({ stdout: '', status: 0 });
  });

  for (const typescript of ['typescript5', 'typescript7']) {
    it(`follows a property that has changed since the file was written: ${typescript}`, () => {
      project = new UserProject('commonjs', LEGACY, typescript);
      // A property's name, its declaration before and after, and the type that a stale file then gives it.
      const changes = [
        ['same', `{ type: 'string' }) same!: string`, undefined, 'string'],
        ['age', `{ type: 'string' }) age!: string`, `{ type: 'number' }) age!: number`, 'number'],
        [
          'bio',
          `{ type: 'string' }) bio!: string`,
          `{ type: ['string', 'null'] }) bio!: string | null`,
          'string | null',
        ],
        ['born', `{ type: 'string' }) born!: string`, `Date) born!: Date`, 'Date'],
        ['role', `{ enum: ['a'] }) role!: Role`, `{ enum: ['a', null] }) role!: Role | null`, `'a' | null`],
        ['size', `{ enum: ['s'] }) size!: 's'`, `{ type: 'number' }) size!: number`, 'number'],
        ['home', `() => Home) home!: Home`, `() => Zone) home!: Zone`, '{ code?: number }'],
        ['homes', `() => Home) homes!: Home`, `{ type: 'array' }) homes!: Home[]`, '{ city?: string }[]'],
        ['gone', `{ type: 'string' }) gone!: string`, ''],
        ['pin', `{ type: 'string' }) private pin!: string`, ''],
      ] as const;
      const write = (fields: readonly string[]): void =>
        project.write(
          'models/user.ts',
          `import { Field } from 'demarc';
export type Role = 'a';
export class Home {\n  @Field({ type: 'string' }) city!: string;\n}
export class Zone {\n  @Field({ type: 'number' }) code!: number;\n}
export class User {\n${fields.map((field) => field && `  @Field(${field};\n`).join('')}}`,
        );
      write(changes.map(([, before]) => before));
      project.demarc(...GENERATE);
      write(changes.map(([, before, after]) => after ?? before));
      const expected = changes.flatMap(([name, , , type]) => (type ? `${name}: ${type}` : []));
      project.write(
        'use.ts',
        `${SAME}import type { User } from './models/user.js';\nsame<Shape<User>, { ${expected.join('; ')} }>(true);`,
      );
      expect(project.tsc('--noEmit')).to.include({ stdout: '', status: 0 });
    });
  }

  it('types a field with a default as present in a query, and as optional in a body', () => {
    project = new UserProject('commonjs', LEGACY, 'typescript7');
    project.write(
      'models/search.ts',
      `import { Field } from 'demarc';
export class Search {
  @Field({ type: 'integer', default: 1 }, { optionalIn: ['list'] }) page?: number;
  @Field({ type: 'string' }, { optionalIn: ['list'] }) text?: string;
}`,
    );
    project.write(
      'use.ts',
      `${SAME}import { view } from 'demarc';
import { route, validate } from 'demarc/express';
import express from 'express';
import { Search } from './models/search.js';
const list = view(Search, 'list');
route({ query: list, body: list }, ({ query, body }) => {
  same<typeof query, { page: number; text?: string }>(true);
  same<typeof body, Shape<Search, 'list'>>(true);
  same<typeof body.page, number | undefined>(true);
});
express().get('/', validate({ query: list }), (req) => same<typeof req.query.page, number>(true));
express().get('/', validate(Search, 'list', { in: 'query' }), (req) => same<typeof req.query.page, number>(true));`,
    );
    project.demarc('types', 'models', '--out', 'demarc-types.ts');
    expect(project.tsc('--noEmit')).to.include({ stdout: '', status: 0 });
  });

  it('types codecs and choices', () => {
    project = new UserProject('commonjs', LEGACY, 'typescript7');
    project.write(
      'models/order.ts',
      `import { choose, codec, Field, view } from 'demarc';
export class Money {\n  constructor(readonly cents: number) {}\n}
const money = codec({ schema: { type: 'integer' }, decode: (n) => new Money(n), encode: (m) => m.cents });
const tags = codec({ schema: { type: 'string' }, decode: (t) => new Set(t), encode: (s) => [...s].join('') });
const flag = codec({ schema: { type: 'string' }, decode: (t) => t === 'y', encode: (b) => (b ? 'y' : 'n') });
export class Buyer {
  @Field({ type: 'string' }, { requiredIn: ['public', 'self'] }) name!: string;
  @Field({ type: 'string' }, { requiredIn: ['self'] }) email!: string;
}
export class Order {
  @Field(BigInt) id!: bigint;
  @Field({ allOf: [money], nullable: true }) tip!: Money | null;
  @Field({ type: 'array', items: money }) prices!: Money[];
  @Field(tags) tags!: Set<string>;
  @Field(flag) paid!: boolean;
  @Field(() => choose({ a: view(Buyer, 'public'), b: view(Buyer, 'self') }, () => 'a')) buyer!: Buyer;
}`,
    );
    project.write(
      'use.ts',
      `${SAME}import type { Wire } from 'demarc';
import { Order, type Money } from './models/order.js';
export const made = (order: Shape<Order>): [bigint, Money | null, Money[], Set<string>, boolean] =>
  [order.id, order.tip, order.prices, order.tags, order.paid];
same<Omit<Wire<Shape<Order>>, 'buyer'>, { id: string; tip: number | null; prices: number[]; tags: string; paid: string }>(true);
same<Shape<Order>['buyer'], { name: string } | { name: string; email: string }>(true);`,
    );
    project.demarc('types', 'models', '--out', 'demarc-types.ts');
    expect(project.tsc('--noEmit')).to.include({ stdout: '', status: 0 });
  });

  it('lists a class that a function makes, however it is exported', () => {
    project = new UserProject('commonjs', LEGACY, 'typescript7');
    project.write(
      'models/stamped.ts',
      `import { Field } from 'demarc';
export class Plain {\n  @Field({ type: 'string' }, { requiredIn: ['a'] }) a!: string;\n}
class Other {\n  @Field({ type: 'string' }, { requiredIn: ['b'] }) b!: string;\n}
class Third {\n  @Field({ type: 'string' }, { requiredIn: ['c'] }) c!: string;\n}
function stamp<T extends new (...args: any[]) => object>(Base: T) {
class Stamped extends Base {\n  @Field(Date, { requiredIn: ['*'] }) at!: Date;\n}
  return Stamped;
}
export const Stamped = stamp(Plain);
const Local = stamp(Other);
export { Local as Renamed };
export const Alias = Other;
export default stamp(Third);`,
    );
    project.write(
      'use.ts',
      `${SAME}import Default, { Alias, Renamed, Stamped } from './models/stamped.js';
same<Shape<InstanceType<typeof Stamped>, 'a'>, { a: string; at: Date }>(true);
same<Shape<InstanceType<typeof Renamed>, 'b'>, { b: string; at: Date }>(true);
same<Shape<InstanceType<typeof Alias>, 'b'>, { b: string }>(true);
same<Shape<InstanceType<typeof Default>, 'c'>, { c: string; at: Date }>(true);`,
    );
    project.demarc('types', 'models', '--out', 'demarc-types.ts');
    expect(project.tsc('--noEmit')).to.include({ stdout: '', status: 0 });
  });

  it('gives the exact types of a package to another, which has a class of the same name', () => {
    project = new UserProject('commonjs', {}, 'typescript7');
    for (const name of ['shared', 'app']) {
      project.write(`${name}/package.json`, JSON.stringify({ name: `@acme/${name}`, main: 'dist/index.js' }));
      const compilerOptions = { rootDir: 'src', outDir: 'dist', declaration: true, skipLibCheck: false };
      project.write(
        `${name}/tsconfig.json`,
        JSON.stringify({ extends: '../tsconfig.json', compilerOptions }),
      );
    }
    mkdirSync(project.path('node_modules/@acme'));
    symlinkSync(project.path('shared'), project.path('node_modules/@acme/shared'), 'junction');
    const generate = (name: string): string =>
      project.demarc('types', `${name}/src/user.ts`, '--out', `${name}/src/demarc-types.ts`).stderr;
    const user = (field: string): string =>
      `import { Field } from 'demarc';\nexport class User {\n  ${field}\n}\n`;

    project.write(
      'shared/src/user.ts',
      user(`@Field({ type: 'string' }, { requiredIn: ['create'] }) name!: string;`),
    );
    project.write('shared/src/index.ts', `export * from './user.js';\nexport * from './demarc-types.js';`);
    generate('shared');
    expect(project.tsc('-p', 'shared')).to.include({ stdout: '', status: 0 });
    const imports = `import { User as Shared } from '@acme/shared';\n`;
    const check = `${SAME}${imports}same<Shape<Shared, 'create'>, { name: string }>(true);\n`;
    project.write('app/src/use.ts', check);
    expect(project.tsc('-p', 'app')).to.include({ stdout: '', status: 0 });

    project.write(
      'app/src/user.ts',
      imports + user(`@Field(() => Shared, { requiredIn: ['create'] }) boss!: Shared;`),
    );
    expect(generate('app')).to.equal('Wrote app/src/demarc-types.ts.\n');
    project.write(
      'app/src/use.ts',
      `${check}import { User } from './user.js';\nsame<Shape<User, 'create'>, { boss: { name: string } }>(true);`,
    );
    expect(project.tsc('-p', 'app')).to.include({ stdout: '', status: 0 });
  });

  it('names the module that never finishes loading', async () => {
    project = new UserProject('commonjs');
    // Each ends by itself, a little after the command has spoken.
    project.write('waits.mjs', `await new Promise((resolve) => setTimeout(resolve, 9000));`);
    project.write('a.mjs', `import './waits.mjs';\nimport './fine.mjs';`);
    project.write('fine.mjs', '');
    project.write('blocks.ts', `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 9000);`);
    project.write('b.ts', `import './blocks.js';`);
    const warnings = ['a.mjs', 'b.ts'].map((file) =>
      text(spawn(process.execPath, [BIN, 'types', file, '--out', 'out.ts'], { cwd: project.folder }).stderr),
    );
    expect(await warnings[0]).to.contain('warning: still loading waits.mjs after 5 s.');
    expect(await warnings[1]).to.contain('warning: still loading blocks.ts after 5 s.');
  });

  for (const [typescript, type] of [
    ['typescript5', 'module'],
    ['typescript7', 'commonjs'],
  ] as const) {
    it(`reads types that only emitDecoratorMetadata shows: ${typescript}, ${type}`, () => {
      project = new UserProject(type, { ...LEGACY, emitDecoratorMetadata: true, noEmit: true }, typescript);
      project.write('kind.ts', `export enum Kind { A = 'a' }`);
      project.write(
        'models/note.ts',
        `import { Field } from 'demarc';\nimport { Kind } from '../kind.js';\nexport class Note {\n  @Field() at!: Date;\n  @Field() kind!: Kind;\n}`,
      );
      expect(project.demarc(...GENERATE).stderr).to.equal('Wrote models.d.ts.\n');
      expect(project.read('models.d.ts'))
        .to.contain('at: Date;')
        .and.contain(`kind: Narrowed<string, Note, 'kind'>;`);
    });
  }

  for (const type of ['module', 'commonjs'] as const) {
    it(`gives one result for UTF-16 with CRLF and for compiled code: ${type}`, () => {
      project = new UserProject(type, { ...LEGACY, declaration: true }, 'typescript7');
      project.write(
        'models/note.ts',
        Buffer.from(`\uFEFF${note(`{ type: 'string' }`).replaceAll('\n', '\r\n')}`, 'utf16le'),
      );
      expect(project.demarc(...GENERATE).stderr).to.equal('Wrote models.d.ts.\n');
      expect(project.read('models.d.ts')).to.contain('text: string;');
      project.tsc();
      expect(project.demarc('types', 'models/*.js', '--out', 'models.d.ts', '--check')).to.include({
        stderr: 'models.d.ts is up to date.\n',
        status: 0,
      });
    });
  }

  for (const [schema, message] of [
    ['{ type: }', /models\/note\.ts:3:\d+/],
    ['missing', /missing is not defined \(models\/note\.ts:3\)/],
    [`{ type: 'strng' }`, /models\/note\.ts: DEMARC_\w+: Note\.text/],
  ] as const) {
    it(`names the place of @Field(${schema}), and writes nothing`, () => {
      project = new UserProject('commonjs', LEGACY);
      project.write('models/note.ts', note(schema));
      const { status, stderr } = project.demarc(...GENERATE);
      expect(stderr).to.match(message);
      expect([status, existsSync(project.path('models.d.ts'))]).to.deep.equal([1, false]);
    });
  }

  it('follows the paths of a tsconfig.json, and its decorators beyond what it includes', () => {
    project = new UserProject('commonjs');
    const compilerOptions = { ...LEGACY, paths: { '@shared/*': ['../shared/*'] } };
    project.write('api/tsconfig.json', JSON.stringify({ compilerOptions, include: ['index.ts'] }));
    project.write('api/index.ts', `export * from '@shared/note';`);
    project.write('shared/note.ts', `${note(`{ type: 'string' }`)}class Legacy { @Field(Date) at!: Date }`);
    expect(project.demarc('types', 'api', '--out', 'api/models.d.ts').stderr).to.contain(
      'Legacy is not exported',
    );
    expect(project.read('api/models.d.ts')).to.contain(`import type { Note } from '../shared/note.js';`);
  });

  it('overwrites a foreign file only with --force, and checks without regard to encoding', () => {
    project = new UserProject('commonjs');
    project.write('models/note.ts', note(`{ type: 'string' }`));
    project.write('models.d.ts', '// Mine.');
    const types = (...flags: string[]): number | null => project.demarc(...GENERATE, ...flags).status;
    expect([types(), types('--check'), project.read('models.d.ts')]).to.deep.equal([1, 1, '// Mine.']);
    expect(types('--force')).to.equal(0);
    project.write(
      'models.d.ts',
      Buffer.from(`\uFEFF${project.read('models.d.ts').replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    expect(types('--check')).to.equal(0);
  });

  it('watches what the inputs import, and outlives a broken file', async () => {
    project = new UserProject('module', LEGACY);
    project.write('models/index.ts', `export * from '../note.js';`);
    project.write('note.ts', note('{ type: }'));
    const child = spawn(process.execPath, [BIN, 'types', 'models', '--out', 'demarc-types.ts', '--watch'], {
      cwd: project.folder,
    });
    const edits = [`{ const: 'a' }`, `{ const: 'bb' }`];
    try {
      for await (const line of createInterface(child.stderr)) {
        if (line !== 'Watching for changes.') continue;
        const schema = edits.shift();
        if (schema === undefined) break;
        project.write('note.ts', note(schema));
      }
      expect(project.read('demarc-types.ts')).to.contain(`'bb'`);
    } finally {
      child.kill();
      await once(child, 'exit');
    }
  });
});
