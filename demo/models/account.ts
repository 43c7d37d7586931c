import { Field } from 'demarc';
import { ToLowerCase, ToUpperCase, Trim } from 'demarc/sanitizers';

/** Every shape of an account. It knows no database, so the sign-up form loads it in the browser. */
export class Account {
  @Field({ type: 'string', format: 'uuid' }, { requiredIn: ['public', 'self'], optionalIn: ['query'] })
  id!: string;

  @Trim()
  @ToLowerCase()
  @Field(
    { type: 'string', format: 'email', maxLength: 254, example: 'ada@example.com' },
    { requiredIn: ['auth', 'create', 'self'], optionalIn: ['query', 'edit'] },
  )
  email!: string;

  @Field(
    { type: 'string', minLength: 8, maxLength: 200, example: 'correct horse' },
    { requiredIn: ['auth', 'create'], optionalIn: ['edit'] },
  )
  password!: string;

  @Field(
    { type: 'string', format: 'date', pattern: '^(19|20)', example: '1990-12-10' },
    {
      requiredIn: ['create', 'public', 'self'],
      optionalIn: ['query', 'edit'],
      message: { pattern: '{property} must be from 1900 to 2099' },
    },
  )
  dateOfBirth!: string;

  @ToUpperCase()
  @Field(
    { type: 'string', pattern: '^[A-Z]{2}$', nullable: true, example: 'GB' },
    {
      optionalIn: ['create', 'edit', 'public', 'self'],
      message: { pattern: '{property} must be two letters' },
    },
  )
  country?: string | null;

  @Field({ enum: ['member', 'admin'] }, { requiredIn: ['self'], optionalIn: ['admin'] })
  role!: 'member' | 'admin';
}
