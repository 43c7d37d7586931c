import { Field, file, view } from 'demarc';
import Address from './address.js';
import { Group, PUBLIC, Role, type Email } from './groups.js';

export abstract class Entity {
  @Field({ type: 'integer' }, { requiredIn: [PUBLIC] }) id!: number;
  @Field({ type: 'string' }, { optionalIn: ['*'] }) note?: string;
}

class Hidden {
  @Field(() => Hidden, { optionalIn: ['default'] }) next?: Hidden;
}

export class User extends Entity {
  @Field({ type: 'string' }, { requiredIn: [Group.Create, PUBLIC], optionalIn: [Group.Edit], name: 'e_mail' })
  email!: Email;

  @Field({ enum: Role }, { requiredIn: [Group.Create] }) role!: Role;
  @Field(() => Address, { requiredIn: [Group.Create], optionalIn: [Group.Edit] }) home!: Address;
  @Field({ type: 'array', items: () => User }, { requiredIn: [PUBLIC] }) friends!: User[];

  @Field({ type: 'string', format: 'date' }, { requiredIn: ['odd'] }) born!: Date;
  @Field({ type: 'array', items: { enum: Role } }, { requiredIn: ['odd'] }) roles!: Set<Role>;
  @Field({ type: 'string', nullable: true }, { requiredIn: ['odd'] }) size!: 's' | 'm';
  @Field({ type: 'string' }, { requiredIn: ['odd'] }) private secret!: string;
  @Field(file(), { requiredIn: ['odd'] }) avatar!: File;
  @Field({ type: 'object' }, { requiredIn: ['odd'] }) settings!: { dark: boolean };
  @Field(() => view(Address, 'create').partial(), { requiredIn: ['draft'] }) draft!: Address;
  @Field(() => Hidden, { requiredIn: ['draft'] }) hidden!: Hidden;
  @Field({ const: "'; */ \\\n" }, { requiredIn: ["it's"] }) "a'b"!: string;
}
