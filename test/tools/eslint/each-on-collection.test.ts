import { testRule, wrong } from './rule-tester.js';

testRule(
  'each-on-collection',
  [
    `@IsEmail({ each: true }) a!: string[];`,
    `@IsEmail({ each: true }) a!: string | readonly string[];`,
    `@Trim({ each: true }) a!: Set<string>;`,
    `@Trim({ each: true }) a!: Map<string, string>;`,
    `@Trim({ each: true }) a!: { [key: string]: string };`,
    `@Trim({ each: true }) a!: Alias;`,
    `@Trim({ each: false }) a!: string;`,
    `@Imported({ each: true }) a!: string;`,
    `@Even({ each: true }, {}) a!: number;`,
    `@SplitString() @Trim({ each: true }) @Sanitize((parts) => parts.join()) a!: string;`,
  ],
  [
    wrong(`@Trim({ each: true }) a!: string;`, 'notCollection', ['removeEach', `@Trim({ }) a!: string;`]),
    wrong(`@Trim() @Check(Boolean, { each: true, code: 'x' }) a?: Date;`, 'notCollection', [
      'removeEach',
      `@Trim() @Check(Boolean, { code: 'x' }) a?: Date;`,
    ]),
    wrong(`@Even({ ...{ each: true } }) a!: Level | null;`, 'notCollection'),
  ],
);
