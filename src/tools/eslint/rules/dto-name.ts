import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { hasFields } from '../syntax/fields.js';

const DTO_FILE = /[^./\\]+(?:\.([^./\\]+))?\.dto\.[cm]?tsx?$/i;

/** Reports a `*.dto.ts` file in which no class has the ending that the file's name calls for. */
export const dtoName: TSESLint.RuleModule<'ending'> = {
  meta: {
    type: 'suggestion',
    docs: { description: 'Require a DTO class to be named after its file' },
    schema: [],
    messages: {
      ending: 'The name of {{name}} should end in {{ending}}, after its file. Rename one of them.',
    },
  },
  create(context) {
    const match = DTO_FILE.exec(context.filename);
    if (!match) return {};
    const words = [...(match[1]?.split(/[-_]/) ?? []), 'dto'];
    const ending = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
    const classes: TSESTree.ClassDeclaration[] = [];
    return {
      ClassDeclaration: (node) => void classes.push(node),
      'Program:exit'() {
        // The file's other classes are the parts of its DTO, and may have any name.
        if (classes.some(({ id }) => id?.name.replace(/DTO$/, 'Dto').endsWith(ending))) return;
        const models = classes.filter((node) => hasFields(context.sourceCode, node));
        const main = models.findLast(({ parent }) => parent.type.startsWith('Export')) ?? models.at(-1);
        if (main?.id)
          context.report({ node: main.id, messageId: 'ending', data: { name: main.id.name, ending } });
      },
    };
  },
};
