import type { TSESTree } from '@typescript-eslint/utils';
import { entriesOf, itemsOf, literalOf, resolve } from './constants.js';
import { fieldCallsOf, type Member } from './fields.js';
import { callsDemarc, isGlobal, type Source } from './names.js';

interface Groups {
  required: string[];
  optional: string[];
}

/** Stands for any group whose name this file does not show. */
const UNSEEN = '\0';

function groupsOf(source: Source, { arguments: given }: TSESTree.CallExpression): Groups {
  const { values, open } = entriesOf(source, given[1]);
  if (open || given[0]?.type === 'SpreadElement') return { required: [UNSEEN], optional: [UNSEEN] };
  if (!values.has('requiredIn') && !values.has('optionalIn')) return { required: ['default'], optional: [] };
  const names = (list: TSESTree.Node | undefined): string[] =>
    list ? (itemsOf(source, list) ?? [list]).map((item) => String(literalOf(source, item) ?? UNSEEN)) : [];
  return { required: names(values.get('requiredIn')), optional: names(values.get('optionalIn')) };
}

function mayHaveDefault(source: Source, start: TSESTree.Node | undefined): boolean {
  if (!start) return false;
  const schema = resolve(source, start);
  if (schema.type === 'ArrowFunctionExpression' || schema.type === 'Literal') return false;
  if (isGlobal(source, schema, 'Date') || callsDemarc(source, schema, 'file')) return false;
  const { values, open } = entriesOf(source, schema);
  return open || values.has('default');
}

/** No group requires the field, and no default fills it. */
export function isNeverRequired(source: Source, { fields }: Member): boolean {
  return fields.every(
    (call) => groupsOf(source, call).required.length === 0 && !mayHaveDefault(source, call.arguments[0]),
  );
}

/** Every group of the class requires the field, the default one included. */
export function isAlwaysRequired(source: Source, { node, fields }: Member): boolean {
  if (fields.some((call) => mayHaveDefault(source, call.arguments[0]))) return false;
  const required = fields
    .flatMap((call) => groupsOf(source, call).required)
    .filter((name) => name !== UNSEEN);
  if (required.includes('*')) return true;
  // A parent may name further groups.
  if (!required.includes('default') || node.parent.parent.superClass) return false;
  return node.parent.body
    .flatMap((sibling) => fieldCallsOf(source, sibling))
    .map((call) => groupsOf(source, call))
    .flatMap((groups) => [...groups.required, ...groups.optional])
    .every((name) => name === '*' || required.includes(name));
}
