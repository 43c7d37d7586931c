// Values for a document's schemas, of which most fit and some just miss. Only the judge says which.
import fc from 'fast-check';

/** How a value travels, which limits what can be spelt: as JSON, in a URL or form, or bare in a header or list. */
export type Medium = 'json' | 'text' | 'token';

const FORMATS: Record<string, string[]> = {
  uuid: ['123e4567-e89b-42d3-a456-426614174000'],
  email: ['ada@example.com', 'a+b@example.org'],
  date: ['2024-02-29', '1990-12-10'],
  'date-time': ['2024-02-29T10:20:30.000Z'],
};
const LETTERS = { json: [...'aB7 ,&=+%"[é😀'], text: [...'aB7 ,&=+%"[é😀'], token: [...'abZ7-_'] };
const STRAYS = [null, true, 0, 1.5, 'stray', [], [null], {}, { stray: 1 }];

const mostly = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>, weight = 30): fc.Arbitrary<T> =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });

/** `undefined` stands for a value that is not sent. */
export const sometimes = <T>(value: fc.Arbitrary<T>, required: boolean): fc.Arbitrary<T | undefined> =>
  required
    ? mostly<T | undefined>(value, fc.constant(undefined))
    : fc.option(value, { nil: undefined, freq: 2 });

/** Follows a `$ref` or an `allOf`, and keeps what stands beside it. */
export function resolved(document: any, schema: any): any {
  const { $ref, allOf = [], ...own } = schema;
  const parts = [...($ref ? [document.components.schemas[$ref.split('/').at(-1)]] : []), ...allOf];
  return [...parts.map((part) => resolved(document, part)), own].reduce((all, part) => ({
    ...all,
    ...part,
    ...(all.properties && { properties: { ...all.properties, ...part.properties } }),
    ...(all.required && { required: [...all.required, ...(part.required ?? [])] }),
  }));
}

/** Makes the values of an OpenAPI 3.1 document. */
export class Values {
  constructor(private readonly document: any) {}

  /** Of any type now and then. Text has no types, so there only a word in a scalar's place can be wrong. */
  of(given: any, medium: Medium, depth = 0): fc.Arbitrary<unknown> {
    const strays = fc.constantFrom<unknown>(...STRAYS);
    if (typeof given === 'boolean') return strays;
    const fitting = this.typed(given, medium, depth);
    if (medium === 'json') return mostly(fitting, strays, 60);
    return fitting.chain((value) =>
      typeof value === 'object' ? fc.constant(value) : mostly(fc.constant(value), fc.constant('stray'), 60),
    );
  }

  /** Always of a type that the schema names. */
  typed(given: any, medium: Medium, depth = 0): fc.Arbitrary<unknown> {
    const schema = resolved(this.document, given);
    const branches: unknown[] | undefined = schema.oneOf ?? schema.anyOf;
    if (branches) return fc.oneof(...branches.map((branch) => this.typed(branch, medium, depth)));
    if ('const' in schema) return fc.constant(schema.const);
    if (schema.enum) return fc.constantFrom(...schema.enum);
    const types: string[] = [schema.type ?? 'string'].flat();
    return fc.oneof(...types.map((type) => this.ofType(type, schema, medium, depth)));
  }

  /** An object's fields, each made by `field`, and now and then one that is not declared. */
  record(schema: any, field: (key: string, schema: any) => fc.Arbitrary<unknown>): fc.Arbitrary<object> {
    const fields = Object.entries(schema.properties ?? {}).map(([key, own]) => [
      key,
      sometimes(field(key, own), schema.required?.includes(key)),
    ]);
    const extra = mostly(fc.constant<unknown>(undefined), fc.constant('word'));
    return fc
      .record({ ...Object.fromEntries(fields), extra })
      .map((all) => Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)));
  }

  private ofType(type: string, schema: any, medium: Medium, depth: number): fc.Arbitrary<unknown> {
    const inner = (child: unknown) => this.of(child ?? true, medium, depth + 1);
    if (type === 'null') return fc.constant(null);
    if (type === 'boolean') return fc.boolean();
    if (type === 'string') return schema.format === 'binary' ? files(schema) : strings(schema, medium);
    if (type === 'array') {
      if (depth > 4) return fc.constant([]);
      if (schema.prefixItems) return fc.tuple(...schema.prefixItems.map(inner));
      const item = inner(schema.items);
      return sizes(schema.minItems, schema.maxItems, 2).chain((size) =>
        fc.array(item, { minLength: size, maxLength: size }),
      );
    }
    if (type !== 'object') return numbers(schema, type === 'integer');
    if (schema.properties) return this.record(schema, (_, own) => inner(own));
    const keys = mostly(fc.constantFrom('a', 'b', 'c'), fc.constant('longer'), 8);
    return fc.dictionary(keys, inner(schema.additionalProperties), { maxKeys: 3, noNullPrototype: true });
  }
}

function sizes(min = 0, max: number | undefined, spread: number): fc.Arbitrary<number> {
  const top = max ?? min + spread;
  return mostly(fc.integer({ min, max: top }), fc.constantFrom(Math.max(min - 1, 0), top + 1), 15);
}

function strings(schema: any, medium: Medium): fc.Arbitrary<string> {
  const unit = fc.constantFrom(...LETTERS[medium]);
  // A member of a comma list, or a path's segment, cannot be empty.
  const least = medium === 'token' ? 1 : 0;
  const free = sizes(schema.minLength, schema.maxLength, 4)
    .map((size) => Math.max(size, least))
    .chain((size) => fc.string({ unit, minLength: size, maxLength: size }));
  const wrong = fc.constantFrom('2023-02-29', 'a@', 'x');
  if (schema.format) return mostly(fc.constantFrom(...FORMATS[schema.format]!), wrong, 15);
  return schema.pattern ? mostly(fc.stringMatching(new RegExp(schema.pattern)), wrong, 8) : free;
}

function numbers(schema: any, whole: boolean): fc.Arbitrary<number> {
  const min = schema.minimum ?? schema.exclusiveMinimum ?? -3;
  const max = schema.maximum ?? schema.exclusiveMaximum ?? 12;
  const within = fc.integer({ min, max }).map((value) => (whole || value === max ? value : value + 0.5));
  return mostly(within, fc.constantFrom(min - 1, min, min + 0.25, max, max + 1), 6);
}

function files(schema: any): fc.Arbitrary<File> {
  const types = fc.constantFrom<string>(...(schema['x-media-types'] ?? ['text/plain']));
  return fc
    .tuple(sizes(1, schema['x-max-bytes'], 9), mostly(types, fc.constant('application/pdf'), 8))
    .map(([size, type]) => new File(['x'.repeat(size)], 'upload', { type }));
}
