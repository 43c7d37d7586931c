import { Field } from 'demarc';

/** One class for every shape of an account. */
export class User {
  @Field({ type: 'string', format: 'uuid' }, { requiredIn: ['public'], optionalIn: ['query'] })
  id!: string;

  @Field(
    { type: 'string', format: 'email', maxLength: 254, example: 'ada@example.com' },
    { requiredIn: ['auth', 'create', 'public'], optionalIn: ['query', 'edit'] },
  )
  email!: string;

  @Field(
    { type: 'string', minLength: 8, maxLength: 200, example: 'correct horse' },
    { requiredIn: ['auth', 'create'], optionalIn: ['edit'] },
  )
  password!: string;

  @Field(
    { type: 'string', format: 'date', example: '1990-12-10' },
    { requiredIn: ['create', 'public'], optionalIn: ['query', 'edit'] },
  )
  dateOfBirth!: string;

  // It has no @Field, so no request can set it and no response can hold it.
  passwordHash!: string;
}

export class UserPath {
  @Field({ type: 'string', format: 'uuid' })
  userId!: string;
}
