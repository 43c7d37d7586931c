/** Augmented by the file that `demarc types` writes, to make shapes exact. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Models {}

/** The groups that a class may be read in. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type GroupOf<T> = string;

/** The data of a class in a group. */
export type Shape<T, G extends string = 'default'> = G extends 'default' ? T : Partial<T>;
