import type { TSESLint, TSESTree } from '@typescript-eslint/utils';

export type Source = Readonly<TSESLint.SourceCode>;

/** Where an imported name comes from. `name` is the exported one, whatever the file calls it. */
export interface Origin {
  module: string;
  name: string;
  typeOnly: boolean;
}

/** The declarations that a name has where it stands. A global has none. */
export function definitionsOf(source: Source, id: TSESTree.Identifier): TSESLint.Scope.Definition[] {
  for (let scope: TSESLint.Scope.Scope | null = source.getScope(id); scope; scope = scope.upper) {
    const variable = scope.set.get(id.name);
    if (variable) return variable.defs;
  }
  return [];
}

export function isGlobal(source: Source, node: TSESTree.Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name && definitionsOf(source, node).length === 0;
}

/** The key of a property or member, unless it is computed at run time. */
export function keyOf({ key, computed }: { key: TSESTree.Node; computed: boolean }): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

/** Follows aliases and namespace imports. */
export function originOf(source: Source, node: TSESTree.Node): Origin | undefined {
  if (node.type === 'MemberExpression' || node.type === 'TSQualifiedName') {
    const [owner, name] =
      node.type === 'TSQualifiedName'
        ? [node.left, node.right.name]
        : [node.object, keyOf({ key: node.property, computed: node.computed })];
    const origin = originOf(source, owner);
    return origin && name && ['*', 'default'].includes(origin.name) ? { ...origin, name } : undefined;
  }
  if (node.type !== 'Identifier') return undefined;
  const specifier = definitionsOf(source, node)[0]?.node;
  if (specifier?.type === 'TSImportEqualsDeclaration') {
    const { moduleReference: from, importKind } = specifier;
    if (from.type !== 'TSExternalModuleReference') return undefined;
    return { module: from.expression.value, name: '*', typeOnly: importKind === 'type' };
  }
  if (specifier?.parent?.type !== 'ImportDeclaration') return undefined;
  const module = specifier.parent.source.value;
  const typeOnly = specifier.parent.importKind === 'type';
  if (specifier.type !== 'ImportSpecifier')
    return { module, typeOnly, name: specifier.type === 'ImportNamespaceSpecifier' ? '*' : 'default' };
  const name = keyOf({ key: specifier.imported, computed: false }) ?? '';
  return { module, name, typeOnly: typeOnly || specifier.importKind === 'type' };
}

/** Whether `node` calls one of the named exports of `demarc`. */
export function callsDemarc(source: Source, node: TSESTree.Node, ...names: string[]): boolean {
  const origin = node.type === 'CallExpression' ? originOf(source, node.callee) : undefined;
  return origin?.module === 'demarc' && names.includes(origin.name);
}

/** The class of that name, if this file declares it. */
export function declaredClassOf(source: Source, name: TSESTree.Node): TSESTree.ClassDeclaration | undefined {
  if (name.type !== 'Identifier') return undefined;
  const declarations: TSESTree.Node[] = definitionsOf(source, name).map(({ node }) => node);
  return declarations.find((node): node is TSESTree.ClassDeclaration => node.type === 'ClassDeclaration');
}
