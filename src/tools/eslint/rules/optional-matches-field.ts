import type { TSESLint } from '@typescript-eslint/utils';
import { mayHold, onMembers, setMark } from '../syntax/fields.js';
import { isAlwaysRequired, isNeverRequired } from '../syntax/presence.js';

type MessageId = 'missingMark' | 'addMark' | 'needlessMark' | 'removeMark';

/** Compares `?` with `requiredIn` and `optionalIn`. Either change can break code elsewhere, so neither is a fix. */
export const optionalMatchesField: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: 'problem',
    docs: { description: "Require `?` to match a field's optionality" },
    hasSuggestions: true,
    schema: [],
    messages: {
      missingMark:
        'No group requires {{name}}, so it may be absent. Write "{{name}}?", or give it a default.',
      addMark: 'Make the property optional.',
      needlessMark: 'Every group requires {{name}}. Remove its "?", or list its groups in optionalIn.',
      removeMark: 'Make the property required.',
    },
  },
  create(context) {
    const source = context.sourceCode;
    return onMembers(source, (member) => {
      const { node, name, fields } = member;
      if (fields.length === 0 || node.type !== 'PropertyDefinition') return;
      const report = (messageId: MessageId, suggestion: MessageId, mark: string): void => {
        const suggest = [{ messageId: suggestion, fix: setMark(source, member, mark) }];
        context.report({ node: node.key, messageId, data: { name }, suggest });
      };
      if (node.optional) {
        if (isAlwaysRequired(source, member))
          report('needlessMark', 'removeMark', node.value || node.declare ? '' : '!');
      } else if (!node.value && !node.declare && isNeverRequired(source, member)) {
        // A `declare` is left alone above: it cannot widen its parent's type.
        if (!mayHold(source, member, 'undefined')) report('missingMark', 'addMark', '?');
      }
    });
  },
};
