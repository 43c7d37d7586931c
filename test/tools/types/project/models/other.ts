import { Field } from 'demarc';
import Address from './address.js';

export class User {
  @Field({ type: 'string' }, { requiredIn: ['login'] }) token!: string;
}

class Town {
  @Field({ type: 'string' }, { requiredIn: ['map'] }) city!: string;
}
export { Town as City };

/** demarc exports a type of this name too. */
export class Message {
  @Field({ type: 'string' }, { requiredIn: ['*'] }) text!: string;
}

export class Envelope {
  @Field(() => Address, { requiredIn: ['*'] }) to!: Address;
}

export class Page<T> {
  @Field({ type: 'array' }) items!: T[];
}

export class Paging {
  @Field({ type: 'integer', default: 1 }, { optionalIn: ['default'] }) page!: number;
  @Field({ type: 'integer', default: 9 }, { optionalIn: ['default'] }) size?: number;
}
