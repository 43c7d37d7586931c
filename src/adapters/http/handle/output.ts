import type { DataOf, FileSchema, ViewLike } from '../../../core/index.js';
import type { ItemStream } from '../../../openapi/item-stream.js';
import type { Projectable } from '../respond/projectable.js';
import type { Answer } from './answer.js';

type Download =
  | Blob
  | ArrayBuffer
  | ArrayBufferView
  | string
  | AsyncIterable<Uint8Array | string>
  | { getReader(): unknown };

type Sent<Data> = 0 extends 1 & Data ? Data : Data extends File ? Download : Projectable<Data>;

/** What a handler may give for one entry of `responses`. */
type BodyOf<Entry> = Entry extends null
  ? undefined | null | void
  : Entry extends ItemStream<infer Item>
    ? AsyncIterable<Item> | (Iterable<Item> & object)
    : Entry extends FileSchema
      ? Download
      : Entry extends ViewLike
        ? Sent<DataOf<Entry>>
        : Entry extends { body: infer Body }
          ? BodyOf<Body>
          : Entry extends { contentType: string }
            ? string | object
            : unknown;

/** The first of these keys that is declared. */
type First<Declared, Keys> = Keys extends [infer Key, ...infer Rest]
  ? Key extends keyof Declared
    ? BodyOf<Declared[Key]>
    : First<Declared, Rest>
  : unknown;

type Successes = [200, 201, 202, 203, 204, 205, 206, 207, 208, 226, '2XX', 'default'];

type Stated<Spec> = Spec extends { status: infer Status extends number }
  ? number extends Status
    ? []
    : [Status]
  : [];

/** A quoted status is the same key. */
type Numbered<Responses> = {
  [Key in keyof Responses as Key extends `${infer Status extends number}` ? Status : Key]: Responses[Key];
};

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type ToNumber<Text> = Text extends `${infer Status extends number}` ? Status : never;
type StatusesOf<Key> = Key extends number
  ? Key
  : Key extends `${infer First}XX`
    ? ToNumber<`${First}${Digit}${Digit}`>
    : number;

type Answers<Declared> = {
  [Key in keyof Declared]: Answer<
    Key extends number ? Key : Exclude<StatusesOf<Key>, keyof Declared>,
    BodyOf<Declared[Key]>
  >;
}[keyof Declared];

type Declaring<Spec, Declared> = First<Declared, [...Stated<Spec>, ...Successes]> | Answers<Declared>;

/** What the handler of a route may return: anything that its success view projects, or an `answer` of a declared status. */
export type Output<Spec> = Spec extends { responses: infer Responses }
  ? Declaring<Spec, Numbered<Responses>>
  : unknown;
