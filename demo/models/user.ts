import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import { Field, view } from 'demarc';
import { Exists, Unique } from 'demarc/rules';
import { Account } from './account.js';
import { stores } from './stores.js';

/** An account as a table, with the rules that ask the database. `password` has no @Column: it is never stored. */
@Entity('users')
export class User extends Account {
  @PrimaryGeneratedColumn('uuid')
  declare id: string;

  @Column('text')
  @Index('users_email_key', { unique: true })
  @Unique(stores.users, { groups: ['create'] })
  @Unique(stores.users, { groups: ['edit'], except: ({ context }) => ({ id: context.params.userId }) })
  declare email: string;

  // No @Field: no request can set it, and no response can hold it.
  @Column('text')
  passwordHash!: string;

  @Column('date')
  declare dateOfBirth: string;

  @Column('text', { nullable: true })
  @Exists(stores.countries, { column: 'code' })
  declare country?: string | null;

  @Column('text', { default: 'member' })
  declare role: 'member' | 'admin';
}

/** What a login gives. */
export class Session {
  @Field({ type: 'string', description: 'Send it as `Authorization: Bearer …`. It lasts an hour.' })
  token!: string;

  @Field(() => view(User, 'self'))
  user!: User;
}

export class UserPath {
  @Exists(stores.users, { column: 'id', status: 404 })
  @Field({ type: 'string', format: 'uuid' })
  userId!: string;
}
