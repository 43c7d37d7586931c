import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { entriesOf } from '../syntax/constants.js';
import { onMembers, schemaOf } from '../syntax/fields.js';
import type { Source } from '../syntax/names.js';
import { has, levelsOf, overlaps, withoutNullish, type Variant } from '../syntax/variants.js';

type MessageId = 'mismatch' | 'dateString' | 'useDate';

/** Reports a schema none of whose values its property can hold. */
export const schemaMatchesType: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: 'problem',
    docs: { description: "Require a field's schema to match its type annotation" },
    hasSuggestions: true,
    schema: [],
    messages: {
      mismatch:
        'The schema of {{name}} describes {{described}}, but its type is {{type}}. Change one of them.',
      dateString:
        '{{name}} is typed with Date, but a string schema parses to a string. Write Date in the schema, or string in the type.',
      useDate: 'Parse it to a Date.',
    },
  },
  create(context) {
    const source = context.sourceCode;
    return onMembers(source, ({ node, name, annotation, type, fields }) => {
      for (const call of fields) {
        const schema = schemaOf(source, call);
        if (overlaps(schema, type)) continue;
        const at = call.arguments[0] ?? call;
        const text = levelsOf(schema, type)
          .flatMap((level) => (has(level.type, 'date') ? level.schema : []))
          .find(({ kind, value }) => kind === 'string' && value === undefined);
        if (!text) {
          const data = { name, described: describe(schema), type: source.getText(annotation) };
          context.report({ node: at, messageId: 'mismatch', data });
        } else if (node.type === 'PropertyDefinition') {
          // A getter is only ever written out, and its Date then becomes that string.
          const fix = useDate(source, call, text);
          const suggest = fix ? [{ messageId: 'useDate' as const, fix }] : [];
          context.report({ node: at, messageId: 'dateString', data: { name }, suggest });
        }
      }
    });
  },
};

function describe(variants: readonly Variant[]): string {
  const words = variants.map(({ kind, value, members }) => {
    if (value !== undefined) return JSON.stringify(value);
    if (kind === 'list' || members) {
      const noun = kind === 'list' ? 'a list' : 'a record';
      return members && !has(members, 'unknown')
        ? `${noun} (each ${describe(withoutNullish(members))})`
        : noun;
    }
    if (kind === 'null') return kind;
    return kind === 'object' ? 'an object' : `a ${kind}`;
  });
  return [...new Set(words)].join(' or ');
}

function useDate(
  source: Source,
  call: TSESTree.CallExpression,
  { schema, format }: Variant,
): TSESLint.ReportFixFunction | undefined {
  if (!schema || (format !== 'date' && format !== 'date-time')) return undefined;
  const { values } = entriesOf(source, schema);
  const type = values.get('type');
  // A schema in a constant may serve other fields.
  if (type?.type !== 'Literal' || type.range[0] < call.range[0] || type.range[1] > call.range[1])
    return undefined;
  return format === 'date-time' && values.size === 2 && !entriesOf(source, schema).open
    ? (fixer) => fixer.replaceText(schema, 'Date')
    : (fixer) => fixer.replaceText(type.parent, 'allOf: [Date]');
}
