import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { Field } from 'demarc';
import { Exists, Unique } from 'demarc/rules';
import { ToLowerCase, ToUpperCase, Trim } from 'demarc/sanitizers';
import { stores } from './stores.js';

/** One class for the table, and for every shape of an account. */
@Entity('users')
export class User {
  @PrimaryGeneratedColumn('uuid')
  @Field({ type: 'string', format: 'uuid' }, { requiredIn: ['public'], optionalIn: ['query'] })
  id!: string;

  @Column('text')
  @Index('users_email_key', { unique: true })
  @Trim()
  @ToLowerCase()
  @Unique(stores.users, { groups: ['create'] })
  @Unique(stores.users, { groups: ['edit'], except: ({ context }) => ({ id: context.params.userId }) })
  @Field(
    { type: 'string', format: 'email', maxLength: 254, example: 'ada@example.com' },
    { requiredIn: ['auth', 'create', 'public'], optionalIn: ['query', 'edit'] },
  )
  email!: string;

  // No @Column: it is never stored.
  @Field(
    { type: 'string', minLength: 8, maxLength: 200, example: 'correct horse' },
    { requiredIn: ['auth', 'create'], optionalIn: ['edit'] },
  )
  password!: string;

  // No @Field: no request can set it, and no response can hold it.
  @Column('text')
  passwordHash!: string;

  @Column('date')
  @Field(
    { type: 'string', format: 'date', pattern: '^(19|20)', example: '1990-12-10' },
    {
      requiredIn: ['create', 'public'],
      optionalIn: ['query', 'edit'],
      message: { pattern: '{property} must be from 1900 to 2099' },
    },
  )
  dateOfBirth!: string;

  @Column('text', { nullable: true })
  @ToUpperCase()
  @Exists(stores.countries, { column: 'code' })
  @Field(
    { type: 'string', pattern: '^[A-Z]{2}$', nullable: true, example: 'GB' },
    { optionalIn: ['create', 'edit', 'public'] },
  )
  country?: string | null;
}

export class UserPath {
  @Exists(stores.users, { column: 'id', status: 404 })
  @Field({ type: 'string', format: 'uuid' })
  userId!: string;
}
