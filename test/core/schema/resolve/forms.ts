import { Field } from 'demarc';
import { Cat, Dog } from '../../model/accounts.js';

export enum Level {
  Low,
  High,
}

export class Tree {
  @Field({ type: 'array', items: () => Tree }) children!: Tree[];
}

class Named {
  @Field({ type: 'string' }) name!: string;
}

const cat = { kind: 'cat', lives: 9 };
const pets = { oneOf: [() => Cat, () => Dog], discriminator: { propertyName: 'kind' } };
const tuple = [{ type: 'string' }, { type: 'integer' }];

/** Each form of schema, with a good value, a bad one, and the bad one's only fault. */
export const FORMS: [name: string, schema: object, good: unknown, bad: unknown, fault: string][] = [
  ['a string', { type: 'string', pattern: /^\p{L}+$/u }, 'é', '1', ' pattern'],
  ['a list of values', { enum: ['a'] }, 'a', 'b', ' enum'],
  ['a numeric enum', { enum: Level }, 1, 'High', ' enum'],
  ['an exclusive bound', { type: 'number', exclusiveMinimum: 0 }, 1, 0, ' exclusiveMinimum'],
  ['a date', { allOf: [Date] }, '2020-01-02T03:04:05.000Z', '2020-01-02', ' format'],
  ['a day', { allOf: [Date], format: 'date' }, '2020-01-02', '2020-02-30', ' format'],
  ['a class', { allOf: [() => Cat] }, cat, [], ' type'],
  ['a list', { type: 'array', items: () => Cat }, [cat], cat, ' type'],
  [
    'a cycle',
    { allOf: [() => Tree] },
    { children: [{ children: [] }] },
    { children: [{}] },
    '/children/0/children required',
  ],
  [
    'a tuple',
    { type: 'array', prefixItems: tuple, items: false, minItems: 2 },
    ['a', 1],
    ['a', 'b'],
    '/1 type',
  ],
  [
    'a draft-07 tuple',
    { type: 'array', items: tuple, additionalItems: false, minItems: 2 },
    ['a', 1],
    ['a', 1, 2],
    ' items',
  ],
  [
    'a record',
    { type: 'object', additionalProperties: () => Cat },
    { tom: cat },
    { tom: { kind: 'cat' } },
    '/tom/lives required',
  ],
  ["a tagged union's branch", pets, cat, { kind: 'dog', barks: 1 }, '/barks type'],
  ["a tagged union's tag", pets, cat, { kind: 'eel' }, '/kind discriminator'],
  ['an overlapping union', { anyOf: [() => Named, () => Tree] }, { name: 'a' }, { name: 1 }, ' anyOf'],
  ['an intersection', { allOf: [() => Cat, () => Named] }, { ...cat, name: 'a' }, cat, '/name required'],
];
