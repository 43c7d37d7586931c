// Each gives `accepts`, the verdict as a caller reads it, and `messages`, the faults of an invalid input.
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { ArkErrors, type } from 'arktype';
import { Compile } from 'typebox/compile';
import Type from 'typebox';
import * as v from 'valibot';
import * as z from 'zod';

export function ajv(shape, options) {
  const validate = addFormats(new Ajv({ discriminator: true, ...options })).compile({
    type: 'object',
    ...shape,
  });
  return {
    accepts: (input) => validate(input),
    messages: (input) => (validate(input) ? [] : validate.errors.map(({ message }) => message)),
  };
}

/** Builds a shape from one library's parts. */
function translate(shape, parts) {
  const again = (child) => translate(child, parts);
  if (shape.oneOf) return parts.union(shape.oneOf.map(again), shape.discriminator.propertyName);
  if (shape.const) return parts.literal(shape.const);
  if (shape.enum) return parts.choice(shape.enum);
  if (shape.format) return parts[shape.format]();
  if (shape.type === 'array') return parts.array(again(shape.items), shape);
  if (shape.type !== 'object') return parts[shape.type](shape);
  const entries = Object.entries(shape.properties).map(([key, child]) =>
    shape.required.includes(key) ? [key, again(child)] : parts.optional(key, again(child)),
  );
  return parts.object(Object.fromEntries(entries));
}

const ZOD = {
  union: (branches, key) => z.discriminatedUnion(key, branches),
  literal: z.literal,
  choice: z.enum,
  uuid: z.guid,
  email: z.email,
  'date-time': () => z.iso.datetime({ offset: true }),
  string: ({ minLength, maxLength }) => z.string().min(minLength).max(maxLength),
  integer: ({ minimum, maximum }) => z.int().min(minimum).max(maximum),
  boolean: () => z.boolean(),
  array: (item, { minItems, maxItems }) => z.array(item).min(minItems).max(maxItems),
  optional: (key, schema) => [key, schema.optional()],
  object: z.strictObject,
};

export const zodSchemaOf = (shape, parts) => translate(shape, { ...ZOD, ...parts });

export function zod(shape, compiled = false) {
  const plain = zodSchemaOf(shape);
  const schema = compiled ? z.compile(plain, { strict: true }) : plain;
  return {
    accepts: (input) => schema.safeParse(input).success,
    messages: (input) => schema.safeParse(input).error.issues.map(({ message }) => message),
  };
}

const ARKTYPE = {
  union: (branches) => branches.reduce((all, branch) => all.or(branch)),
  literal: (value) => type.unit(value),
  choice: (values) => type.enumerated(...values),
  uuid: () => type('string.uuid'),
  email: () => type('string.email'),
  'date-time': () => type('string.date.iso'),
  string: ({ minLength, maxLength }) => type(`${minLength} <= string <= ${maxLength}`),
  integer: ({ minimum, maximum }) => type(`${minimum} <= number.integer <= ${maximum}`),
  boolean: () => type('boolean'),
  array: (item, { minItems, maxItems }) => item.array().atLeastLength(minItems).atMostLength(maxItems),
  optional: (key, schema) => [`${key}?`, schema],
  object: (fields) => type({ '+': 'reject', ...fields }),
};

export function arktype(shape) {
  const schema = translate(shape, ARKTYPE);
  return {
    accepts: (input) => !(schema(input) instanceof ArkErrors),
    messages: (input) => [...schema(input)].map(({ message }) => message),
  };
}

const TYPEBOX = {
  union: (branches) => Type.Union(branches),
  literal: (value) => Type.Literal(value),
  choice: (values) => Type.Enum(values),
  ...Object.fromEntries(
    ['uuid', 'email', 'date-time'].map((format) => [format, () => Type.String({ format })]),
  ),
  string: ({ minLength, maxLength }) => Type.String({ minLength, maxLength }),
  integer: ({ minimum, maximum }) => Type.Integer({ minimum, maximum }),
  boolean: () => Type.Boolean(),
  array: (item, { minItems, maxItems }) => Type.Array(item, { minItems, maxItems }),
  optional: (key, schema) => [key, Type.Optional(schema)],
  object: (fields) => Type.Object(fields, { additionalProperties: false }),
};

export function typebox(shape) {
  const schema = Compile(translate(shape, TYPEBOX));
  return {
    accepts: (input) => schema.Check(input),
    messages: (input) => schema.Errors(input).map(({ message }) => message),
  };
}

const VALIBOT = {
  union: (branches, key) => v.variant(key, branches),
  literal: (value) => v.literal(value),
  choice: (values) => v.picklist(values),
  uuid: () => v.pipe(v.string(), v.uuid()),
  email: () => v.pipe(v.string(), v.email()),
  'date-time': () => v.pipe(v.string(), v.isoTimestamp()),
  string: ({ minLength, maxLength }) => v.pipe(v.string(), v.minLength(minLength), v.maxLength(maxLength)),
  integer: ({ minimum, maximum }) =>
    v.pipe(v.number(), v.integer(), v.minValue(minimum), v.maxValue(maximum)),
  boolean: () => v.boolean(),
  array: (item, { minItems, maxItems }) =>
    v.pipe(v.array(item), v.minLength(minItems), v.maxLength(maxItems)),
  optional: (key, schema) => [key, v.optional(schema)],
  object: (fields) => v.strictObject(fields),
};

export function valibot(shape) {
  const schema = translate(shape, VALIBOT);
  return {
    accepts: (input) => v.safeParse(schema, input).success,
    messages: (input) => v.safeParse(schema, input).issues.map(({ message }) => message),
  };
}
