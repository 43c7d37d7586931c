import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { Field, getGroups, getSchema, isValid, view } from 'demarc';
import { fromClassValidator } from 'demarc/class-validator';
import { validate } from 'demarc/express';
import { buildOpenApi } from 'demarc/openapi';
import { buildSync } from 'esbuild';
import express from 'express';
import request from 'supertest';
import { BUILT_INS, dtoWith } from './built-ins.js';
import { Account, Address, CASES, Home, Post, Search } from './dtos.js';

const messagesOf = ({ issues }: { issues?: readonly { message: string }[] }) =>
  issues?.map(({ message }) => message);

describe('fromClassValidator', () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'demarc-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('refuses a null nested object only where its @ValidateIf holds', () => {
    class Order {
      @v.IsBoolean() shipped!: boolean;
      @v.ValidateIf((order) => order.shipped)
      @v.ValidateNested()
      @Type(() => Address)
      address!: Address | null;
    }
    const order = view(fromClassValidator(Order));
    expect(messagesOf(order.safeParse({ shipped: true, address: null }))).to.eql([
      'address must not be null',
    ]);
    expect(order.parse({ shipped: false, address: null })).to.deep.include({ address: null });
  });

  it('refuses a @Type that chooses its class from the input', () => {
    class Order {
      @v.ValidateNested() @Type((help) => (help?.object.home ? Home : Address)) place!: object;
    }
    expect(() => getSchema(fromClassValidator(Order))).to.throw(
      'Order.place: its @Type chooses a class from the input',
    );
  });

  it('gives one class with the same name and groups, and leaves the original alone', () => {
    expect(fromClassValidator(Post)).to.equal(fromClassValidator(Post));
    expect(fromClassValidator(Post).name).to.equal('Post');
    expect(getGroups(fromClassValidator(Post))).to.have.members(['default', 'create', 'edit']);
    expect(() => getSchema(Post)).to.throw('DEMARC_NO_FIELDS');
  });

  it('refuses a class with no decorators', () => {
    expect(() => fromClassValidator(class Bare {})).to.throw('DEMARC_NO_FIELDS: Bare');
  });

  it('writes keywords, descriptions and examples', () => {
    expect(getSchema(fromClassValidator(Address))).to.eql({
      type: 'object',
      description: 'Where it goes.',
      properties: {
        city: { type: 'string', minLength: 1, description: 'The town.', examples: ['Oslo'] },
        zip: { type: ['string', 'null'], pattern: '^\\d+$', allOf: [{ pattern: '^.{1,3}$' }] },
      },
      required: ['city'],
      additionalProperties: false,
    });
  });

  it("documents a constraint with a converter's keywords, and keeps its verdict", () => {
    const Bridged = fromClassValidator(dtoWith('Min', {}), {
      converters: { min: ([limit]) => ({ exclusiveMinimum: limit - 1 }) },
    });
    expect(getSchema(Bridged).properties.value).to.eql({ type: 'number', exclusiveMinimum: 1 });
    expect([1.5, 2].map((value) => isValid({ value }, Bridged))).to.eql([false, true]);
  });

  it('keeps messages, with their tokens', async () => {
    const fixed = view(fromClassValidator(dtoWith('Min', { message: '$property is under $constraint1' })));
    const dynamic = view(fromClassValidator(dtoWith('Min', { message: '$value in $target' })));
    expect(messagesOf(fixed.safeParse({ value: 1 }))).to.eql(['value is under 2']);
    expect(messagesOf(dynamic.safeParse({ value: '{property}' }))).to.eql(['{property} in MinDto']);
    const result = await view(fromClassValidator(Account)).safeParseAsync({ name: 'b', company: 1 });
    expect(messagesOf(result)).to.eql(['number will not do']);
  });

  it('decodes a query, and hands @Transform the text', () => {
    const data = view(fromClassValidator(Search)).parse(
      { all: 'false', exact: 'true', word: 'b', secret: 's' },
      { from: 'text' },
    );
    expect(data).to.eql({ page: 1, all: false, exact: true, word: 'b', sortBy: 'b' });
  });

  it('guards a route', async () => {
    const app = express().post(
      '/',
      express.json(),
      validate(fromClassValidator(Post), 'create'),
      (req, res) => {
        res.json(req.body.title);
      },
    );
    await request(app).post('/').send({ title: 'abc' }).expect(200, '"abc"');
    expect((await request(app).post('/').send({ title: 'abcdef' })).text).to.contain('"isLength"');
  });

  it('runs no initialiser in a partial view', () => {
    expect(view(fromClassValidator(Search)).partial().parse({})).to.eql({});
  });

  it('makes instances and filters responses', () => {
    const home = view(fromClassValidator(Home));
    expect(home.parse({ address: { city: 'Oslo' } }, { instance: true }).address).to.be.instanceOf(Address);
    expect(home.project({ address: { city: 'Oslo', code: 1 } } as never)).to.eql({
      address: { city: 'Oslo' },
    });
    expect(view(fromClassValidator(Search)).project({ page: 1, sortBy: 'a', secret: 's' } as never)).to.eql({
      page: 1,
      sort_by: 'a',
    });
  });

  it("takes a constraint from demarc's container, else from class-validator's", () => {
    @v.ValidatorConstraint()
    class Is {
      constructor(private readonly wanted: string) {}
      validate(value: unknown): boolean {
        return value === this.wanted;
      }
    }
    class Dto {
      @v.Validate(Is) name!: string;
    }
    const containerOf = (wanted: string): any => ({
      get: (Class: unknown) => (Class === Is ? new Is(wanted) : undefined),
    });
    const subject = view(fromClassValidator(Dto));
    v.useContainer(containerOf('theirs'), { fallback: true });
    try {
      expect(subject.safeParse({ name: 'theirs' }).success).to.equal(true);
      expect(subject.safeParse({ name: 'ours' }, { container: containerOf('ours') }).success).to.equal(true);
    } finally {
      v.useContainer(undefined as never);
    }
  });

  it('mixes with @Field, in one class and nested both ways, before the nested class exists', () => {
    class Mixed {
      @Field({ type: 'string' }) @v.IsUppercase() code!: string;
      @v.ValidateNested() @Type(() => Moved) moved?: object;
    }
    const Bridged = fromClassValidator(Mixed);
    class Moved {
      @Field(() => fromClassValidator(Address)) address!: Address;
    }
    const codesOf = (code: string, city: unknown) =>
      view(Bridged)
        .safeParse({ code, moved: { address: { city } } })
        .issues?.map((issue) => issue.code);
    expect([codesOf('A', 'Oslo'), codesOf('a', 'Oslo'), codesOf('A', 1)]).to.eql([
      undefined,
      ['isUppercase'],
      ['type'],
    ]);
  });

  it("finds class-transformer's metadata in a bundle of its ES modules", () => {
    const contents = `import { Type } from 'class-transformer'; import { IsInt } from 'class-validator';
      import { view } from 'demarc'; import { fromClassValidator } from 'demarc/class-validator';
      class Dto {} Type(() => Number)(Dto.prototype, 'n'); IsInt()(Dto.prototype, 'n');
      console.log(JSON.stringify(view(fromClassValidator(Dto)).parse({ n: '1' })));`;
    const outfile = join(folder, 'bundle.js');
    const stdin = { contents, resolveDir: __dirname };
    buildSync({
      stdin,
      outfile,
      bundle: true,
      platform: 'node',
      mainFields: ['module', 'main'],
      tsconfig: 'tsconfig.json',
    });
    const { stdout, stderr } = spawnSync(process.execPath, [outfile], { encoding: 'utf8' });
    expect(stdout + stderr).to.equal('{"n":1}\n');
  });

  it("gives documents that pass Redocly's spec rules", () => {
    const builtIns = Object.keys(BUILT_INS).flatMap((name) => [
      dtoWith(name, {}, v.IsOptional()),
      Object.defineProperty(dtoWith(name, { each: true }, v.IsArray()), 'name', { value: `Each${name}` }),
    ]);
    const models = [...new Set(CASES.map(([Dto]) => Dto)), ...builtIns].map((Dto) => fromClassValidator(Dto));
    const files = (['3.0', '3.1'] as const).map((version) => {
      const file = join(folder, `${version}.json`);
      writeFileSync(
        file,
        JSON.stringify(buildOpenApi({ info: { title: 'Bridged', version: '1' }, version, models })),
      );
      return file;
    });
    const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
    const args = [
      'node_modules/@redocly/cli/bin/cli.js',
      'lint',
      '--extends=spec',
      '--format=stylish',
      ...files,
    ];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
    expect(status, stdout + stderr).to.equal(0);
  });
});
