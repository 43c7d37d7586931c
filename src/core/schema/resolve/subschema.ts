import { checkOptionNames, isStringList } from '../../base/check-options.js';
import { DemarcError } from '../../base/demarc-error.js';
import { locate } from '../../base/locate.js';
import { remember } from '../../base/memo.js';
import { isObject, isPlainObject, type Dictionary } from '../../base/objects.js';
import { BIG_INTEGER, CodecDefinition } from '../../model/codec.js';
import type { FileOptions } from '../../model/file.js';
import { FORMAT_NAMES } from '../format-names.js';
import { KEYWORDS } from '../keywords.js';
import { ANYTHING, NOTHING, type NodeCodec, type SchemaNode } from '../node.js';
import { APPLICATORS, mapSubschemas } from '../subschemas.js';
import { AS_DECLARED, isAsDeclared, type Derivation } from './derivation.js';
import { derivationUnder, derivedKeywords } from './derived-keywords.js';
import { mayBeUnloaded } from './groups.js';
import { mergeClasses } from './intersection.js';
import { orNull } from './nullable.js';
import { checkPattern, literalOf, respell } from './spelling.js';
import { specOf } from './view-spec.js';

/** What a subschema needs to know about the place where it is written. */
export interface Scope {
  /** `User.email`, for errors. */
  readonly where: string;
  readonly strip: boolean;
  readonly defaults: boolean;
  readonly annotateFormats: boolean;
  /** The user's own Ajv checks it, and may know keywords and formats that we do not. */
  readonly lenient: boolean;
  /** For applying a merge patch; see `ResolveOptions`. */
  readonly merging: boolean;
  readonly derivation: Derivation;
  /** Resolves a class or a view. */
  nested(target: unknown, derivation: Derivation): SchemaNode;
}

const DATE: SchemaNode = { type: 'string', format: 'date-time', $date: true };
const REFERENCES = ['$ref', '$defs', 'definitions', '$id', '$anchor', '$dynamicRef', '$dynamicAnchor'];

/** Checks a schema as the user wrote it, and brings it into the one form that every stage reads. */
export function resolveSubschema(schema: unknown, scope: Scope): SchemaNode {
  if (typeof schema === 'boolean') return schema ? ANYTHING : NOTHING;
  if (typeof schema === 'function' || specOf(schema)) return resolveReference(schema, scope);
  if (!isPlainObject(schema)) {
    throw new DemarcError(
      'DEMARC_BAD_KEYWORD',
      `${scope.where}: expected a schema, Date or () => SomeClass, but got ${Array.isArray(schema) ? 'a list' : String(schema)}.`,
    );
  }
  if (schema.$codec instanceof CodecDefinition) {
    const { $codec, ...rest } = schema;
    if (Object.keys(rest).length === 0) return resolveCodec($codec, scope);
    return resolveSubschema({ ...rest, allOf: [{ $codec }, ...[rest.allOf ?? []].flat()] }, scope);
  }

  const { derivation } = scope;
  const isDerived = !isAsDeclared(derivation);
  const under = (keyword: string): Scope =>
    isDerived ? { ...scope, derivation: derivationUnder(keyword, derivation, schema) } : scope;
  const out: Dictionary = {};
  for (const [keyword, value] of Object.entries(respell(schema, scope.where))) {
    if (keyword === 'discriminator') out.$discriminator = discriminatorOf(value, schema, scope.where);
    else out[keyword] = resolveKeyword(keyword, value, under(keyword));
  }
  if (scope.merging) delete out.writeOnly;
  if (scope.annotateFormats && out.format !== undefined) out.$annotated = true;
  if (!scope.defaults && schema.properties) out.$noDefaults = true;
  if (scope.strip && (schema.additionalProperties === false || schema.oneOf)) out.$strip = true;

  const { nullable, ...keywords } = out;
  const node = unwrap(
    mergeClasses(isDerived ? derivedKeywords(keywords, derivation, schema, scope.where) : keywords),
  );
  return nullable ? orNull(node) : node;
}

/** A codec with those inside its schema, kept so that two uses of it are known to be the same. */
const composed = new WeakMap<CodecDefinition, NodeCodec>();

function resolveCodec(codec: CodecDefinition, scope: Scope): SchemaNode {
  // `decode` is written for a whole value.
  const wire = resolveSubschema(codec.schema, { ...scope, derivation: AS_DECLARED });
  const inner = wire.$codec;
  if (!inner) return { ...(wire.$always !== true && wire), $codec: codec };
  const both = remember(composed, codec, () => ({
    decode: (value: unknown) => codec.decode(inner.decode(value)),
    encode: (value: unknown) => inner.encode(codec.encode(value)),
  }));
  return { ...wire, $codec: both };
}

function resolveReference(reference: unknown, scope: Scope): SchemaNode {
  const isThunk = typeof reference === 'function' && isArrowOrPlain(reference);
  const target: unknown = isThunk ? called(reference, scope.where) : reference;
  if (target === Date) return DATE;
  if (target === BigInt) return resolveSubschema(BIG_INTEGER, scope);
  if (isObject(target) && target.$codec) return resolveSubschema(target, scope);
  if (target === String || target === Number || target === Boolean) {
    const type = target === String ? 'string' : target === Number ? 'number' : 'boolean';
    throw new DemarcError('DEMARC_BAD_KEYWORD', `${scope.where}: write { type: '${type}' } for a ${type}.`);
  }
  if (typeof target === 'function' || specOf(target)) return scope.nested(target, scope.derivation);
  const remedy = Array.isArray(target)
    ? "For a list write { type: 'array', items: () => SomeClass }."
    : mayBeUnloaded(target)
      ? 'It returned nothing: look for a circular import.'
      : 'A schema needs no function round it.';
  throw new DemarcError(
    'DEMARC_BAD_DECLARATION',
    `${scope.where}: () => … must return a class or a view. ${remedy}`,
  );
}

/** A thunk runs once, so that a `choose` or a codec written inside it is the same one in every view. */
const targets = new WeakMap<CallableFunction, unknown>();

function called(thunk: CallableFunction, where: string): unknown {
  try {
    const target: unknown = targets.get(thunk) ?? Reflect.apply(thunk, undefined, []);
    targets.set(thunk, target);
    return target;
  } catch (cause) {
    if (cause instanceof DemarcError) throw locate(cause, where);
    if (!(cause instanceof ReferenceError)) throw cause;
    throw new DemarcError(
      'DEMARC_BAD_DECLARATION',
      `${where}: its class is not defined yet (${cause.message}). Define the route, or use the view, after that class.`,
      { cause },
    );
  }
}

/** Classes and built-in constructors have a read-only `prototype`. Functions that can be called do not. */
function isArrowOrPlain(fn: object): boolean {
  return Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable !== false;
}

function resolveKeyword(keyword: string, value: unknown, scope: Scope): unknown {
  const { where } = scope;
  if (keyword === '$enumNames') return value;
  if (keyword === '$file') return checkedFile(value as FileOptions, where); // Only `file()` writes this key.
  if (keyword.startsWith('x-')) return literalOf(value, where, keyword);

  const expectation = KEYWORDS.get(keyword);
  if (!expectation) {
    if (scope.lenient && !REFERENCES.includes(keyword)) return value;
    throw unknownKeyword(keyword, where);
  }
  const [accepts, words] = expectation;
  // Ajv's `$data` option lets a keyword point at another value.
  if (scope.lenient && isObject(value) && '$data' in value && !APPLICATORS.has(keyword)) return value;
  if (!accepts(value))
    throw new DemarcError('DEMARC_BAD_KEYWORD', `${where}: "${keyword}" must be ${words}.`);

  if (keyword === 'pattern' && !scope.lenient) checkPattern(String(value), where);
  if (keyword === 'patternProperties')
    for (const source of Object.keys(Object(value))) checkPattern(source, where);
  if (
    keyword === 'format' &&
    !scope.lenient &&
    !scope.annotateFormats &&
    !FORMAT_NAMES.some((name) => name === value)
  ) {
    throw new DemarcError(
      'DEMARC_UNKNOWN_FORMAT',
      `${where}: there is no format "${String(value)}". Use a pattern or @Check, or one of ${FORMAT_NAMES.join(', ')}.`,
    );
  }
  if (!APPLICATORS.has(keyword)) return literalOf(value, where, keyword);
  return mapSubschemas<unknown>(keyword, value, (child) => resolveSubschema(child, scope));
}

function unknownKeyword(keyword: string, where: string): DemarcError {
  const letters = (word: string): string => [...word.toLowerCase()].sort().join('');
  const alike = [...KEYWORDS.keys()].find((known) => letters(known) === letters(keyword));
  let remedy = `Correct it, or write "x-${keyword}" if it only documents.`;
  if (alike) remedy = `Write "${alike}".`;
  if (REFERENCES.includes(keyword)) remedy = 'Classes are the references here: write () => SomeClass.';
  if (['requiredIn', 'optionalIn', 'message', 'name'].includes(keyword))
    remedy = "It goes in @Field's second argument.";
  return new DemarcError('DEMARC_UNKNOWN_KEYWORD', `${where}: there is no keyword "${keyword}". ${remedy}`);
}

function checkedFile(options: FileOptions, where: string): FileOptions {
  checkOptionNames(`${where}: file()`, options, ['maxBytes', 'types', 'description']);
  const { maxBytes = 0, types = ['*/*'] } = options;
  const typesAreSound =
    isStringList(types) && types.length > 0 && types.every((type) => /^[^/\s]+\/[^/\s]+$/.test(type));
  if (Number.isInteger(maxBytes) && maxBytes >= 0 && typesAreSound)
    return literalOf(options, where, 'file') as FileOptions;
  throw new DemarcError(
    'DEMARC_BAD_OPTION',
    `${where}: file() takes a whole number of bytes and a list of media types, as in { maxBytes: 1e6, types: ['image/*'] }.`,
  );
}

function discriminatorOf(value: unknown, schema: Dictionary, where: string): SchemaNode['$discriminator'] {
  const { propertyName, mapping } = isObject(value) ? value : { propertyName: value, mapping: undefined };
  if (typeof propertyName === 'string' && (schema.oneOf || schema.anyOf)) {
    return { propertyName, mapped: Object.keys(Object(mapping)), where };
  }
  throw new DemarcError(
    'DEMARC_BAD_DISCRIMINATOR',
    `${where}: write { oneOf: [() => A, () => B], discriminator: { propertyName: 'kind' } }.`,
  );
}

/** `{ allOf: [Date], description }` is the way to give a class, a date, a file or a codec further keywords. */
function unwrap(node: SchemaNode): SchemaNode {
  const { allOf, ...rest } = node;
  const only = allOf?.length === 1 ? allOf[0] : undefined;
  if (!only || !(only.$model ?? only.$date ?? only.$file ?? only.$codec)) return node;
  if (only.$date && rest.format === 'date') return { ...only, ...rest, $annotated: undefined };
  const conflicts = Object.keys(only).some((keyword) => keyword in rest && rest[keyword] !== only[keyword]);
  return conflicts ? node : { ...only, ...rest };
}
