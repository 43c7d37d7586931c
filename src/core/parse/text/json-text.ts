import { accepts, validatorsOf } from '../../engine/validator.js';
import { jsonTypeOf } from '../../schema/json-types.js';
import type { Layout } from '../../schema/layout.js';
import { textShapeOf } from '../../schema/text-fields.js';
import { decodeJson, decodeNumber } from './scalars.js';

/** What JSON text parsed to. It is JSON from here on, and is never decoded again. */
export class FromJson {
  constructor(readonly value: unknown) {}
}

export type JsonReader = (text: string) => FromJson | undefined;

const BARE = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;

/**
 * Reads JSON text of a type that the layout allows. Anything else is left to be read as bare text, and so is a number,
 * a boolean or null that is invalid, since it may be a valid string.
 */
export function jsonReaderOf({ types, node }: Layout): JsonReader {
  const validators = validatorsOf(node);
  const integerOnly = !types?.has('number');
  return (text) => {
    if (BARE.test(text)) {
      const value: unknown = /\d/.test(text) ? decodeNumber(text, integerOnly) : JSON.parse(text);
      return value !== undefined && accepts(validators, value) ? new FromJson(value) : undefined;
    }
    const value = decodeJson(text);
    const type = jsonTypeOf(value);
    return type && types?.has(type) ? new FromJson(value) : undefined;
  };
}

/** The reader for a layout that documents give as JSON text in every location. */
export const nestedReaderOf = (layout: Layout): JsonReader | undefined =>
  textShapeOf(layout) === 'nested' ? jsonReaderOf(layout) : undefined;
