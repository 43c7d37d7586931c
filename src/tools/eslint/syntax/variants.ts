import type { TSESTree } from '@typescript-eslint/utils';
import { literalOf, type Literal } from './constants.js';
import { definitionsOf, type Source } from './names.js';

/** One member of a union. Schemas and type annotations are both read into lists of these. */
export interface Variant {
  /** `unknown` is whatever this file does not show. It matches everything. */
  kind:
    | 'string'
    | 'number'
    | 'bigint'
    | 'boolean'
    | 'null'
    | 'undefined'
    | 'date'
    | 'file'
    | 'list'
    | 'object'
    | 'unknown';
  /** Its only value, if it has just one. */
  value?: Literal;
  /** A list's items, or a record's values. */
  members?: Variant[];
  /** The name of the class that it is, or may be. */
  name?: TSESTree.Node;
  /** A schema's `format`. */
  format?: string;
  /** A schema that says nothing of what its list or object holds. */
  hollow?: boolean;
  /** The schema that it was read from. */
  schema?: TSESTree.Node;
}

export const UNKNOWN: Variant[] = [{ kind: 'unknown' }];

export function has(variants: readonly Variant[], ...kinds: Variant['kind'][]): boolean {
  return variants.some(({ kind }) => kinds.includes(kind));
}

export function withoutNullish(variants: readonly Variant[]): Variant[] {
  return variants.filter(({ kind }) => kind !== 'null' && kind !== 'undefined');
}

export function variantOfLiteral(value: Literal | undefined): Variant {
  if (value === undefined) return { kind: 'unknown' };
  if (value === null) return { kind: 'null' };
  if (typeof value === 'string') return { kind: 'string', value };
  return { kind: typeof value === 'number' ? 'number' : 'boolean', value };
}

/** The values of an enum that this file declares. */
export function variantsOfEnum(source: Source, name: TSESTree.Node): Variant[] | undefined {
  if (name.type !== 'Identifier') return undefined;
  const members = definitionsOf(source, name).flatMap(({ node }) =>
    node.type === 'TSEnumDeclaration' ? node.body.members : [],
  );
  if (members.length === 0) return undefined;
  return members.map(({ initializer }) =>
    initializer ? variantOfLiteral(literalOf(source, initializer)) : { kind: 'number' },
  );
}

/** Whether the type can hold any of the schema's values. Null counts only when it is all there is. */
export function overlaps(schema: readonly Variant[], type: readonly Variant[]): boolean {
  const described = withoutNullish(schema);
  if (described.length === 0) return schema.length === 0 || has(type, 'null', 'unknown');
  return described.some((one) => type.some((other) => matches(one, other)));
}

function matches(schema: Variant, type: Variant): boolean {
  if (schema.kind === 'unknown' || type.kind === 'unknown') return true;
  if (type.kind === 'bigint') return has([schema], 'string', 'number', 'bigint');
  if (schema.kind === 'file' && type.kind === 'object') return true;
  if (schema.kind !== type.kind) return false;
  if (schema.value !== undefined && type.value !== undefined) return schema.value === type.value;
  return !schema.members || !type.members || overlaps(schema.members, type.members);
}

/** The schema and the type side by side, then their items, for as deep as each is one list or record. */
export function levelsOf(schema: Variant[], type: Variant[]): { schema: Variant[]; type: Variant[] }[] {
  const [described, ...otherDescribed] = withoutNullish(schema);
  const [declared, ...otherDeclared] = withoutNullish(type);
  const alike = otherDescribed.length + otherDeclared.length === 0 && described?.kind === declared?.kind;
  const deeper =
    alike && described?.members && declared?.members ? levelsOf(described.members, declared.members) : [];
  return [{ schema, type }, ...deeper];
}
