import { Field } from 'demarc';

export class Person {
  @Field({ type: 'string' }) age!: number;
}
