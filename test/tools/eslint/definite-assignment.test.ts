import { model, testRule } from './rule-tester.js';

testRule(
  'definite-assignment',
  [
    `@Field(text) a!: string;`,
    `@Field(text) a?: string;`,
    `@Field(text) a: string = '';`,
    `@Field(text) declare a: string;`,
    `@Field(text) a: string | undefined;`,
    `@Field(text) a: Alias;`,
    `@Field(true) a: unknown;`,
    `@Field(text, optional) a: string;`,
    `@Field(text) a: string; constructor() { this.a = ''; }`,
    `a: string;`,
  ],
  [
    [`@Field(text) readonly a: string;`, `@Field(text) readonly a!: string;`],
    [`@Field(() => Imported) ['a']: Imported;`, `@Field(() => Imported) ['a']!: Imported;`],
    [`@Field({ default: 1 }, optional) a: number;`, `@Field({ default: 1 }, optional) a!: number;`],
  ].map(([members = '', fixed = '']) => ({
    name: `fixes ${members}`,
    code: model(members),
    output: model(fixed),
    errors: [{ messageId: 'missing' }],
  })),
);
