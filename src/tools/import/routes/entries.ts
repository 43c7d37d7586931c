import type { Dictionary } from '../../../core/faces/basics.js';
import { literalCode, type Code } from '../code.js';

/** Members of an object literal. What is undefined gives none. */
export type Entries = [string, Code][];

export const entry = (key: string, code: Code | undefined): Entries =>
  code === undefined ? [] : [[key, code]];
export const data = (key: string, value: unknown): Entries =>
  value === undefined ? [] : [[key, literalCode(value)]];
export const dataOf = (values: Dictionary): Entries =>
  Object.entries(values).flatMap(([key, value]) => data(key, value));
