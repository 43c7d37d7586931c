import { RuleTester } from 'eslint';
import tseslint from 'typescript-eslint';
import demarc from 'demarc/eslint';

const PRELUDE = `
import { Check, Field, Sanitize, choose, codec, defineRule, file, view } from 'demarc';
import { IsEmail } from 'demarc/rules';
import { SplitString, Trim } from 'demarc/sanitizers';
import type { Relation } from 'typeorm';
import { Groups, Imported, Other, shared, type Alias, type Wrapper } from './elsewhere.js';
enum Role { Admin = 'admin', User = 'user' }
enum Level { Low, High }
type Later<T> = T;
type Maybe<T> = T | null | undefined;
type Json = string | Json[];
interface Point { x: number }
class Money { toJSON() { return '1'; } }
class Cat { @Field({ type: 'string' }) name!: string; }
class Dog { @Field({ type: 'string' }) name!: string; }
class Kitten extends Cat {}
class Owner { @Field({ type: 'string' }) name!: string; @Field(Date) born!: Date; }
const text = { type: 'string' } as const;
const loop = { type: 'array', items: loop };
const optional = { optionalIn: ['default'] };
const Even = defineRule('even', () => ({ validate: () => true }));
`;

/** A file whose last class has these members. */
export const model = (members: string): string => `${PRELUDE}class Subject { ${members} }`;

/** A case with one report. `suggested` is the members once its only suggestion is taken. */
export function wrong(
  members: string,
  messageId: string,
  suggested?: [messageId: string, members: string],
  options: object[] = [],
): RuleTester.InvalidTestCase {
  const suggestions = suggested ? [{ messageId: suggested[0], output: model(suggested[1]) }] : [];
  return { name: `reports ${members}`, code: model(members), options, errors: [{ messageId, suggestions }] };
}

/** A valid case that is a string is the members of a class. */
export function testRule(
  name: string,
  valid: (string | RuleTester.ValidTestCase)[],
  invalid: RuleTester.InvalidTestCase[],
): void {
  new RuleTester({ languageOptions: { parser: tseslint.parser } }).run(
    `demarc/${name}`,
    demarc.rules[name]!,
    {
      valid: valid.map((one) =>
        typeof one === 'string' ? { name: `accepts ${one}`, code: model(one) } : one,
      ),
      invalid,
    },
  );
}
