import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { entriesOf, literalOf, resolve } from '../syntax/constants.js';
import { onMembers } from '../syntax/fields.js';
import { callsDemarc, originOf, type Source } from '../syntax/names.js';
import { has } from '../syntax/variants.js';

/** Reports `each: true` on a property that holds one value. */
export const eachOnCollection: TSESLint.RuleModule<'notCollection' | 'removeEach'> = {
  meta: {
    type: 'problem',
    docs: { description: 'Allow `each` only on a list, a Set, a Map or a record' },
    hasSuggestions: true,
    schema: [],
    messages: {
      notCollection: '{{name}} is no collection: its type is {{type}}. Remove "each", or make it a list.',
      removeEach: 'Remove "each".',
    },
  },
  create(context) {
    const source = context.sourceCode;
    return onMembers(source, ({ node, name, annotation, type }) => {
      if (has(type, 'list', 'object', 'unknown')) return;
      // One sanitizer may split a text into a list, for a later one to join.
      let mayBeSplit = false;
      for (const { expression } of node.decorators) {
        if (expression.type !== 'CallExpression') continue;
        const step = stepOf(source, expression);
        const options = expression.arguments.at(-1);
        const each = step && entriesOf(source, options).values.get('each');
        if (step === 'sanitizer' && !each) mayBeSplit = true;
        if (!options || !each || literalOf(source, each) !== true) continue;
        if (step === 'sanitizer' && mayBeSplit) continue;
        const property = each.parent?.parent === options ? each.parent : undefined;
        context.report({
          node: property ?? options,
          messageId: 'notCollection',
          data: { name, type: source.getText(annotation) },
          suggest: property ? [{ messageId: 'removeEach', fix: removal(source, property) }] : [],
        });
      }
    });
  },
};

function stepOf(source: Source, call: TSESTree.CallExpression): 'rule' | 'sanitizer' | undefined {
  const module = originOf(source, call.callee)?.module;
  const is = (catalog: string, decorator: string, definer: string): boolean =>
    module === catalog ||
    callsDemarc(source, call, decorator) ||
    callsDemarc(source, resolve(source, call.callee), definer);
  if (is('demarc/rules', 'Check', 'defineRule')) return 'rule';
  return is('demarc/sanitizers', 'Sanitize', 'defineSanitizer') ? 'sanitizer' : undefined;
}

/** Leaves an emptied `{}` in place: without it, the argument before could be taken for the options. */
function removal(source: Source, property: TSESTree.Node): TSESLint.ReportFixFunction {
  return (fixer) => {
    const after = source.getTokenAfter(property);
    const next = after?.value === ',' ? source.getTokenAfter(after, { includeComments: true }) : after;
    return fixer.removeRange([property.range[0], next?.range[0] ?? property.range[1]]);
  };
}
