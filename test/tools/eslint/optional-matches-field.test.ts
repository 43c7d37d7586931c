import { testRule, wrong } from './rule-tester.js';

testRule(
  'optional-matches-field',
  [
    `@Field(text) a!: string;`,
    `@Field(text, optional) a?: string;`,
    `@Field(text, { requiredIn: ['create'], optionalIn: ['edit'] }) a!: string;`,
    `@Field(text, { requiredIn: ['create'], optionalIn: ['edit'] }) a?: string;`,
    `@Field(text, { requiredIn: ['create'] }) a?: string;`,
    `@Field(text, { requiredIn: [Groups.Create] }) @Field(text, { optionalIn: [Groups.Edit] }) a!: string;`,
    `@Field(text) a?: string; @Field(text, { requiredIn: ['edit'] }) b!: string;`,
    `@Field(text, shared) a?: string;`,
    `@Field(text, { ...shared, ...optional }) a!: string;`,
    `@Field({ ...text, default: 'x' }, optional) a!: string;`,
    `@Field({ ...text, default: 'x' }) a?: string;`,
    `@Field(shared, optional) a!: string;`,
    `@Field(text, optional) a: string = 'x';`,
    `@Field(text, optional) declare a: string;`,
    `@Field(text, optional) a: Maybe<string>;`,
    `@Field(text, optional) a!: Alias;`,
    `@Field(text, optional) get a(): string { return ''; }`,
    `@Trim() a!: string;`,
    {
      name: 'accepts a ? where a parent may name other groups',
      code: `import { Field } from 'demarc'; class A extends B { @Field({ type: 'string' }) a?: string; }`,
    },
  ],
  [
    wrong(`@Field(text, optional) a!: string;`, 'missingMark', [
      'addMark',
      `@Field(text, optional) a?: string;`,
    ]),
    wrong(`@Field(() => Imported, { optionalIn: [Groups.Edit] }) 'a-b': Imported;`, 'missingMark', [
      'addMark',
      `@Field(() => Imported, { optionalIn: [Groups.Edit] }) 'a-b'?: Imported;`,
    ]),
    wrong(`@Field(Date) a?: Date;`, 'needlessMark', ['removeMark', `@Field(Date) a!: Date;`]),
    wrong(`@Field(text, { requiredIn: ['*'] }) a?: string = '';`, 'needlessMark', [
      'removeMark',
      `@Field(text, { requiredIn: ['*'] }) a: string = '';`,
    ]),
  ],
);
