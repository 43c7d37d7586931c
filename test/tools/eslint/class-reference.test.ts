import { model, testRule, wrong } from './rule-tester.js';

const imported = [{ imported: true }];

testRule(
  'class-reference',
  [
    `@Field() a!: Cat;`,
    `@Field(() => Cat) a!: Later<Cat> | null;`,
    `@Field(() => view(Cat, 'default')) a!: Cat;`,
    `@Field(() => Kitten) a!: Cat;`,
    `@Field(() => Cat) a!: Kitten;`,
    `@Field(() => Cat) a!: Owner;`,
    `@Field(() => Cat) a!: Imported;`,
    `@Field(() => Imported) a!: Cat;`,
    `@Field(() => Other) a!: Imported;`,
    `@Field({ type: 'object' }) a!: Imported;`,
    `@Field({ type: 'object' }) a!: Point;`,
    `@Field({ type: 'object' }) a!: Money;`,
    `@Field({ type: 'object', properties: { name: text } }) a!: Cat;`,
    `@Field({ type: 'object', oneOf: [() => Cat, () => Dog] }) a!: Cat | Dog;`,
    `@Field({ allOf: [() => Cat, () => Dog] }) a!: Cat & Dog;`,
    `@Field({ ...shared, type: 'array' }) a!: Cat[];`,
    `@Field({ type: 'array', items: () => Cat }) @Field({ type: 'array', minItems: 1 }) a!: Cat[];`,
    ...[
      `@Field(() => Imported) a!: Imported;`,
      `@Field({ type: 'object' }) a!: Alias;`,
      `@Field({ type: 'array', items: { enum: Imported } }) a!: Imported[];`,
    ].map((members) => ({
      name: `with imported, accepts ${members}`,
      code: model(members),
      options: imported,
    })),
  ],
  [
    wrong(`@Field({ type: 'object' }) a!: Cat;`, 'missing', ['refer', `@Field(() => Cat) a!: Cat;`]),
    wrong(`@Field({ type: 'object', nullable: true }) a!: Kitten | null;`, 'missing', [
      'refer',
      `@Field({ type: 'object', allOf: [() => Kitten], nullable: true }) a!: Kitten | null;`,
    ]),
    wrong(`@Field({ type: 'array' }) a!: Relation<Cat>[];`, 'missing', [
      'refer',
      `@Field({ type: 'array', items: () => Cat }) a!: Relation<Cat>[];`,
    ]),
    wrong(`@Field({ type: 'array', items: { type: 'object' } }) a!: Set<Cat>;`, 'missing', [
      'refer',
      `@Field({ type: 'array', items: () => Cat }) a!: Set<Cat>;`,
    ]),
    wrong(`@Field({ type: 'object' }) a!: Record<string, Cat>;`, 'missing', [
      'refer',
      `@Field({ type: 'object', additionalProperties: () => Cat }) a!: Record<string, Cat>;`,
    ]),
    wrong(`@Field() a!: Cat[];`, 'missing'),
    wrong(`@Field(() => Dog) a!: Later<Cat>;`, 'wrong', ['refer', `@Field(() => Cat) a!: Later<Cat>;`]),
    wrong(`@Field({ type: 'array', items: () => view(Dog, 'default') }) a!: Cat[];`, 'wrong', [
      'refer',
      `@Field({ type: 'array', items: () => view(Cat, 'default') }) a!: Cat[];`,
    ]),
    wrong(`@Field({ oneOf: [() => Cat, () => Dog] }) a!: Cat;`, 'wrong'),
    wrong(
      `@Field(() => Other) a!: Imported;`,
      'wrong',
      ['refer', `@Field(() => Imported) a!: Imported;`],
      imported,
    ),
    wrong(
      `@Field({ type: 'object' }) a!: Imported;`,
      'missing',
      ['refer', `@Field(() => Imported) a!: Imported;`],
      imported,
    ),
  ],
);
