import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { callsDemarc, declaredClassOf, type Source } from './names.js';
import { readSchema } from './read-schema.js';
import { readType } from './read-type.js';
import { UNKNOWN, type Variant } from './variants.js';

/** A property or getter that has a decorator and a type annotation. */
export interface Member {
  node: TSESTree.PropertyDefinition | TSESTree.MethodDefinition;
  name: string;
  annotation: TSESTree.TypeNode;
  type: Variant[];
  /** Its calls of demarc's `Field`. */
  fields: TSESTree.CallExpression[];
}

export function fieldCallsOf(source: Source, node: TSESTree.ClassElement): TSESTree.CallExpression[] {
  // A parser other than typescript-eslint's may leave the list out.
  const decorators = ('decorators' in node && node.decorators) || [];
  return decorators.flatMap(({ expression }) =>
    expression.type === 'CallExpression' && callsDemarc(source, expression, 'Field') ? [expression] : [],
  );
}

export function hasFields(source: Source, { body }: TSESTree.ClassDeclaration): boolean {
  return body.body.some((node) => fieldCallsOf(source, node).length > 0);
}

export function schemaOf(source: Source, { arguments: [schema] }: TSESTree.CallExpression): Variant[] {
  return schema ? readSchema(source, schema) : UNKNOWN;
}

/** The listeners of a rule that checks one member at a time. */
export function onMembers(source: Source, visit: (member: Member) => void): TSESLint.RuleListener {
  const read = (node: Member['node'], written: TSESTree.TSTypeAnnotation | undefined): void => {
    if (!written || node.static || !node.decorators?.length) return;
    const annotation = written.typeAnnotation;
    const type = readType(source, annotation);
    visit({ node, name: source.getText(node.key), annotation, type, fields: fieldCallsOf(source, node) });
  };
  return {
    PropertyDefinition: (node) => read(node, node.typeAnnotation),
    MethodDefinition: (node) => read(node, node.kind === 'get' ? node.value.returnType : undefined),
  };
}

/** A type that cannot be seen may hold either, unless it is a class, or the class or enum that the schema names. */
export function mayHold(source: Source, { type, fields }: Member, absence: 'null' | 'undefined'): boolean {
  const isValue = (name: TSESTree.Node): boolean =>
    declaredClassOf(source, name) !== undefined ||
    fields.some((call) => source.getTokens(call).some(({ value }) => value === source.getText(name)));
  return type.some(({ kind, name }) => kind === absence || (kind === 'unknown' && !(name && isValue(name))));
}

/** Replaces the `?` or `!` before a property's annotation, or adds one. */
export function setMark(source: Source, { annotation }: Member, mark: string): TSESLint.ReportFixFunction {
  return (fixer) => {
    const before = source.getTokenBefore(annotation.parent);
    if (!before) return null;
    return ['?', '!'].includes(before.value)
      ? fixer.replaceText(before, mark)
      : fixer.insertTextAfter(before, mark);
  };
}
