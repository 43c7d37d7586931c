import { listOf } from '../../base/words.js';
import type { Catalog } from '../issue.js';

const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;

const TYPES: Readonly<Record<string, string>> = {
  string: 'a string',
  number: 'a number',
  integer: 'an integer',
  boolean: 'true or false',
  array: 'an array',
  object: 'an object',
  null: 'null',
};

const FORMATS: Readonly<Record<string, string>> = {
  email: 'email address',
  'idn-email': 'email address',
  date: 'date, written YYYY-MM-DD',
  time: 'time with its offset, written hh:mm:ssZ',
  'date-time': 'date and time with its offset, written YYYY-MM-DDThh:mm:ssZ',
  uuid: 'UUID',
  uri: 'URI',
  url: 'URL',
  ipv4: 'IPv4 address',
  ipv6: 'IPv6 address',
  byte: 'base64 text',
  regex: 'regular expression',
};

/** The English messages. Every other catalog falls back to these. */
export const en: Catalog = {
  required: '{property} is required',
  dependentRequired: '{property} is required when {given} is given',
  dependencies: '{property} is required when {given} is given',
  additionalProperties: '{property} is not allowed',
  unevaluatedProperties: '{property} is not allowed',
  propertyNames: '{property} is not an allowed key',
  minProperties: ({ property, limit }) => `${property} must have at least ${counted(limit, 'key')}`,
  maxProperties: ({ property, limit }) => `${property} must have at most ${counted(limit, 'key')}`,

  type: ({ property, type }) => {
    const names = String(type).split(',');
    return `${property} must be ${listOf(
      names.map((name) => TYPES[name] ?? name),
      'or',
    )}`;
  },
  const: '{property} must be {allowedValue}',
  enum: '{property} must be one of {allowedValues}',
  not: '{property} has a value that is not allowed',
  anyOf: '{property} must match one of the allowed shapes',
  oneOf: '{property} must match one of the allowed shapes',
  'oneOf.several': '{property} must match only one of the allowed shapes, but matches several',

  minLength: ({ property, limit }) => `${property} must have at least ${counted(limit, 'character')}`,
  maxLength: ({ property, limit }) => `${property} must have at most ${counted(limit, 'character')}`,
  pattern: '{property} must match the pattern {pattern}',
  format: ({ property, format }) => `${property} must be a valid ${FORMATS[format] ?? format}`,

  minimum: '{property} must be at least {limit}',
  maximum: '{property} must be at most {limit}',
  exclusiveMinimum: '{property} must be greater than {limit}',
  exclusiveMaximum: '{property} must be less than {limit}',
  multipleOf: '{property} must be a multiple of {multipleOf}',

  minItems: ({ property, limit }) => `${property} must have at least ${counted(limit, 'item')}`,
  maxItems: ({ property, limit }) => `${property} must have at most ${counted(limit, 'item')}`,
  items: ({ property, limit }) => `${property} must have at most ${counted(limit, 'item')}`,
  additionalItems: ({ property, limit }) => `${property} must have at most ${counted(limit, 'item')}`,
  unevaluatedItems: ({ property, limit }) => `${property} must have at most ${counted(limit, 'item')}`,
  uniqueItems: '{property} must not repeat an item, but items {j} and {i} are the same',
  contains: ({ property, minContains }) =>
    `${property} must have at least ${counted(minContains, 'matching item')}`,
  'contains.range': '{property} must have from {minContains} to {maxContains} matching items',

  file: '{property} must be a file',
  maxBytes: ({ property, limit }) => `${property} must be at most ${counted(limit, 'byte')}`,
  fileType: '{property} must be a file of type {allowed}',

  'type.repeated': '{property} must be given only once',
  'type.decimal': '{property} must be a number in decimal notation, such as 1234.5',
  'type.integer': '{property} must be an integer in decimal notation, with no separators',
  'type.unsafe': '{property} is too large to be read exactly',
  'type.boolean': '{property} must be true/false, 1/0, on/off or yes/no',
  'type.object': '{property} must be a JSON object, or be given as {property}[key]=value',
  'format.plus': '{property} has a space where a plus sign belongs; in a URL, write the plus sign as %2B',

  maxDepth: ({ property, limit }) => `${property} is nested more than ${counted(limit, 'level')} deep`,
  tooLarge: '{property} is too large to be checked',
  maxAsyncCalls: '{property} has too many values to be checked at once (limit: {limit})',
  decode: '{property} could not be decoded',
  check: '{property} is not valid',

  contentType: 'The body must be sent as {allowed}',
  'contentType.unread': 'The server has no parser for the media type of the body',
  contentEncoding: 'The body is compressed in a way that the server cannot read',
  malformed: 'The body could not be parsed',
  'malformed.position': 'The body is not valid JSON (line {line}, column {column})',
  'malformed.encoding':
    'The request is not valid UTF-8, and may be in a legacy code page such as Windows-1252; it must be sent as UTF-8',
  bodyTooLarge: 'The body is too large',
  'problem.detail': ({ count }) => `The request has ${counted(count, 'invalid value')}.`,
  'problem.truncated': ({ count }) =>
    count === 1 ? 'Only the first issue is listed.' : `Only the first ${count} issues are listed.`,
};
