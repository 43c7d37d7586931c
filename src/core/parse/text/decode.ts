import { isFile, isPlainObject } from '../../base/objects.js';
import { FORMATS } from '../../engine/formats/index.js';
import type { Refine } from '../../engine/raw-issues.js';
import { accepts, validatorsOf } from '../../engine/validator.js';
import type { Layout } from '../../schema/layout.js';
import { indexedItems } from './brackets.js';
import { FromJson, nestedReaderOf } from './json-text.js';
import { decodeBoolean, decodeJson, decodeNumber, isWholeNumber } from './scalars.js';

type Decoder = (text: string) => unknown;

export const isBlank = (text: string): boolean => text === '' || text.trim() === '';

/** A file input that was left empty still sends a part. */
export const isEmptyUpload = (value: unknown): boolean =>
  isFile(value) && value.name === '' && value.size === 0;

/** Whether text is a value of this layout just as it is. */
export function takesText({ types, date }: Layout): boolean {
  return types === undefined || (types.has('string') && !date);
}

/**
 * Reads one text as the layout's type. Blank text gives undefined, and text that does not decode stays for Ajv to reject.
 * Undefined for a plain string, which needs no decoding.
 */
export function textDecoderOf(layout: Layout): Decoder | undefined {
  const { types } = layout;
  if (!types || (types.size === 1 && takesText(layout))) return undefined;

  const readers: Decoder[] = [];
  if (types.has('null')) readers.push((text) => (text === 'null' ? null : undefined));
  if (types.has('number') || types.has('integer')) {
    const integerOnly = !types.has('number');
    readers.push((text) => decodeNumber(text, integerOnly));
  }
  if (types.has('boolean')) readers.push(decodeBoolean);
  if (layout.date) readers.push((text) => text.trim() || undefined);
  if (types.has('object') && !layout.file) readers.push(decodeObject);
  if (types.has('array')) readers.push((text) => (isBlank(text) ? undefined : [text]));

  const unread: Decoder = (text) => (!takesText(layout) && isBlank(text) ? undefined : text);
  const read = readers.reduceRight(orElse, unread);
  const validators = takesText(layout) ? validatorsOf(layout.node) : undefined;
  // Where a string is allowed too, text that is a valid string stays one.
  const bare: Decoder = validators ? (text) => (accepts(validators, text) ? text : read(text)) : read;
  const json = nestedReaderOf(layout);
  return json ? orElse(bare, json) : bare;
}

function orElse(next: Decoder, reader: Decoder): Decoder {
  return (text) => {
    const value = reader(text);
    return value === undefined ? next(text) : value;
  };
}

function decodeObject(text: string): FromJson | undefined {
  const value = decodeJson(text);
  return isPlainObject(value) ? new FromJson(value) : undefined;
}

/** Where only a list will do: the list that indexed keys describe, or the one value given. */
export function asList(value: object, layout: Layout): unknown {
  if (isFile(value)) return isEmptyUpload(value) ? undefined : [value];
  if (!isPlainObject(value)) return value;
  const takesObjects = layout.array?.rest?.types?.has('object') === true && !('[]' in value);
  const isOneObject = takesObjects && !Object.keys(value).some((key) => /^(\d|\[\])/.test(key));
  return indexedItems(value) ?? (isOneObject ? [value] : value);
}

/** Says why a text could not be read, where "must be a number" would leave the client guessing. */
export const refineForText: Refine = (code, { value, layout }) => {
  const types = layout?.types;
  if (code === 'format' && typeof value === 'string' && value.length < 256 && value.includes(' ')) {
    const format = FORMATS[layout?.format ?? ''];
    const isTime = layout?.format?.includes('time') === true && / \d\d:?\d\d$/.test(value);
    return isTime && format?.type === 'string' && format.validate(value.replace(/ (?=\S*$)/, '+'))
      ? 'format.plus'
      : undefined;
  }
  if (code !== 'type' && code !== 'file') return undefined;
  if (Array.isArray(value)) return value.length > 1 && !types?.has('array') ? 'type.repeated' : undefined;
  if (typeof value !== 'string' || !types || code === 'file') return undefined;
  if (types.has('number') || types.has('integer')) {
    return isWholeNumber(value) ? 'type.unsafe' : types.has('number') ? 'type.decimal' : 'type.integer';
  }
  if (types.has('boolean')) return 'type.boolean';
  return types.has('object') ? 'type.object' : undefined;
};
