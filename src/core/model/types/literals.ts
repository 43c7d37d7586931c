// An enum may have thousands of members. Comparing two such unions pair by pair would exhaust the compiler.

export type Literal = string | number;

/** For each member, whether it stands for many values, as `string`, a brand and a template do. */
export type IsWide<T> = T extends Literal
  ? Record<never, never> extends Record<T, true>
    ? true
    : false
  : never;

/** Whether two unions have the same values, as an enum and a list of its values do. */
export type SameValues<A, B> = [A, B] extends [string, string] | [number, number]
  ? [Texts<A>, Texts<B>] extends [Texts<B>, Texts<A>]
    ? true
    : false
  : false;

type Texts<T> = `${T & Literal}`;

/** `Extract<All, One>`, by a look-up where `One` is a literal. */
export type MembersOf<All, One> = One extends Literal
  ? IsWide<One> extends true
    ? Extract<All, One>
    : Extract<(ByText<All> extends Record<`${One}`, infer Found> ? Found : never) | WideIn<All>, One>
  : Extract<All, One>;

type WideIn<T> = T extends Literal ? (IsWide<T> extends true ? T : never) : never;

type ByText<T> = { [K in Extract<T, Literal> as IsWide<K> extends true ? never : `${K}`]: K };
