import { Field } from 'demarc';

export class User {
  @Field({ type: 'string', format: 'uuid' }, { optionalIn: ['query'] })
  id?: string;
  @Field(
    { type: 'string', format: 'email' },
    { optionalIn: ['query', 'edit'], requiredIn: ['auth', 'create'] },
  )
  email!: string;
  @Field({ type: 'string', minLength: 8 }, { optionalIn: ['edit'], requiredIn: ['auth', 'create'] })
  password!: string;
  @Field({ type: 'string', format: 'date' }, { optionalIn: ['query', 'edit'], requiredIn: ['create'] })
  dateOfBirth!: string;
}

export const login = { email: 'ada@example.com', password: 'long enough' };

export class Cat {
  @Field({ const: 'cat' }) kind!: 'cat';
  @Field({ type: 'integer' }) lives!: number;
}

export class Dog {
  @Field({ const: 'dog' }) kind!: 'dog';
  @Field({ type: 'boolean' }) barks!: boolean;
}

/** The schema of a flat class. */
export const closed = (properties: object, required: string[]) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
