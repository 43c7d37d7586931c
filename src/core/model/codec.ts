import { checkOptionNames } from '../base/check-options.js';
import { DemarcError } from '../base/demarc-error.js';
import { isObject } from '../base/objects.js';
import type { Codec } from './types/codec.js';
import type { SchemaData } from './types/schema-data.js';
import type { FieldSchema, Wire } from './types/view.js';

/** A class, so that a copy of a schema shares it, and two uses of one codec are known to be the same. */
export class CodecDefinition {
  constructor(
    readonly schema: unknown,
    readonly decode: (value: unknown) => unknown,
    readonly encode: (value: unknown) => unknown,
  ) {}
}

/** A schema whose values the handler has in another form, such as a decimal that travels as text. */
export function codec<const S extends FieldSchema, T>(definition: {
  /** The wire form, which is what is validated and documented. */
  schema: S;
  /** Runs on a valid value, before rules. A throw is an issue with the code `decode`. */
  decode: (value: SchemaData<S>) => T;
  /** Runs in projection. */
  encode: (value: T) => SchemaData<S>;
}): Codec<T, Wire<SchemaData<S>>>;
export function codec(definition: unknown): Codec {
  checkOptionNames('codec()', definition, ['schema', 'decode', 'encode']);
  const { schema, decode, encode } = isObject(definition) ? definition : ({} as Record<string, unknown>);
  if (schema === undefined || typeof decode !== 'function' || typeof encode !== 'function') {
    throw new DemarcError(
      'DEMARC_BAD_OPTION',
      "codec() needs a schema and two functions, as in codec({ schema: { type: 'string' }, decode: (text) => new URL(text), encode: (url) => url.href }).",
    );
  }
  return {
    $codec: new CodecDefinition(
      schema,
      (value) => decode(value),
      (value) => encode(value),
    ),
  };
}

/** What `BigInt` stands for. Digits are text, since a JSON number loses those beyond 2^53. */
export const BIG_INTEGER: Codec = {
  $codec: new CodecDefinition(
    { type: 'string', pattern: '^-?[0-9]+$' },
    (digits) => BigInt(String(digits)),
    // Database drivers also hand over such a column as a number or as text.
    (value) => (typeof value === 'bigint' || Number.isSafeInteger(value) ? String(value) : value),
  ),
};

export const isBigInt = (definition: unknown): boolean => definition === BIG_INTEGER.$codec;
