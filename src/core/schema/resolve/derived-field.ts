import type { Rule } from '../../model/steps.js';
import { typesIn } from '../keywords.js';
import type { SchemaNode } from '../node.js';
import { isPartial, type Derivation } from './derivation.js';
import { modelOf } from './model.js';
import { orNull } from './nullable.js';

/** A field of a class, or a property of an inline object. */
export interface Member {
  readonly node: SchemaNode;
  readonly required: boolean;
}

/** Whether a node, or one that it combines, has a quality. It enters no class, which may still be resolving. */
function someInPlace(node: SchemaNode, has: (node: SchemaNode) => boolean): boolean {
  const members = [...(node.allOf ?? []), ...(node.anyOf ?? []), ...(node.oneOf ?? [])];
  return has(node) || members.some((member) => someInPlace(member, has));
}

/** Whether `writable()` leaves out the field that has this node. */
export const isReadOnly = (node: SchemaNode): boolean =>
  someInPlace(
    node,
    ({ readOnly, items, $model }) =>
      readOnly === true ||
      (items !== undefined && isReadOnly(items)) ||
      ($model !== undefined && modelOf($model.target).keywords.readOnly === true),
  );

function takesNull(node: SchemaNode): boolean {
  const branches = node.anyOf ?? node.oneOf;
  if (node.$always !== undefined || node.$codec) return node.$always === true;
  return branches ? branches.some(takesNull) : !node.enum && typesIn(node.type).includes('null');
}

/** In a merge patch, null removes a key. */
export const removable = (node: SchemaNode): SchemaNode =>
  node.$always === false || takesNull(node) ? node : orNull(node);

function withoutDefault({ default: _, ...node }: SchemaNode): SchemaNode {
  return node.allOf ? { ...node, allOf: node.allOf.map(withoutDefault) } : node;
}

/** A member as a derived view has it. `names` are those by which it may be a union's tag. */
export function derivedMember(member: Member, derivation: Derivation, ...names: string[]): Member {
  const { tag, noDefaults, patch } = derivation;
  if (tag !== undefined && names.includes(tag)) return member;
  const node = noDefaults || patch ? withoutDefault(member.node) : member.node;
  const required = derivation.required ?? member.required;
  return { node: patch && !required ? removable(node) : node, required: required && !isPartial(derivation) };
}

/** Whether a field's rule needs more than a merge patch holds: other fields, an absent value or a whole object. */
export function needsMerged({ reads, runsOnAbsent }: Rule, field: SchemaNode): boolean {
  const isObject = ({ $model, $codec, type, properties }: SchemaNode): boolean =>
    !$codec && ($model !== undefined || properties !== undefined || typesIn(type).includes('object'));
  return reads !== undefined || runsOnAbsent === true || someInPlace(field, isObject);
}
