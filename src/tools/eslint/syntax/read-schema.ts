import type { TSESTree } from '@typescript-eslint/utils';
import { entriesOf, itemsOf, literalOf, resolve, type Entries } from './constants.js';
import { callsDemarc, declaredClassOf, isGlobal, type Source } from './names.js';
import { has, UNKNOWN, variantOfLiteral, variantsOfEnum, withoutNullish, type Variant } from './variants.js';

type Read = (node: TSESTree.Node) => Variant[];

const COMBINATORS = ['allOf', 'anyOf', 'oneOf'];
const TUPLE_KEYWORDS = ['prefixItems', 'additionalItems', 'unevaluatedItems'];
const KEY_KEYWORDS = ['properties', 'patternProperties', 'unevaluatedProperties'];

/** The values that a schema describes, as far as this file shows them. */
export function readSchema(source: Source, start: TSESTree.Node, within: TSESTree.Node[] = []): Variant[] {
  const schema = resolve(source, start);
  if (within.includes(schema)) return UNKNOWN;
  if (isGlobal(source, schema, 'Date')) return [{ kind: 'date' }];
  if (callsDemarc(source, schema, 'file')) return [{ kind: 'file' }];
  if (schema.type === 'ArrowFunctionExpression') return readTarget(source, schema.body);
  if (schema.type !== 'ObjectExpression') return UNKNOWN;

  const entries = entriesOf(source, schema);
  const variants = readKeywords(source, entries, (node) => readSchema(source, node, [...within, schema]));
  const nullable = literalOf(source, entries.values.get('nullable')) === true;
  return [
    ...variants.map((variant) => ({ schema, ...variant })),
    ...(nullable ? [variantOfLiteral(null)] : []),
  ];
}

/** What `() => …` returns. */
function readTarget(source: Source, body: TSESTree.Node): Variant[] {
  const target = resolve(source, body);
  if (isGlobal(source, target, 'Date')) return [{ kind: 'date' }];
  if (target.type === 'CallExpression') {
    const [model] = target.arguments;
    if (model && callsDemarc(source, target, 'view')) return [{ kind: 'object', name: model }];
    return UNKNOWN;
  }
  if (target.type !== 'Identifier' && target.type !== 'MemberExpression') return UNKNOWN;
  // An imported name may hold a view, and so a list.
  return [{ kind: declaredClassOf(source, target) ? 'object' : 'unknown', name: target }];
}

function readKeywords(source: Source, entries: Entries, read: Read): Variant[] {
  const { values } = entries;
  const constant = values.get('const');
  if (constant) return [variantOfLiteral(literalOf(source, constant))];

  const choices = values.get('enum');
  const listed = itemsOf(source, choices)?.map((item) => variantOfLiteral(literalOf(source, item)));
  const narrowed =
    listed ?? (choices && variantsOfEnum(source, choices)) ?? readCombinator(source, entries, read);
  const type = values.get('type');
  if (!type) return narrowed;
  const named = (itemsOf(source, type) ?? [type]).map((name) => readNamed(source, name, entries, read));
  const variants = has(narrowed, 'unknown') ? named : narrowed;
  const checkedTwice = choices !== undefined || COMBINATORS.some((keyword) => values.has(keyword));
  // Null must pass both the type and the other keyword.
  return checkedTwice && !(has(named, 'null') && has(narrowed, 'null')) ? withoutNullish(variants) : variants;
}

function readCombinator(source: Source, { values }: Entries, read: Read): Variant[] {
  const all = itemsOf(source, values.get('allOf'))?.map(read);
  if (!all) return itemsOf(source, values.get('oneOf') ?? values.get('anyOf'))?.flatMap(read) ?? UNKNOWN;
  const [only] = all;
  if (only && all.length === 1) return only;
  if (all.some((part) => has(part, 'date'))) return [{ kind: 'date' }];
  const known = all.find((part) => !has(part, 'unknown')) ?? UNKNOWN;
  return withoutNullish(known).map(({ kind }) => ({ kind }));
}

function readNamed(source: Source, name: TSESTree.Node, { values, open }: Entries, read: Read): Variant {
  const says = (...keywords: string[]): boolean => open || keywords.some((keyword) => values.has(keyword));
  const collection = (kind: 'list' | 'object', keyword: string, others: string[]): Variant => {
    const members = says(...others) ? undefined : values.get(keyword);
    return { kind, members: members && read(members), hollow: !says(keyword, ...others, ...COMBINATORS) };
  };
  switch (literalOf(source, name)) {
    case 'string': {
      const format = literalOf(source, values.get('format'));
      return { kind: 'string', format: typeof format === 'string' ? format : undefined };
    }
    case 'number':
    case 'integer':
      return { kind: 'number' };
    case 'boolean':
      return { kind: 'boolean' };
    case 'null':
      return { kind: 'null' };
    case 'array':
      return collection('list', 'items', TUPLE_KEYWORDS);
    case 'object':
      return collection('object', 'additionalProperties', KEY_KEYWORDS);
    default:
      return { kind: 'unknown' };
  }
}
