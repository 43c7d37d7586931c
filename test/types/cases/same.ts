type Identical<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** Compiles only when the two types are identical. */
export declare function same<Actual, Expected>(
  ...mismatch: Identical<Actual, Expected> extends true ? [] : [{ actual: Actual }]
): void;

/** Compiles only when the value's type is identical to `Expected`. */
export declare function has<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Identical<Actual, Expected> extends true ? [] : [{ actual: Actual }]
) => void;
