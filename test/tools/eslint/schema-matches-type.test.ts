import { model, testRule, wrong } from './rule-tester.js';

const withImport = (line: string, decorator: string): string =>
  `${line} class A { @${decorator}({ type: 'string' }) a!: number; }`;

testRule(
  'schema-matches-type',
  [
    `@Field() a!: string;`,
    `@Field(true) a!: Date;`,
    `@Field({ minLength: 1 }) a!: string;`,
    `@Field(shared) a!: number;`,
    `@Field({ type: 'string', ...shared }) a!: number;`,
    `@Field({ ...text, type: 'number' }) a!: number;`,
    `@Field(loop) a!: Json[];`,
    `@Field(text) a!: Alias;`,
    `@Field(text) a!: Wrapper<number>;`,
    `@Field(text) a!: string & { brand: 'id' };`,
    `@Field(text) a!: Role;`,
    `@Field(text) a!: Role.Admin;`,
    `@Field(text) a!: Money;`,
    `@Field(text) a!: bigint;`,
    `@Field(text) a!: Maybe<string>;`,
    `@Field({ type: 'integer' }) a!: Level;`,
    `@Field({ enum: Level }) a!: 0 | 1;`,
    `@Field({ enum: ['admin'] }) a!: Role;`,
    `@Field({ enum: [-1, 1] }) a!: -1;`,
    `@Field({ type: ['string', 'number'] }) a!: number;`,
    `@Field({ type: 'null' }) a!: string | null;`,
    `@Field({ type: 'array', items: text }) a!: ReadonlySet<string>;`,
    `@Field({ type: 'array', prefixItems: [text], items: { type: 'number' } }) a!: [string, ...number[]];`,
    `@Field({ type: 'object', additionalProperties: text }) a!: Map<string, string>;`,
    `@Field({ type: 'object' }) a!: Point;`,
    `@Field({ type: 'string', format: 'date-time' }) a!: string | Date;`,
    `@Field({ type: 'string', format: 'date-time' }) get a(): Date { return new Date(); }`,
    `@Field({ allOf: [Date], format: 'date', nullable: true }) a!: Date | null;`,
    `@Field({ type: 'string', allOf: [Date] }) a!: Date;`,
    `@Field(file()) a!: File;`,
    `@Field(() => Cat) a!: Relation<Cat>;`,
    `@Field(() => Cat) a!: Promise<Cat>;`,
    `@Field(() => view(Cat).array()) a!: Cat[];`,
    `@Field(() => shared) a!: Cat[];`,
    `@Field({ oneOf: [text, () => Cat] }) a!: Cat;`,
    `@Field(text) @Field({ type: 'number' }) a!: string | number;`,
    {
      name: 'accepts a type parameter that shadows a type',
      code: `import { Field } from 'demarc'; class A<Date> { @Field({ type: 'number' }) a!: Date; }`,
    },
    {
      name: "ignores another library's Field",
      code: withImport(`import { Field } from 'type-graphql';`, 'Field'),
    },
    {
      name: 'ignores a Field that shadows the import',
      code: `${withImport(`import { Field } from 'demarc'; function make(Field: any) {`, 'Field')} }`,
    },
  ],
  [
    ...[
      `@Field(text) a!: number;`,
      `@Field({ ...shared, type: 'boolean' }) a!: string;`,
      `@Field({ ...text, minLength: 1 }) a?: string[];`,
      `@Field(text) a!: Maybe<Level>;`,
      `@Field({ enum: ['a', 'b'] }) a!: 'c';`,
      `@Field({ enum: Role }) a!: number;`,
      `@Field(Date) a!: string;`,
      `@Field(file()) a!: string;`,
      `@Field(() => Cat) a!: Relation<Cat[]>;`,
      `@Field(() => view(Cat, 'default')) a!: string;`,
      `@Field({ type: 'array', items: () => Cat }) a!: Cat;`,
      `@Field({ type: 'object', additionalProperties: text }) a!: Record<string, number>;`,
      `@Field(text) @Field({ type: 'number' }) a!: string;`,
      `@Field(text) get a(): number { return 1; }`,
    ].map((members) => wrong(members, 'mismatch')),
    {
      name: 'says what each side is',
      code: model(`@Field({ type: 'array', items: text }) ids!: number[];`),
      errors: [
        {
          message:
            'The schema of ids describes a list (each a string), but its type is number[]. Change one of them.',
        },
      ],
    },
    ...[
      withImport(`import { Field as Prop } from 'demarc';`, 'Prop'),
      withImport(`import * as d from 'demarc';`, 'd.Field'),
      withImport(`import d = require('demarc');`, 'd.Field'),
    ].map((code) => ({ code, errors: [{ messageId: 'mismatch' }] })),
    wrong(`@Field({ type: 'string', format: 'date-time' }) a!: Date;`, 'dateString', [
      'useDate',
      `@Field(Date) a!: Date;`,
    ]),
    wrong(`@Field({ type: 'array', items: { type: 'string', format: 'date' } }) a!: Date[];`, 'dateString', [
      'useDate',
      `@Field({ type: 'array', items: { allOf: [Date], format: 'date' } }) a!: Date[];`,
    ]),
    wrong(`@Field({ ...text, format: 'date-time' }) a!: Date;`, 'dateString'),
  ],
);
