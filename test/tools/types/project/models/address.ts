import { Field } from 'demarc';

export default class Address {
  @Field({ type: 'string' }, { requiredIn: ['create'], optionalIn: ['edit'] }) city!: string;
}

/** Has the structure of Address. */
export class Place {
  @Field({ type: 'string' }, { optionalIn: ['create'] }) city!: string;
}
