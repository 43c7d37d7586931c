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
  if (isGlobal(source, schema, 'BigInt')) return [{ kind: 'bigint' }];
  if (callsDemarc(source, schema, 'file')) return [{ kind: 'file' }];
  if (schema.type === 'ArrowFunctionExpression') return readTarget(source, schema.body, [...within, schema]);
  if (callsDemarc(source, schema, 'view', 'choose')) return readTarget(source, schema, within);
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
function readTarget(source: Source, body: TSESTree.Node, within: TSESTree.Node[]): Variant[] {
  const target = resolve(source, body);
  if (within.includes(target)) return UNKNOWN;
  if (isGlobal(source, target, 'Date') || isGlobal(source, target, 'BigInt'))
    return readSchema(source, target);
  if (target.type === 'CallExpression') return readCall(source, target, [...within, target]);
  if (target.type !== 'Identifier' && target.type !== 'MemberExpression') return UNKNOWN;
  // An imported name may hold a view, and so a list.
  return [{ kind: declaredClassOf(source, target) ? 'object' : 'unknown', name: target }];
}

/** A codec stays unknown: its values are what its `decode` returns. */
function readCall(source: Source, call: TSESTree.CallExpression, within: TSESTree.Node[]): Variant[] {
  const [first, second] = call.arguments;
  if (callsDemarc(source, call, 'choose')) {
    const { values, open } = entriesOf(source, first);
    return open ? UNKNOWN : [...values.values()].flatMap((branch) => readTarget(source, branch, within));
  }
  if (!first || !callsDemarc(source, call, 'view')) return UNKNOWN;
  const subject = resolve(source, first);
  const isName = subject.type === 'Identifier' || subject.type === 'MemberExpression';
  if (!isName || isGlobal(source, subject, 'Date') || isGlobal(source, subject, 'BigInt'))
    return readSchema(source, subject, within);
  // An imported name may hold a schema, but only a class takes a group.
  const hasGroup = second !== undefined && resolve(source, second).type !== 'ObjectExpression';
  return [{ kind: hasGroup || declaredClassOf(source, subject) ? 'object' : 'unknown', name: first }];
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
  const made = (['date', 'bigint'] as const).find((kind) => all.some((part) => has(part, kind)));
  if (made) return [{ kind: made }];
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
