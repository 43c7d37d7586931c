import { Field } from 'demarc';

export class Id {
  @Field({ type: 'integer' }) id!: number;
}
export class Paging {
  @Field({ type: 'integer' }) page!: number;
}
export class Note {
  @Field({ type: 'string' }) text!: string;
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `is<number>()(value)` compiles only if the value has exactly that type: `any` does not pass. */
export declare function is<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void;
