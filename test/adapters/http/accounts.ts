import { Field } from 'demarc';

export class User {
  @Field({ type: 'integer', minimum: 1 }, { requiredIn: ['id', 'public'] })
  id!: number;

  @Field(
    { type: 'string', format: 'email' },
    { requiredIn: ['create', 'public'], optionalIn: ['edit', 'search'] },
  )
  email!: string;

  @Field({ type: 'string', minLength: 8 }, { requiredIn: ['create'], optionalIn: ['edit'] })
  password!: string;

  @Field({ type: 'boolean', default: false }, { optionalIn: ['create', 'edit'] })
  newsletter?: boolean;

  @Field({ type: 'string', nullable: true }, { optionalIn: ['create', 'edit', 'public'], name: 'nick_name' })
  nickName?: string | null;

  @Field(Date, { optionalIn: ['create', 'public'] })
  born?: Date;
}

export const signUp = { email: 'ada@example.com', password: 'correct horse' };
export const stored = { id: 1, email: 'ada@example.com', password: 'hash', isAdmin: true };
export const shown = { id: 1, email: 'ada@example.com' };

/** The options of a field that may be left out of the default group. */
export const optional = { optionalIn: ['default'] };
