import type { TSESTree } from '@typescript-eslint/utils';
import { literalOf } from './constants.js';
import { definitionsOf, keyOf, originOf, type Source } from './names.js';
import { UNKNOWN, variantOfLiteral, variantsOfEnum, type Variant } from './variants.js';

/** The arguments of the aliases that are being read, by the declaration of each alias and parameter. */
type Bindings = ReadonlyMap<TSESTree.Node, Variant[]>;

const KEYWORDS: Partial<Record<string, Variant['kind']>> = {
  TSStringKeyword: 'string',
  TSTemplateLiteralType: 'string',
  TSNumberKeyword: 'number',
  TSBigIntKeyword: 'bigint',
  TSBooleanKeyword: 'boolean',
  TSNullKeyword: 'null',
  TSUndefinedKeyword: 'undefined',
  TSTupleType: 'list',
};

/** The values of a type annotation, as far as this file shows them. */
export function readType(source: Source, node: TSESTree.TypeNode, bindings: Bindings = new Map()): Variant[] {
  const kind = KEYWORDS[node.type];
  if (kind) return [{ kind }];
  const read = (inner: TSESTree.TypeNode): Variant[] => readType(source, inner, bindings);
  switch (node.type) {
    case 'TSLiteralType':
      return [variantOfLiteral(literalOf(source, node.literal))];
    case 'TSUnionType':
      return node.types.flatMap(read);
    case 'TSArrayType':
      return [{ kind: 'list', members: read(node.elementType) }];
    case 'TSTypeOperator':
      return node.operator === 'readonly' && node.typeAnnotation ? read(node.typeAnnotation) : UNKNOWN;
    case 'TSTypeLiteral':
      return [{ kind: isPlainData(node.members) ? 'object' : 'unknown' }];
    case 'TSTypeReference':
      return readReference(source, node.typeName, node.typeArguments?.params.map(read) ?? [], bindings);
    default:
      return UNKNOWN;
  }
}

function readReference(
  source: Source,
  name: TSESTree.Node,
  given: Variant[][],
  bindings: Bindings,
): Variant[] {
  const origin = originOf(source, name);
  if (origin?.module === 'typeorm' && origin.name === 'Relation') return given[0] ?? UNKNOWN;
  if (origin) return given.length === 0 ? [{ kind: 'unknown', name }] : UNKNOWN;
  if (name.type !== 'Identifier') return UNKNOWN;

  const [definition, ...merged] = definitionsOf(source, name);
  if (!definition) return readGlobal(name.name, given);
  if (merged.length > 0) return UNKNOWN;
  const declaration: TSESTree.Node = definition.node;
  switch (declaration.type) {
    case 'TSTypeAliasDeclaration': {
      if (bindings.has(declaration)) return UNKNOWN;
      const inner = new Map(bindings).set(declaration, UNKNOWN);
      declaration.typeParameters?.params.forEach((one, index) => inner.set(one, given[index] ?? UNKNOWN));
      return readType(source, declaration.typeAnnotation, inner);
    }
    case 'TSInterfaceDeclaration':
      return declaration.extends.length === 0 && isPlainData(declaration.body.body)
        ? [{ kind: 'object' }]
        : UNKNOWN;
    case 'ClassDeclaration':
      return [
        { kind: !declaration.superClass && isPlainData(declaration.body.body) ? 'object' : 'unknown', name },
      ];
    default:
      return bindings.get(declaration) ?? variantsOfEnum(source, name) ?? UNKNOWN;
  }
}

function readGlobal(name: string, [first = UNKNOWN, second = UNKNOWN]: Variant[][]): Variant[] {
  switch (name) {
    case 'Date':
      return [{ kind: 'date' }];
    case 'File':
      return [{ kind: 'file' }];
    case 'Array':
    case 'ReadonlyArray':
    case 'Set':
    case 'ReadonlySet':
      return [{ kind: 'list', members: first }];
    case 'Record':
    case 'Map':
    case 'ReadonlyMap':
      return [{ kind: 'object', members: second }];
    case 'Readonly':
      return first;
    default:
      return UNKNOWN;
  }
}

/** An empty type holds anything, one with `toJSON` is written as anything, and a computed key may be an iterator. */
function isPlainData(members: readonly (TSESTree.ClassElement | TSESTree.TypeElement)[]): boolean {
  return members.length > 0 && members.every((one) => 'key' in one && (keyOf(one) ?? 'toJSON') !== 'toJSON');
}
