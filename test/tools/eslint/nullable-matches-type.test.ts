import { model, testRule, wrong } from './rule-tester.js';

const exact = [{ exact: true }];

testRule(
  'nullable-matches-type',
  [
    `@Field({ ...text, nullable: true }) a!: string | null;`,
    `@Field({ ...text, nullable: true }) a!: Maybe<string>;`,
    `@Field({ ...text, nullable: true }) a!: Alias;`,
    `@Field({ ...text, nullable: true }) get a(): string { return ''; }`,
    `@Field({ type: ['string', 'null'], enum: ['a'] }) a!: 'a';`,
    `@Field(text) a!: string | null;`,
    ...[
      `@Field(shared) a!: string | null;`,
      `@Field({ ...shared, type: 'string' }) a!: string | null;`,
      `@Field({ type: ['string', 'null'], enum: ['a', null] }) a!: 'a' | null;`,
      `@Field(text) @Field({ ...text, nullable: true }) a!: string | null;`,
    ].map((members) => ({ name: `with exact, accepts ${members}`, code: model(members), options: exact })),
  ],
  [
    wrong(`@Field({ type: ['string', 'null'] }) a?: string;`, 'missingNull', [
      'addNull',
      `@Field({ type: ['string', 'null'] }) a?: string | null;`,
    ]),
    wrong(`@Field({ allOf: [() => Imported], nullable: true }) a!: Imported;`, 'missingNull', [
      'addNull',
      `@Field({ allOf: [() => Imported], nullable: true }) a!: Imported | null;`,
    ]),
    wrong(`@Field(text) a!: string | null;`, 'missingNullable', undefined, exact),
  ],
);
