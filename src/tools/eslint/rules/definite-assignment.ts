import type { TSESLint } from '@typescript-eslint/utils';
import { mayHold, onMembers, setMark } from '../syntax/fields.js';
import { isNeverRequired } from '../syntax/presence.js';

/** Adds the `!` that `strictPropertyInitialization` asks for. It changes no type and no output, so it is a fix. */
export const definiteAssignment: TSESLint.RuleModule<'missing'> = {
  meta: {
    type: 'suggestion',
    docs: { description: 'Require `!` on a required field that nothing initialises' },
    fixable: 'code',
    schema: [],
    messages: { missing: '{{name}} gets its value from parsing, not from its class. Write "{{name}}!".' },
  },
  create(context) {
    const source = context.sourceCode;
    return onMembers(source, (member) => {
      const { node, name, fields } = member;
      if (fields.length === 0 || node.type !== 'PropertyDefinition') return;
      if (node.definite || node.optional || node.declare || node.value) return;
      // A field that is never required needs a `?` instead.
      if (mayHold(source, member, 'undefined') || isNeverRequired(source, member)) return;
      if (node.parent.body.some((one) => one.type === 'MethodDefinition' && one.kind === 'constructor'))
        return;
      context.report({
        node: node.key,
        messageId: 'missing',
        data: { name },
        fix: setMark(source, member, '!'),
      });
    });
  },
};
