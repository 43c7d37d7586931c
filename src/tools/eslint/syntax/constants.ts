import type { TSESTree } from '@typescript-eslint/utils';
import { definitionsOf, keyOf, type Source } from './names.js';

export type Literal = string | number | boolean | null;

/** What an object literal is known to hold. It is `open` when a part cannot be seen, and may hold more. */
export interface Entries {
  values: Map<string, TSESTree.Node>;
  open: boolean;
}

/** The expression behind casts and this file's constants. */
export function resolve(source: Source, start: TSESTree.Node): TSESTree.Node {
  const seen = new Set<TSESTree.Node>();
  let node = start;
  while (!seen.has(node)) {
    seen.add(node);
    node = behind(source, node) ?? node;
  }
  return node;
}

function behind(source: Source, node: TSESTree.Node): TSESTree.Node | null | undefined {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
    case 'TSInstantiationExpression':
      return node.expression;
    case 'Identifier': {
      const declarator = definitionsOf(source, node).find(({ type }) => type === 'Variable')?.node;
      if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
      return declarator.parent.kind === 'const' ? declarator.init : undefined;
    }
    default:
      return undefined;
  }
}

export function literalOf(source: Source, start: TSESTree.Node | undefined): Literal | undefined {
  const node = start && resolve(source, start);
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  if (node?.type !== 'Literal' || 'regex' in node || 'bigint' in node) return undefined;
  return node.value;
}

/** The items of an array literal. A spread stays as it is, and so reads as an unknown value. */
export function itemsOf(source: Source, start: TSESTree.Node | undefined): TSESTree.Node[] | undefined {
  const node = start && resolve(source, start);
  return node?.type === 'ArrayExpression' ? node.elements.flatMap((item) => item ?? []) : undefined;
}

/** An absent argument has no entries. */
export function entriesOf(
  source: Source,
  start: TSESTree.Node | undefined,
  within: readonly TSESTree.Node[] = [],
): Entries {
  const node = start && resolve(source, start);
  const values = new Map<string, TSESTree.Node>();
  if (node?.type !== 'ObjectExpression' || within.includes(node)) return { values, open: node !== undefined };
  let open = false;
  for (const property of node.properties) {
    const part =
      property.type === 'SpreadElement'
        ? entriesOf(source, property.argument, [...within, node])
        : entryOf(property);
    // What cannot be seen may replace any key before it.
    if (part.open) values.clear();
    open ||= part.open;
    for (const [key, value] of part.values) values.set(key, value);
  }
  return { values, open };
}

function entryOf(property: TSESTree.Property): Entries {
  const key = keyOf(property);
  return { values: new Map(key === undefined ? [] : [[key, property.value]]), open: key === undefined };
}
