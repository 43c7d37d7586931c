import type { TSESTree } from '@typescript-eslint/utils';
import { hasFields } from './fields.js';
import { declaredClassOf, keyOf, originOf, type Source } from './names.js';

/** A class and its ancestors. One that this file does not declare ends the list, as the expression that names it. */
function lineageOf(source: Source, name: TSESTree.Node): TSESTree.Node[] {
  const lineage = new Set<TSESTree.Node>();
  for (let next: TSESTree.Node | null = name; next;) {
    const declaration = declaredClassOf(source, next);
    if (declaration && lineage.has(declaration)) break;
    lineage.add(declaration ?? next);
    next = declaration?.superClass ?? null;
  }
  return [...lineage];
}

/** An ancestor that cannot be seen may extend anything, unless imports are trusted to be what they are called. */
export function mayExtend(
  source: Source,
  child: TSESTree.Node,
  parent: TSESTree.Node,
  trustsImports: boolean,
): boolean {
  const wanted = source.getText(parent);
  return lineageOf(source, child).some((one) => {
    if (one.type !== 'ClassDeclaration')
      return source.getText(one) === wanted || !(trustsImports && originOf(source, one));
    return [one.id, ...one.implements.map(({ expression }) => expression)].some(
      (id) => id && source.getText(id) === wanted,
    );
  });
}

/** Whether this file shows the class, or an ancestor of it, with a field. */
export function isDeclaredModel(source: Source, name: TSESTree.Node): boolean {
  return lineageOf(source, name).some((one) => one.type === 'ClassDeclaration' && hasFields(source, one));
}

/** Whether one class has some of the other's properties, and no others. */
export function isPartOf(source: Source, part: TSESTree.Node, whole: TSESTree.Node): boolean {
  const keysOf = (name: TSESTree.Node): Set<string | undefined> =>
    new Set(
      lineageOf(source, name)
        .flatMap((one) => (one.type === 'ClassDeclaration' ? one.body.body : []))
        .flatMap((member) => (member.type === 'PropertyDefinition' ? [keyOf(member)] : [])),
    );
  const [few, all] = [keysOf(part), keysOf(whole)];
  return few.size > 0 && few.size < all.size && [...few].every((key) => all.has(key));
}
