import { Field, Model } from 'demarc';

export class Entity {
  @Field({ type: 'string', format: 'uuid' }, { requiredIn: ['public'] })
  id!: string;
}

@Model({ name: 'Squad', description: 'People who work together' })
export class Team extends Entity {
  @Field({ type: 'array', items: () => Person }, { optionalIn: ['public'] })
  members?: Person[];
}

export class Person extends Entity {
  @Field({ type: 'string', minLength: 2 }, { requiredIn: ['create'] })
  @Field({ type: 'string' }, { requiredIn: ['public'] })
  name!: string;

  @Field(Date, { optionalIn: ['create'], name: 'born_at' })
  bornAt?: Date;

  @Field(() => Team, { optionalIn: ['public'] })
  team?: Team;
}

export class Guest extends Person {
  @Field({ type: 'string', maxLength: 9 }, { optionalIn: ['create'] })
  override name = 'guest';
}

export class Inferred {
  @Field({ minLength: 1 }) text!: string;
  @Field() count!: number;
  @Field() flag!: boolean;
  @Field() moment!: Date;
}
