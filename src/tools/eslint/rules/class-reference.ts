import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { entriesOf } from '../syntax/constants.js';
import { onMembers, schemaOf } from '../syntax/fields.js';
import { isDeclaredModel, isPartOf, mayExtend } from '../syntax/lineage.js';
import { originOf, type Source } from '../syntax/names.js';
import { levelsOf, withoutNullish, type Variant } from '../syntax/variants.js';

type MessageId = 'missing' | 'wrong' | 'refer';

/** Reports a property that is typed with a model, and whose schema names no class or another one. */
export const classReference: TSESLint.RuleModule<MessageId, [{ imported?: boolean }?]> = {
  meta: {
    type: 'problem',
    docs: { description: 'Require the schema of a class-typed property or list to refer to that class' },
    hasSuggestions: true,
    schema: [{ type: 'object', properties: { imported: { type: 'boolean' } }, additionalProperties: false }],
    messages: {
      missing:
        'The schema of {{name}} does not refer to {{model}}, so its fields go unchecked. Write {{remedy}}.',
      wrong: '{{name}} is typed with {{model}}, but its schema refers to {{other}}. Change one of them.',
      refer: 'Refer to {{model}}.',
    },
  },
  create(context) {
    const source = context.sourceCode;
    const trustsImports = context.options[0]?.imported === true;
    const isModel = (name: TSESTree.Node): boolean =>
      isDeclaredModel(source, name) || (trustsImports && originOf(source, name)?.typeOnly === false);
    const mayBeKin = (one: TSESTree.Node, other: TSESTree.Node): boolean =>
      mayExtend(source, one, other, trustsImports) ||
      mayExtend(source, other, one, trustsImports) ||
      isPartOf(source, one, other) ||
      isPartOf(source, other, one);

    function check(name: string, call: TSESTree.CallExpression, schema: Variant[], type: Variant[]): void {
      const [described, ...others] = withoutNullish(schema);
      const held = withoutNullish(type);
      if (!described) return;
      const report = (
        messageId: MessageId,
        data: Record<string, string>,
        fix?: TSESLint.ReportFixFunction,
      ): void =>
        context.report({
          node: call.arguments[0] ?? call,
          messageId,
          data: { name, ...data },
          suggest: fix ? [{ messageId: 'refer', data, fix }] : [],
        });
      const isInline = ({ range }: TSESTree.Node): boolean =>
        range[0] > call.range[0] && range[1] < call.range[1];

      if (described.hollow && others.length === 0) {
        const inside = held.length === 1 && held[0]?.kind === described.kind ? held[0].members : undefined;
        if (described.kind === 'list' && !inside) return;
        const [target, ...rest] = withoutNullish(inside ?? held);
        if (!target?.name || rest.length > 0 || !isModel(target.name)) return;
        const model = source.getText(target.name);
        const keyword = described.kind === 'list' ? 'items' : 'additionalProperties';
        const remedy = inside ? `${keyword}: () => ${model}` : `() => ${model}`;
        const { values } = entriesOf(source, described.schema);
        const entry = values.get('type')?.parent;
        if (!entry?.parent || !isInline(entry)) return report('missing', { model, remedy });
        const object = entry.parent;
        return report('missing', { model, remedy }, (fixer) => {
          if (inside) return fixer.insertTextAfter(entry, `, ${remedy}`);
          const alone = values.size === 1 && object === described.schema;
          return alone
            ? fixer.replaceText(object, remedy)
            : fixer.insertTextAfter(entry, `, allOf: [${remedy}]`);
        });
      }

      const models = held.flatMap((one) => (one.name && isModel(one.name) ? [one.name] : []));
      if (models.length === 0 || models.length < held.length) return;
      const model = models.map((one) => source.getText(one)).join(' | ');
      for (const { name: other } of [described, ...others]) {
        if (!other || !isModel(other) || models.some((one) => mayBeKin(one, other))) continue;
        const fixable = models.length === 1 && others.length === 0 && isInline(other);
        const data = { model, other: source.getText(other) };
        report('wrong', data, fixable ? (fixer) => fixer.replaceText(other, model) : undefined);
      }
    }

    return onMembers(source, ({ name, type, fields }) => {
      // Where several apply, one may name the class and another only add a constraint.
      const schemas = fields.map((call) => ({ call, schema: schemaWithDesignType(source, call, type) }));
      const anyFilled = schemas.some(({ schema }) => !schema.some(({ hollow }) => hollow));
      for (const { call, schema } of schemas) {
        if (anyFilled && schema.some(({ hollow }) => hollow)) continue;
        for (const level of levelsOf(schema, type)) check(name, call, level.schema, level.type);
      }
    });
  },
};

/** `design:type` finds the class of a property, but of a list it says only that it is one. */
function schemaWithDesignType(source: Source, call: TSESTree.CallExpression, type: Variant[]): Variant[] {
  const { values, open } = entriesOf(source, call.arguments[0]);
  const silent =
    !open && [...values.keys()].every((key) => /^(m(in|ax)Items|uniqueItems|description|title)$/.test(key));
  return silent && withoutNullish(type)[0]?.kind === 'list'
    ? [{ kind: 'list', hollow: true }]
    : schemaOf(source, call);
}
