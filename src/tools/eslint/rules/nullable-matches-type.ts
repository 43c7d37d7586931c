import type { TSESLint } from '@typescript-eslint/utils';
import { entriesOf } from '../syntax/constants.js';
import { mayHold, onMembers, schemaOf } from '../syntax/fields.js';
import { has, overlaps } from '../syntax/variants.js';

type MessageId = 'missingNull' | 'addNull' | 'missingNullable';

/** Compares `nullable` with `| null`, which the compiler does not. */
export const nullableMatchesType: TSESLint.RuleModule<MessageId, [{ exact?: boolean }?]> = {
  meta: {
    type: 'problem',
    docs: { description: 'Require `| null` on a property whose schema accepts null' },
    hasSuggestions: true,
    schema: [{ type: 'object', properties: { exact: { type: 'boolean' } }, additionalProperties: false }],
    messages: {
      missingNull: 'The schema of {{name}} accepts null, but its type does not. Add "| null" to the type.',
      addNull: 'Add "| null".',
      missingNullable:
        'The type of {{name}} has null, but its schema refuses it. Add "nullable: true" to the schema.',
    },
  },
  create(context) {
    const source = context.sourceCode;
    return onMembers(source, (member) => {
      const { node, name, annotation, type, fields } = member;
      const schema = fields.flatMap((call) => schemaOf(source, call));
      if (fields.length === 0 || !overlaps(schema, type)) return;
      if (has(schema, 'null')) {
        // A getter never holds input, so it may promise more than its schema.
        if (mayHold(source, member, 'null') || node.type !== 'PropertyDefinition') return;
        context.report({
          node: annotation,
          messageId: 'missingNull',
          data: { name },
          suggest: [{ messageId: 'addNull', fix: (fixer) => fixer.insertTextAfter(annotation, ' | null') }],
        });
      } else if (context.options[0]?.exact && has(type, 'null')) {
        const unseen = schema.some(
          (one) => (one.kind === 'unknown' && !one.name) || entriesOf(source, one.schema).open,
        );
        if (!unseen) context.report({ node: annotation, messageId: 'missingNullable', data: { name } });
      }
    });
  },
};
